import type { Cube } from '../../logic/cube.ts';
import { ANY_STATE, columnCount, type Machine, rowsByState, type Transition } from '../machine.ts';

/** Cubes as bit masks: for each 32 columns, a word of those that are 0 and a word of those that are 1. */
class PackedCubes {
  private readonly stride: number;
  private readonly words: Int32Array;

  constructor(cubes: readonly Cube[], columns: number) {
    this.stride = 2 * Math.ceil(columns / 32);
    this.words = new Int32Array(cubes.length * this.stride);
    cubes.forEach((cube, index) => {
      for (let column = 0; column < columns; column++)
        if (cube[column] !== '-')
          this.words[index * this.stride + 2 * (column >> 5) + (cube[column] === '1' ? 1 : 0)] |= 1 << column;
    });
  }

  meet(a: number, b: number): boolean {
    const { words, stride } = this;
    for (let i = a * stride, j = b * stride, end = i + stride; i < end; i += 2, j += 2)
      if (((words[i] & words[j + 1]) | (words[i + 1] & words[j])) !== 0) return false;
    return true;
  }
}

/**
 * A machine's rows, numbered state by state, for comparing many pairs of states quickly. A row for every state gets no
 * number: it conflicts with no row of any state, so it can never tell two states apart.
 */
export class PackedTable {
  readonly states: number;
  /** For each state, all the rows that hold in it. */
  readonly rows: readonly (readonly Transition[])[];
  /** The next states of the rows for every state. */
  readonly sharedTargets: ReadonlySet<number>;
  /** The rows of state `s` have the numbers from `firstRow[s]` up to `firstRow[s + 1]`. */
  readonly firstRow: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly when: PackedCubes;
  readonly outputs: PackedCubes;
  /** For each state, the numbers of the rows that lead to it. */
  readonly rowsInto: readonly number[][];

  constructor(machine: Machine) {
    this.states = machine.states.length;
    this.rows = rowsByState(machine);
    this.sharedTargets = new Set(machine.transitions.filter(({ from }) => from === ANY_STATE).map(({ to }) => to));
    const ownRows = this.rows.map((rows) => rows.filter(({ from }) => from !== ANY_STATE));
    const all = ownRows.flat();
    this.firstRow = new Int32Array(this.states + 1);
    this.from = new Int32Array(all.length);
    ownRows.forEach((own, state) => {
      this.firstRow[state + 1] = this.firstRow[state] + own.length;
      this.from.fill(state, this.firstRow[state], this.firstRow[state + 1]);
    });
    this.to = Int32Array.from(all, (row) => row.to);
    const [conditions, outputs] = [all.map((row) => row.when), all.map((row) => row.outputs)];
    this.when = new PackedCubes(conditions, columnCount(machine.inputs));
    this.outputs = new PackedCubes(outputs, columnCount(machine.outputs));
    this.rowsInto = machine.states.map((): number[] => []);
    this.to.forEach((to, row) => {
      if (to !== ANY_STATE) this.rowsInto[to].push(row);
    });
  }

  /**
   * Whether no input gives the two states opposite outputs, or leads them to two different states that `accepts`
   * refuses. Overlapping rows all hold, so it is enough to compare each pair of rows that meet.
   */
  agree(a: number, b: number, accepts: (nextOfA: number, nextOfB: number) => boolean): boolean {
    const { firstRow, to, when, outputs } = this;
    for (let i = firstRow[a]; i < firstRow[a + 1]; i++)
      for (let j = firstRow[b], end = firstRow[b + 1]; j < end; j++) {
        if (!when.meet(i, j)) continue;
        if (!outputs.meet(i, j)) return false;
        if (to[i] !== to[j] && to[i] !== ANY_STATE && to[j] !== ANY_STATE && !accepts(to[i], to[j])) return false;
      }
    return true;
  }
}
