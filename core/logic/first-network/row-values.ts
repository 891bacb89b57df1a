import type { Cube } from '../cube.ts';
import { EITHER, ONE, ZERO, ternary, type Table } from '../network.ts';
import { firstOf } from './row-set.ts';

/** A variable's value on each row of a table: ZERO, ONE, or EITHER where it is unknown or free. */
export type RowValues = Uint8Array;

/** From a cube for each row to a variable for each column. */
export function columnValues(cubes: readonly Cube[], width: number): RowValues[] {
  return Array.from({ length: width }, (_, column) => new Uint8Array(cubes.map((cube) => ternary(cube[column]))));
}

export function inputValues({ rows, inputs }: Table): RowValues[] {
  return columnValues(
    rows.map((row) => row.when),
    inputs,
  );
}

export function outputValues({ rows, outputs }: Table): RowValues[] {
  return columnValues(
    rows.map((row) => row.outputs),
    outputs,
  );
}

/** Code bits, given for each state, as each row finds them (`from`) or must leave them (`to`). */
export function codeValues({ rows }: Table, codes: readonly Uint8Array[], side: 'from' | 'to'): RowValues[] {
  return codes.map((code) => new Uint8Array(rows.map((row) => (row[side] < 0 ? EITHER : code[row[side]]))));
}

/** Two rows on which a wanted variable differs and no given one does. If there are none, the given determine the wanted. */
export function confusedRows(given: readonly RowValues[], wanted: readonly RowValues[]): [number, number] | undefined {
  const rows = wanted[0]?.length ?? 0;
  const rowsWith = (values: RowValues, value: number): Int32Array => {
    const mask = new Int32Array((rows + 31) >> 5);
    for (let row = 0; row < rows; row++) if (values[row] === value) mask[row >> 5] |= 1 << row;
    return mask;
  };
  const opposer = (variables: readonly RowValues[]): ((row: number) => Int32Array[]) => {
    const masks = variables.map((values) => [rowsWith(values, ONE), rowsWith(values, ZERO)]);
    return (row) => {
      const opposed: Int32Array[] = [];
      for (let i = 0; i < masks.length; i++)
        if (variables[i][row] !== EITHER) opposed.push(masks[i][variables[i][row] === ZERO ? 0 : 1]);
      return opposed;
    };
  };
  const [toldApart, differing] = [opposer(given), opposer(wanted)];
  for (let row = 0; row < rows; row++) {
    const [apart, differ] = [toldApart(row), differing(row)];
    for (let word = 0; word <= row >> 5; word++) {
      let left = 0;
      for (const mask of differ) left |= mask[word];
      for (let i = 0; i < apart.length && left !== 0; i++) left &= ~apart[i][word];
      if (left === 0) continue;
      const other = firstOf([word, left]);
      return [Math.min(row, other), Math.max(row, other)];
    }
  }
  return undefined;
}
