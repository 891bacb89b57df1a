// Splitting transitions (figure 2 of the paper): a state that reads too many inputs reads them over several cycles.
import { cubeContains, intersectCubes, withColumn, type Cube } from '../../logic/cube.ts';
import { columnCount, type Machine, type Transition } from '../../machine/machine.ts';
import type { WorkingPart } from '../../working.ts';
import type { Rule } from '../outcomes.ts';
import { tablePart } from '../parts.ts';
import { arrivesAfterWaiting } from '../waiting.ts';
import { decisionOf, decisionsOf, mealyColumns, mentionedColumns, stateOutputs, type Decision } from './decisions.ts';

const MOST_WAITING_STATES = 4096;

export interface Split {
  /** The original's states, then the waiting ones. */
  readonly machine: Machine;
  /** Each state whose transitions were split, with the most cycles that one now takes. */
  readonly states: readonly { readonly name: string; readonly inputs: number; readonly cycles: number }[];
}

/** What each state shows while it waits: its Moore outputs, and 0 on the others. */
function waitingOutputs(machine: Machine): Cube[] {
  const mealy = new Set(mealyColumns(machine));
  return stateOutputs(machine).map((values) => Array.from(values, (value, i) => (mealy.has(i) ? '0' : value)).join(''));
}

/** Whether `split` is `original` but for cycles in waiting states, which show only the waiting outputs. */
export function differsOnlyByWaiting(original: Machine, split: Machine): boolean {
  const shown = waitingOutputs(original);
  return arrivesAfterWaiting(original, split, (state, _, outputs, owed) =>
    cubeContains(shown[state], outputs) ? owed : undefined,
  );
}

/** A checked machine whose states read at most `selectors` inputs each; nothing if it would take too many states. */
export function splitTransitions(machine: Machine, selectors: number): Split | undefined {
  if (selectors < 1) return undefined;
  const states = [...machine.states];
  const names = new Set(states.map(({ name }) => name));
  const transitions: Transition[] = [];
  const shown = waitingOutputs(machine);
  const isTooLarge = (): boolean => states.length - machine.states.length > MOST_WAITING_STATES;

  const splitState = (first: Decision, origin: number): Split['states'] => {
    const { name } = states[origin];
    const waiting = new Map<string, { state: number; cycles: number }>();
    let serial = 0;
    const waitFor = (rest: Decision): { state: number; cycles: number } => {
      const key = JSON.stringify(rest.branches);
      let found = waiting.get(key);
      if (!found) {
        while (names.has(`${name}_wait${++serial}`));
        names.add(`${name}_wait${serial}`);
        const state = states.push({ name: `${name}_wait${serial}` }) - 1;
        waiting.set(key, (found = { state, cycles: decide(state, rest) }));
      }
      return found;
    };
    /** Gives a state its rows, and returns the most cycles until they end. */
    const decide = (from: number, decision: Decision): number => {
      const seen = mentionedColumns(decision.branches).slice(0, selectors);
      const branch = (rest: Decision, known: Cube): number => {
        const open = seen.filter((column) => rest.columns.includes(column));
        if (open.length === rest.columns.length || isTooLarge()) {
          for (const row of rest.branches) transitions.push({ ...row, from, when: intersectCubes(known, row.when) });
          return 1;
        }
        if (open.length === 0) {
          const { state, cycles } = waitFor(rest);
          transitions.push({ from, when: known, to: state, outputs: shown[origin] });
          return 1 + cycles;
        }
        const [column] = open;
        const side = (value: string): Rule[] =>
          rest.branches
            .filter(({ when }) => cubeContains(when[column], value))
            .map((row) => ({ ...row, when: withColumn(row.when, column, '-') }));
        return Math.max(
          ...['0', '1'].map((value) => branch(decisionOf(side(value)), withColumn(known, column, value))),
        );
      };
      return branch(decision, '-'.repeat(columnCount(machine.inputs)));
    };
    const cycles = decide(origin, first);
    return cycles > 1 ? [{ name, inputs: first.columns.length, cycles }] : [];
  };

  const slowed = decisionsOf(machine).flatMap(splitState);
  if (isTooLarge()) return undefined;
  const split = { ...machine, states, transitions };
  if (!differsOnlyByWaiting(machine, split)) throw new Error('splitting transitions changed the machine');
  return { machine: split, states: slowed };
}

export function splitPart({ states }: Split): WorkingPart {
  return tablePart(
    'Split transitions: hold the inputs while these states decide',
    ['State', 'Inputs read', 'Most cycles'],
    states.map(({ name, inputs, cycles }) => [name, inputs, cycles]),
  );
}
