import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Table } from '../../logic/network.ts';
import { columnCount, unnamedPorts, type Machine } from '../../machine/machine.ts';
import { tableOf } from '../../machine/table.ts';
import { separateOutputs } from '../outcomes.ts';
import { isFree } from '../words.ts';

/** One wire between the blocks of a structure. */
export interface Line {
  readonly bus: string;
  /** Its place in the bus, from 1. */
  readonly number: number;
  /** For each row of the table, what it carries there: `0`, `1`, or `-` where that is unknown or free. */
  readonly values: string;
}

/** A block without memory of its own. What it reads tells apart all rows on which what it gives differs. */
export interface Stage {
  readonly name: string;
  /** The lines that name a state or a word, and so split its functions best. */
  readonly selects: readonly Line[];
  readonly data: readonly Line[];
  readonly gives: readonly Line[];
}

/** A machine under given codes, as the lines around its logic. */
export interface Border {
  readonly table: Table;
  readonly codes: readonly Cube[];
  readonly inputs: readonly Line[];
  readonly state: readonly Line[];
  readonly next: readonly Line[];
  /** The outputs that the logic must give. */
  readonly outputs: readonly Line[];
  /** For each output column, one of `outputs`, or the state bit that it is. */
  readonly drivers: readonly Line[];
}

export const lineName = ({ bus, number }: Line): string => bus + number;

export const readsOf = ({ selects, data }: Stage): Line[] => [...selects, ...data];

/** From a cube for each row to a line for each column. */
export function busOf(bus: string, cubes: readonly Cube[], width: number): Line[] {
  return Array.from({ length: width }, (_, at) => ({ bus, number: at + 1, values: cubes.map((c) => c[at]).join('') }));
}

/** A bus that carries a number on each row, top bit first, and is free where that is negative. */
export function numberBus(bus: string, numbers: readonly number[], width: number): Line[] {
  const cubes = numbers.map((number) => (number < 0 ? '-'.repeat(width) : binaryCode(number, width)));
  return busOf(bus, cubes, width);
}

export function cubeOn(lines: readonly Line[], row: number): Cube {
  return lines.reduce((cube, { values }) => cube + values[row], '');
}

/** The distinct rows of a stage on which it gives anything. */
export function stageRows(stage: Stage): { reads: Cube; gives: Cube }[] {
  const lines = readsOf(stage);
  const rows = new Map<string, { reads: Cube; gives: Cube }>();
  for (let row = 0; row < (stage.gives[0]?.values.length ?? 0); row++) {
    const [reads, gives] = [cubeOn(lines, row), cubeOn(stage.gives, row)];
    if (!isFree(gives)) rows.set(reads + gives, { reads, gives });
  }
  return [...rows.values()];
}

/** A row's next state as a cube, free where the state is. */
export function successorCube({ states }: Pick<Table, 'states'>, to: number): Cube {
  const width = Math.max(1, fewestBits(states));
  return to < 0 ? '-'.repeat(width) : binaryCode(to, width);
}

/** The table, cut until rows that overlap ask for the same, so that each input can get one code. */
export function separatedTable(machine: Machine, method: string): Table {
  const outputs = columnCount(machine.outputs);
  const size = { states: machine.states.length };
  // The cut looks at outputs alone, so the next state rides along as further ones.
  const widened: Machine = {
    ...machine,
    outputs: unnamedPorts('y', outputs + successorCube(size, 0).length),
    transitions: machine.transitions.map((row) => ({ ...row, outputs: row.outputs + successorCube(size, row.to) })),
  };
  const table = tableOf(separateOutputs(widened, method));
  return { ...table, outputs, rows: table.rows.map((row) => ({ ...row, outputs: row.outputs.slice(0, outputs) })) };
}

export function borderOf(table: Table, codes: readonly Cube[], outputBits?: ReadonlyMap<number, number>): Border {
  const bits = codes[0].length;
  const bus = (name: string, width: number, cubeOf: (row: Table['rows'][number]) => Cube): Line[] =>
    busOf(name, table.rows.map(cubeOf), width);
  const state = bus('Q', bits, ({ from }) => codes[from]);
  const columns = bus('Y', table.outputs, ({ outputs }) => outputs);
  return {
    table,
    codes,
    inputs: bus('X', table.inputs, ({ when }) => when),
    state,
    next: bus('D', bits, ({ to }) => codes[to] ?? '-'.repeat(bits)),
    outputs: columns.filter((_, column) => !outputBits?.has(column)),
    drivers: columns.map((line, column) => state[outputBits?.get(column) ?? -1] ?? line),
  };
}
