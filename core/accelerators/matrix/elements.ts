// A matrix on the link: its elements from the last row's last column back to the first, as shift registers take them.
import { ONE, ZERO, compress, decompress } from '../huffman/code.ts';

/** Plain, four elements to a byte; or coded, if that is allowed and shorter. */
export function elementBytes(
  rows: readonly (readonly number[])[],
  columns: number,
  mayCode: boolean,
): { bytes: Uint8Array; coded: boolean } {
  const elements = new Uint8Array(rows.length * columns);
  rows.forEach((row, index) => {
    for (const held of row) elements[elements.length - index * columns - Math.abs(held)] = held > 0 ? ONE : ZERO;
  });
  const plain = new Uint8Array(Math.ceil(elements.length / 4));
  elements.forEach((element, at) => (plain[at >> 2] |= element << (2 * (at & 3))));
  const bytes = mayCode ? compress(elements) : plain;
  return bytes.length < plain.length ? { bytes, coded: true } : { bytes: plain, coded: false };
}

/** The elements at the start of a stream, and how many bytes they took. */
export function readElements(stream: Uint8Array, count: number, coded: boolean): ReturnType<typeof decompress> {
  if (coded) {
    const { elements, bytes } = decompress(stream);
    if (elements.length !== count) throw new RangeError(`the matrix has ${elements.length} elements, not ${count}`);
    return { elements, bytes };
  }
  const bytes = Math.ceil(count / 4);
  if (stream.length < bytes) throw new RangeError('the request ends within a matrix');
  return { elements: new Uint8Array(count).map((_, at) => (stream[at >> 2] >> (2 * (at & 3))) & 3), bytes };
}
