import { bitsFor } from '../../rtl/gadgets.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { bytesFor, setBit, type FieldReader } from '../bytes.ts';

/** All that a build of the hardware depends on. */
export interface Template {
  readonly algorithm: 'gsat' | 'wsat';
  /** The most clauses. */
  readonly rows: number;
  /** The most variables. */
  readonly columns: number;
}

/** A request is a command's position here, in one byte, and then its fields. */
export const COMMANDS = ['clear', 'column', 'row', 'try', 'flip'] as const;
export type Command = (typeof COMMANDS)[number];

/** The widths of the fields, the first in the lowest bits. */
export interface Layout {
  readonly request: readonly number[];
  readonly reply: readonly number[];
}

export const RANDOM_BITS = 32;
/** The random bits that break a tie between variables. */
export const TIE_BITS = 8;
/** The random bit that makes a step of WSAT a noisy one. Those that choose its clause lie below it. */
export const NOISE_BIT = 16;
export const FLIP_BITS = 32;

/** A request to GSAT is at most two passes over the columns. */
const SHORT_CYCLE_BITS = 12;

export function layoutsOf({ algorithm, rows, columns }: Template): Record<Command, Layout> {
  const [rowBits, columnBits] = [bitsFor(rows - 1), bitsFor(columns - 1)];
  const isGreedy = algorithm === 'gsat';
  // GSAT: cycles, solved, the best variable. WSAT: cycles, solved, the flips that are left, the values.
  const result = isGreedy ? [SHORT_CYCLE_BITS, 1, columnBits] : [CYCLE_BITS, 1, FLIP_BITS, columns];
  return {
    // Forgets the formula, and replies with `signatureOf`.
    clear: { request: [8], reply: [15, 16, 1] },
    // A variable, the clauses in which it is positive, and those in which it is negative.
    column: { request: [columnBits, rows, rows], reply: [8] },
    // WSAT alone: a clause, and its variables.
    row: { request: [rowBits, columns], reply: [8] },
    // The first values, a seed other than 0, and for WSAT the most flips.
    try: { request: [columns, RANDOM_BITS, ...(isGreedy ? [] : [FLIP_BITS])], reply: result },
    // GSAT alone: a variable.
    flip: { request: [columnBits], reply: result },
  };
}

export function signatureOf({ algorithm, rows, columns }: Template): number[] {
  return [rows, columns, Number(algorithm === 'wsat')];
}

export function bytesOf(widths: readonly number[]): number {
  return bytesFor(widths.reduce((sum, width) => sum + width, 0));
}

/** A number, or the positions of the ones in a field of any width. */
export type Content = number | readonly number[];

export function encoded(widths: readonly number[], contents: readonly Content[], command?: Command): Uint8Array {
  const bytes = new Uint8Array(bytesOf(widths) + (command ? 1 : 0));
  if (command) bytes[0] = COMMANDS.indexOf(command);
  let low = command ? 8 : 0;
  const raise = (bit: number): void => setBit(bytes, low + bit);
  widths.forEach((width, at) => {
    const content = contents.at(at) ?? 0;
    if (typeof content !== 'number') content.forEach(raise);
    else for (let rest = content, bit = 0; rest > 0; rest = Math.floor(rest / 2), bit++) if (rest % 2) raise(bit);
    low += width;
  });
  return bytes;
}

/** Takes the next field as the positions of its ones. */
export function onesIn(next: FieldReader, width: number): number[] {
  const positions: number[] = [];
  for (let bit = 0; bit < width; bit++) if (next(1) === 1) positions.push(bit);
  return positions;
}
