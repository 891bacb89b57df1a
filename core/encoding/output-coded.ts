import { freedomOf, vectorsIn, type Cube } from '../logic/cube.ts';
import { columnNames, rowsByState, type Transition } from '../machine/machine.ts';
import { declined, oneCodeEach, type Encoder } from './encoder.ts';
import { cappedTable, requireAtMost } from './limits.ts';
import { binaryCode, fewestBits } from './plain.ts';

const ID = 'output-coded';
const MOST_STATES = 2048;
const VARIES = '?';

/** An output's value in a state: `0`, `1`, `-` if no row gives one, or VARIES. */
function valueIn(rows: readonly Transition[], column: number): string {
  const [zero, one] = ['0', '1'].map((value) => rows.some(({ outputs }) => outputs[column] === value));
  return zero ? (one ? VARIES : '0') : one ? '1' : '-';
}

/**
 * Gives each state a word of its cube, at most `room` states to a word, if that can be done. It is a bipartite matching:
 * a state whose words are all full moves others along a shortest chain to a word with room. A search stops at the first
 * such word, so it never lists more words of a cube than there are states.
 */
function seat(cubes: readonly Cube[], room: number): Map<string, number[]> | undefined {
  const groups = new Map<string, number[]>();
  const place = (newcomer: number): boolean => {
    type Move = { state: number; from?: string; cause?: Move };
    const moves: Move[] = [{ state: newcomer }];
    const [seenWords, seenCubes] = [new Set<string>(), new Set<Cube>()];
    for (const move of moves) {
      if (seenCubes.has(cubes[move.state])) continue;
      seenCubes.add(cubes[move.state]);
      for (const word of vectorsIn(cubes[move.state])) {
        if (seenWords.has(word)) continue;
        seenWords.add(word);
        const group = groups.get(word) ?? [];
        if (group.length === room) {
          moves.push(...group.map((state) => ({ state, from: word, cause: move })));
          continue;
        }
        groups.set(word, [...group, move.state]);
        for (let step = move; step.cause && step.from !== undefined; step = step.cause) {
          const left = groups.get(step.from) ?? [];
          left[left.indexOf(step.state)] = step.cause.state;
        }
        return true;
      }
    }
    return false;
  };
  const freedom = cubes.map(freedomOf);
  return [...cubes.keys()].sort((a, b) => freedom[a] - freedom[b]).every(place) ? groups : undefined;
}

/** Distinct codes that begin with a word of each state's cube, with the fewest bits after it. */
export function extendToCodes(cubes: readonly Cube[]): string[] {
  for (let further = Math.max(0, fewestBits(cubes.length) - cubes[0].length); ; further++) {
    const groups = seat(cubes, 2 ** further);
    if (!groups) continue;
    const codes = new Array<string>(cubes.length);
    for (const [word, states] of groups)
      states.sort((a, b) => a - b).forEach((state, rank) => (codes[state] = word + binaryCode(rank, further)));
    return codes;
  }
}

export const OUTPUT_CODED: Encoder = {
  id: ID,
  title: 'Output-coded',
  help: 'Moore outputs are state bits, so they cannot glitch',
  assign(machine) {
    requireAtMost(MOST_STATES, machine, ID);
    const rows = rowsByState(machine);
    const outputBits = new Map<number, number>();
    /** For each output register, its value in each state. Equal outputs share one. */
    const registers: string[] = [];
    const mealy: string[] = [];
    const verdicts = columnNames(machine.outputs).map((name, column) => {
      const values = rows.map((own) => valueIn(own, column)).join('');
      if (values.includes(VARIES)) {
        mealy.push(name);
        return [name, 'Mealy', `logic: it depends on the inputs in ${machine.states[values.indexOf(VARIES)].name}`];
      }
      if (!values.includes('0') || !values.includes('1')) return [name, 'constant', 'no register'];
      if (!registers.includes(values)) registers.push(values);
      outputBits.set(column, registers.indexOf(values));
      return [name, 'Moore', `code${registers.indexOf(values)}`];
    });
    if (registers.length === 0) {
      const reason = mealy.length > 0 ? `no output is Moore (Mealy: ${mealy.join(', ')})` : 'no output ever changes';
      throw declined(machine, ID, reason, 'choose another encoding; registered outputs cannot glitch either');
    }
    const cubes = machine.states.map((_, state) => registers.map((values) => values[state]).join(''));
    const codes = extendToCodes(cubes);
    const split = registers.length;
    const working = [
      cappedTable('Outputs', ['Output', 'Kind', 'Comes from'], verdicts),
      cappedTable(
        'Codes',
        ['State', 'Moore outputs', 'Output bits', 'Further bits'],
        codes.map((code, state) => [machine.states[state].name, cubes[state], code.slice(0, split), code.slice(split)]),
      ),
    ];
    return { ...oneCodeEach(machine, codes, working), outputBits };
  },
};
