import type { Assignment } from '../encoding/encoder.ts';
import { binaryCode, fewestBits } from '../encoding/plain.ts';
import type { Cube } from '../logic/cube.ts';
import { columnValues, type RowValues } from '../logic/first-network/row-values.ts';
import type { Stages } from '../logic/first-network/stages.ts';
import type { Table } from '../logic/network.ts';
import type { Machine } from '../machine/machine.ts';
import { tableOf } from '../machine/table.ts';
import type { WorkingPart } from '../working.ts';
import { separateOutputs } from './outcomes.ts';
import { tablePart } from './parts.ts';
import { isFree, mergeInto } from './words.ts';

/** The sets of output values that the rows give, each with a code Z. */
export interface Collections {
  /** The given machine, with rows that overlap cut so that each input gives one collection. */
  readonly machine: Machine;
  readonly table: Table;
  /** The bits of Z, which are free on a row that gives no output. */
  readonly bits: readonly RowValues[];
  readonly outputs: readonly RowValues[];
  readonly working: WorkingPart;
}

export const DECODER = 'LUTerY';

/** Numbers the collections as they first appear, the empty one first. A row joins the first that it agrees with. */
export function findCollections({ machine: given, outputBits }: Assignment, method: string): Collections {
  const withoutRegistered = (outputs: Cube): Cube =>
    outputBits ? Array.from(outputs, (value, column) => (outputBits.has(column) ? '-' : value)).join('') : outputs;
  const machine = separateOutputs(given, method);
  const table = tableOf(machine);

  const wanted = table.rows.map((row) => withoutRegistered(row.outputs));
  const distinct = [...new Set(wanted)].filter((outputs) => !isFree(outputs));
  const collections: Cube[] = [];
  const numbers = new Map<Cube, number>();
  for (const outputs of distinct.sort((a, b) => Number(a.includes('1')) - Number(b.includes('1'))))
    numbers.set(outputs, mergeInto(collections, outputs));
  const width = fewestBits(collections.length);
  const codes = wanted.map((outputs) => {
    const number = numbers.get(outputs);
    return number === undefined ? '-'.repeat(width) : binaryCode(number, width);
  });
  return {
    machine,
    table,
    bits: columnValues(codes, width),
    outputs: columnValues(wanted, table.outputs),
    working: tablePart(
      'Output collections',
      ['Collection', 'Code Z', 'Outputs'],
      collections.map((outputs, number) => [`Y${number + 1}`, binaryCode(number, width), outputs]),
    ),
  };
}

/** The block that turns Z into the outputs. */
export function addDecoder(stages: Stages, code: readonly number[], { outputs }: Collections): number[] {
  return stages.add(DECODER, { selects: code, data: [] }, outputs);
}
