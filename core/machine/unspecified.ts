import { FILE_START, inputError } from '../formats/diagnostic.ts';
import { quoted } from '../formats/findings.ts';
import { complementCover, CoverTooLarge, subtractCover } from '../logic/cover.ts';
import { ANY_STATE, columnCount, type Machine, rowsByState, type Transition } from './machine.ts';

/**
 * Gives a next state wherever no row does: the same state (`hold`) or the reset state (`reset`).
 * Where there is no row at all, outputs take their declared default, else 0. A `-` in a written row stays free.
 */
export function fillUnspecified(machine: Machine, policy: 'dont-care' | 'hold' | 'reset'): Machine {
  if (policy === 'dont-care') return machine;
  const width = columnCount(machine.inputs);
  const free = '-'.repeat(columnCount(machine.outputs));
  const defaults = (machine.outputDefaults ?? free).replaceAll('-', '0');
  const added = rowsByState(machine).flatMap((rows, from): Transition[] => {
    const { name, place } = machine.states[from];
    const to = policy === 'hold' ? from : machine.reset;
    const directed = rows.filter((row) => row.to !== ANY_STATE).map(({ when }) => when);
    const open = rows.filter((row) => row.to === ANY_STATE).map(({ when }) => when);
    try {
      const gaps = complementCover(directed, width);
      return [
        ...subtractCover(gaps, open).map((when) => ({ from, when, to, outputs: defaults, place })),
        ...subtractCover(open, directed).map((when) => ({ from, when, to, outputs: free, place })),
      ];
    } catch (error) {
      if (!(error instanceof CoverTooLarge)) throw error;
      const message = `the unspecified inputs of state ${quoted(name)} need too many rows to fill`;
      const mend = 'simplify its conditions, or leave unspecified inputs free';
      throw inputError(machine.file, place ?? FILE_START, 'too-complex', message, mend);
    }
  });
  return { ...machine, transitions: [...machine.transitions, ...added] };
}
