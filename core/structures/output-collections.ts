import type { Assignment } from '../encoding/encoder.ts';
import { binaryCode, fewestBits } from '../encoding/plain.ts';
import { cubesMeet, intersectCubes, subtractCube, type Cube } from '../logic/cube.ts';
import { columnValues, type RowValues } from '../logic/first-network/row-values.ts';
import type { Stages } from '../logic/first-network/stages.ts';
import type { Table } from '../logic/network.ts';
import { ANY_STATE, rowsByState, type Machine, type Transition } from '../machine/machine.ts';
import { tableOf } from '../machine/table.ts';
import type { WorkingPart } from '../working.ts';
import { MOST_ROWS, requireAtMost, tablePart } from './parts.ts';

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

const givesOutputs = (outputs: Cube): boolean => /[01]/.test(outputs);

/** One state's rows, cut until any two that meet and give outputs give the same. */
function separated(rows: readonly Transition[], checkSize: (rows: number) => void): Transition[] {
  let pieces: Transition[] = [];
  for (const row of rows) {
    let rest = [row.when];
    pieces = pieces.flatMap((piece) => {
      const differ = piece.outputs !== row.outputs && givesOutputs(piece.outputs) && givesOutputs(row.outputs);
      if (!differ || !cubesMeet(piece.when, row.when)) return [piece];
      rest = rest.flatMap((when) => subtractCube(when, piece.when));
      checkSize(rest.length);
      const shared = {
        ...piece,
        when: intersectCubes(piece.when, row.when),
        to: piece.to === ANY_STATE ? row.to : piece.to,
        outputs: intersectCubes(piece.outputs, row.outputs),
      };
      return [shared, ...subtractCube(piece.when, row.when).map((when) => ({ ...piece, when }))];
    });
    pieces.push(...rest.map((when) => ({ ...row, when })));
    checkSize(pieces.length);
  }
  return pieces;
}

/** Numbers the collections as they first appear, the empty one first. A row joins the first that it agrees with. */
export function findCollections({ machine: given, outputBits }: Assignment, method: string): Collections {
  const withoutRegistered = (outputs: Cube): Cube =>
    outputBits ? Array.from(outputs, (value, column) => (outputBits.has(column) ? '-' : value)).join('') : outputs;
  const transitions: Transition[] = [];
  const checkSize = (more: number): void =>
    requireAtMost(given, method, transitions.length + more, MOST_ROWS, 'rows once overlaps are cut');
  rowsByState(given).forEach((rows, from) =>
    transitions.push(
      ...separated(
        rows.map((row) => ({ ...row, from })),
        checkSize,
      ),
    ),
  );
  const machine = { ...given, transitions };
  const table = tableOf(machine);

  const wanted = table.rows.map((row) => withoutRegistered(row.outputs));
  const distinct = [...new Set(wanted)].filter(givesOutputs);
  const collections: Cube[] = [];
  const numbers = new Map<Cube, number>();
  for (const outputs of distinct.sort((a, b) => Number(a.includes('1')) - Number(b.includes('1')))) {
    const found = collections.findIndex((collection) => cubesMeet(collection, outputs));
    if (found >= 0) collections[found] = intersectCubes(collections[found], outputs);
    numbers.set(outputs, found >= 0 ? found : collections.push(outputs) - 1);
  }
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
