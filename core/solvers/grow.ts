type FlatArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** The array itself if it holds `length` items, or else a copy with at least twice the room. */
export function grown<Flat extends FlatArray>(array: Flat, length: number): Flat {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Flat)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
