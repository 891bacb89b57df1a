import { bitsFor } from '../../rtl/gadgets.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { bytesFor, fieldReader, packed, type Field } from '../bytes.ts';

/** The largest matrix that a build holds. */
export interface Capacity {
  readonly rows: number;
  readonly columns: number;
}

export const ROW_ELEMENTS = 3;
/** A request starts with the number of its last row. */
export const HEADER_BYTES = 2;
/** A reply starts with the build's rows and columns, as a build of another size would misread the request. */
export const SIZE_BITS = 16;

/** The index of all ones names no column: it marks an element that a row does not have. */
export const indexBits = (columns: number): number => bitsFor(columns);
export const rowBits = (columns: number): number => ROW_ELEMENTS * (indexBits(columns) + 1);
export const replyBytes = (columns: number): number => bytesFor(2 * SIZE_BITS + CYCLE_BITS + 1 + columns);

/** Rows of at most three literals, in which variable `v` is column `v - 1`. Each row starts a byte. */
export function requestFor(rows: readonly (readonly number[])[], columns: number): Uint8Array {
  const [width, rowBytes] = [indexBits(columns), bytesFor(rowBits(columns))];
  const request = new Uint8Array(HEADER_BYTES + rows.length * rowBytes);
  request.set(packed([[rows.length - 1, 8 * HEADER_BYTES]]));
  rows.forEach((row, at) => {
    const fields: Field[] = [];
    for (let place = 0; place < ROW_ELEMENTS; place++)
      fields.push([place < row.length ? Math.abs(row[place]) - 1 : 2 ** width - 1, width], [+(row[place] > 0), 1]);
    request.set(packed(fields), HEADER_BYTES + at * rowBytes);
  });
  return request;
}

/** Three elements a row, each twice its column plus its value. An absent one lies in the column after the last. */
export function elementsOf(request: Uint8Array, { rows: most, columns }: Capacity): Int32Array {
  const rows = fieldReader(request)(8 * HEADER_BYTES) + 1;
  const rowBytes = bytesFor(rowBits(columns));
  if (rows > most || request.length !== HEADER_BYTES + rows * rowBytes)
    throw new RangeError(`a request of ${request.length} bytes for ${rows} rows does not fit this solver`);
  const elements = new Int32Array(ROW_ELEMENTS * rows);
  for (let row = 0; row < rows; row++) {
    const next = fieldReader(request.subarray(HEADER_BYTES + row * rowBytes));
    for (let place = 0; place < ROW_ELEMENTS; place++)
      elements[ROW_ELEMENTS * row + place] = 2 * Math.min(next(indexBits(columns)), columns) + next(1);
  }
  return elements;
}

export interface Reply {
  readonly cycles: number;
  readonly satisfiable: boolean;
  /** By column, 1 for true. */
  readonly values: readonly number[];
}

export function replyOf({ cycles, satisfiable, values }: Reply, { rows, columns }: Capacity): Uint8Array {
  return packed([
    [rows, SIZE_BITS],
    [columns, SIZE_BITS],
    [cycles, CYCLE_BITS],
    [+satisfiable, 1],
    ...values.map((value): Field => [value, 1]),
  ]);
}

export function readReply(bytes: Uint8Array, expected: Capacity): Reply {
  const next = fieldReader(bytes);
  const [rows, columns] = [next(SIZE_BITS), next(SIZE_BITS)];
  if (rows !== expected.rows || columns !== expected.columns)
    throw new Error(`the solver was built with --rows ${rows} --columns ${columns}; run it with the same options`);
  return {
    cycles: next(CYCLE_BITS),
    satisfiable: next(1) === 1,
    values: Array.from({ length: columns }, () => next(1)),
  };
}
