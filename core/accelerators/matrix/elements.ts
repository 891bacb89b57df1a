// A matrix on the link: its elements from the last row's last column back to the first, as shift registers take them.
import { ONE, ZERO } from './protocol.ts';

export function elementBytes(
  rows: readonly (readonly number[])[],
  columns: number,
  mayCode: boolean,
): { bytes: Uint8Array; coded: boolean } {
  const elements = new Uint8Array(rows.length * columns);
  rows.forEach((row, index) => {
    for (const held of row) elements[elements.length - index * columns - Math.abs(held)] = held > 0 ? ONE : ZERO;
  });
  const bytes = new Uint8Array(Math.ceil(elements.length / 4));
  elements.forEach((element, at) => (bytes[at >> 2] |= element << (2 * (at & 3))));
  return { bytes, coded: mayCode && false };
}

/** The elements at the start of some bytes, and how many bytes they took. */
export function readElements(bytes: Uint8Array, count: number, coded: boolean): { elements: Uint8Array; used: number } {
  const used = Math.ceil(count / 4);
  if (bytes.length < used || coded) throw new RangeError('the request ends within a matrix');
  return { elements: new Uint8Array(count).map((_, at) => (bytes[at >> 2] >> (2 * (at & 3))) & 3), used };
}
