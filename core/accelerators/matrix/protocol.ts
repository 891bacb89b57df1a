// The byte protocol, which docs/coprocessor.md describes. Fields are packed from the lowest bit of the first byte.
import { bytesFor, packed, type Field } from '../bytes.ts';
import type { CoprocessorSize } from './options.ts';

/** A command is its code, which is its place here, and six bytes of arguments. */
export const COMMANDS = [
  'nothing',
  'identify',
  'write',
  'swap',
  'weight',
  'matrix',
  'run',
  'resume',
  'result',
] as const;
export type Command = (typeof COMMANDS)[number];
export const ARGUMENT_BYTES = 6;

export const COST_BITS = 24;
export const COUNT_BITS = 32;
const INDEX_BITS = 11;
const SLICE_BITS = 5;

/** The widths of each command's arguments. */
export const ARGUMENTS = {
  nothing: {},
  identify: {},
  write: { address: 16, data: 16 },
  swap: {},
  weight: { weight: COST_BITS, column: INDEX_BITS },
  // Rows from `firstFavourite` up are the favourites list. Columns below `firstLive` start outside the mask.
  matrix: { lastRow: INDEX_BITS, lastColumn: INDEX_BITS, firstFavourite: 12, firstLive: INDEX_BITS, coded: 1 },
  // A run pauses at its first branch after 2 ** slice cycles.
  run: { slice: SLICE_BITS, unused: 3, limit: COST_BITS },
  resume: { slice: SLICE_BITS },
  result: {},
} as const satisfies Record<Command, Record<string, number>>;

export type Arguments<Name extends Command, Item> = Record<keyof (typeof ARGUMENTS)[Name], Item>;

export function commandBytes<Name extends Command>(
  name: Name,
  values: Partial<Arguments<Name, number>> = {},
): Uint8Array {
  const given: Partial<Record<string, number>> = values;
  const fields = Object.entries<number>(ARGUMENTS[name]).map(([id, width]): Field => [given[id] ?? 0, width]);
  const bytes = new Uint8Array(1 + ARGUMENT_BYTES);
  bytes.set(packed([[COMMANDS.indexOf(name), 8], ...fields]));
  return bytes;
}

/** A command's arguments, from a reader that gives the next so many bits. */
export function argumentsOf<Name extends Command, Item>(
  name: Name,
  next: (width: number) => Item,
): Arguments<Name, Item> {
  const entries = Object.entries<number>(ARGUMENTS[name]).map(([id, width]) => [id, next(width)]);
  return Object.fromEntries(entries) as Arguments<Name, Item>;
}

const [SIGNATURE, VERSION] = [0x4d, 1];

export function identityOf({ rows, columns, huffman = false }: CoprocessorSize): Uint8Array {
  return packed([
    [SIGNATURE, 8],
    [VERSION, 8],
    [rows, 16],
    [columns, 16],
    [Number(huffman), 8],
  ]);
}

/** The operation that ended the run in 2 bits, whether it has an answer in 6, its cycles, and its decisions. */
export const STATUS_BYTES = 1 + (2 * COUNT_BITS) / 8;

/** The recorded values, and the row mask. */
export function resultBytes({ rows, columns }: CoprocessorSize): number {
  return bytesFor(columns + rows);
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}
