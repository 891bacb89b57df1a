import { withColumn, type Cube } from '../../logic/cube.ts';
import type { Random } from '../../logic/random.ts';
import type { Transition } from '../machine.ts';
import type { Branch } from './branches.ts';

export interface Shape {
  readonly states: number;
  readonly inputs: number;
  readonly outputs: number;
  /** The percentage of states with a step back, with a wait, and of rows with an output of their own. */
  readonly backward: number;
  readonly waits: number;
  readonly mealy: number;
}

/** A row, and whether the machine needs it to reach every state. */
export type GeneratedRow = Transition & { readonly isForward: boolean };

function someColumns(count: number, random: Random): number[] {
  const active = Math.min(count, 2 + random.below(1 + Math.ceil(count / 2)));
  return random.shuffled(Array(count).keys()).slice(0, active);
}

/** At least `count` disjoint cubes that cover all inputs, as far as the columns allow; earlier columns are tested first. */
function splitInputs(inputs: number, columns: readonly number[], count: number, random: Random): Cube[] {
  const cubes = ['-'.repeat(inputs)];
  while (cubes.length < count) {
    const open = cubes.filter((cube) => columns.some((column) => cube[column] === '-'));
    if (open.length === 0) break;
    const cube = random.pick(open);
    const [column] = columns.filter((other) => cube[other] === '-');
    cubes.splice(cubes.indexOf(cube), 1, withColumn(cube, column, '0'), withColumn(cube, column, '1'));
  }
  return cubes;
}

/** Each branch has inputs and outputs that are active in it, and each state tests a few of those inputs. */
export function branchRows(branches: readonly Branch[], shape: Shape, random: Random): GeneratedRow[] {
  const exits = Array.from({ length: shape.states }, (): number[] => []);
  for (const { from, states } of branches) if (from !== undefined) exits[from].push(states[0]);
  return branches.flatMap(({ states, to: end }) => {
    const tested = someColumns(shape.inputs, random);
    const driven = someColumns(shape.outputs, random);
    return states.flatMap((from, at) => {
      const forward = [states[at + 1] ?? end, ...exits[from]];
      const targets = [
        ...forward,
        ...(at > 0 && random.chance(shape.backward / 100) ? [states[random.below(at)]] : []),
        ...(random.chance(shape.waits / 100) ? [from] : []),
      ];
      const spare = [...Array(shape.inputs).keys()].filter((column) => !tested.includes(column));
      const count = targets.length + (targets.length > 1 ? random.below(3) : 0);
      const cubes = random.shuffled(splitInputs(shape.inputs, [...random.shuffled(tested), ...spare], count, random));
      const word = driven.reduce(
        (bits, column) => withColumn(bits, column, random.pick('01')),
        '0'.repeat(shape.outputs),
      );
      return cubes.map((when, row) => {
        const own = random.pick(driven);
        const outputs = random.chance(shape.mealy / 100) ? withColumn(word, own, word[own] === '1' ? '0' : '1') : word;
        return { from, when, to: targets[row] ?? random.pick(targets), outputs, isForward: row < forward.length };
      });
    });
  });
}

/** The first input enables, the second turns the count down, and the third clears. Outputs show its top bits, then flags. */
export function counterRows({ states, inputs, outputs }: Shape, random: Random): GeneratedRow[] {
  const bits = (states - 1).toString(2).length;
  const flagged = Array.from({ length: Math.max(0, outputs - bits) }, () => random.below(states));
  return Array.from({ length: states }, (_, from) => {
    const word = from.toString(2).padStart(bits, '0') + flagged.map((count) => (count === from ? '1' : '0')).join('');
    const moves: [Cube, number][] = [
      ['100', (from + 1) % states],
      ['0-0', from],
      ['110', (from + states - 1) % states],
      ['--1', 0],
    ];
    return moves.slice(0, inputs + 1).map(([cube, to], row) => {
      const when = cube.slice(0, inputs).padEnd(inputs, '-');
      return { from, when, to, outputs: word.slice(0, outputs), isForward: row === 0 };
    });
  }).flat();
}
