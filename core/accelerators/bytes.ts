/** A number and its width in bits. */
export type Field = readonly [value: number | bigint, width: number];

/** Fields as bytes, the first field in the lowest bits of the first byte, as `concat` joins them in the RTL. */
export function packed(fields: readonly Field[]): Uint8Array {
  const bytes = new Uint8Array(bytesFor(fields.reduce((sum, [, width]) => sum + width, 0)));
  let at = 0;
  for (const [value, width] of fields) {
    const digits = value.toString(2);
    if (value < 0 || (value > 0 && digits.length > width))
      throw new RangeError(`${value} does not fit in ${width} bits`);
    for (let bit = 0; bit < digits.length; bit++) if (digits[digits.length - 1 - bit] === '1') setBit(bytes, at + bit);
    at += width;
  }
  return bytes;
}

export function setBit(bytes: Uint8Array, position: number): void {
  bytes[position >> 3] |= 1 << (position & 7);
}

/** Each call takes the next field, of at most 53 bits. */
export type FieldReader = (width: number) => number;

export function fieldReader(bytes: Uint8Array): FieldReader {
  let at = 0;
  return (width) => {
    if (at + width > 8 * bytes.length) throw new RangeError('the message is too short');
    let value = 0;
    for (let bit = 0, weight = 1; bit < width; bit++, at++, weight *= 2)
      value += weight * ((bytes[at >> 3] >> (at & 7)) & 1);
    return value;
  };
}

export function bytesFor(bits: number): number {
  return Math.ceil(bits / 8);
}

export const hex = (byte: number): string => byte.toString(16).padStart(2, '0');
