// How large and how deep an input may be. docs/limits.md states the same figures.
import { ANY_STATE, type Transition } from '../machine/machine.ts';
import { FILE_START, inputError, type InputError, type Place } from './diagnostic.ts';

export const MEGABYTE = 2 ** 20;

export const LIMITS = {
  /** Of any file but a formula or a proof. */
  textMegabytes: 128,
  /** Of a formula or a proof that is not packed: the most that Node reads in one piece. */
  formulaMegabytes: 2047,
  /** Of gzip data, unless `--max-unpacked` says otherwise. */
  unpackedMegabytes: 1024,
  /** Of what another program prints in one run, which is kept as its log. */
  toolOutputMegabytes: 128,
  lines: 10_000_000,
  /** Words, or a spreadsheet's cells, of a machine or a circuit. Each is kept with its place, so bytes say too little. */
  words: 5_000_000,
  matrixWords: 20_000_000,
  /** The inputs of a machine, and its outputs. */
  columns: 4096,
  rows: 1_000_000,
  /** A row for any state counts once for each state. */
  rowsInStates: 10_000_000,
  /** Rows, or cycles of vectors, times their columns. */
  tableBits: 2 ** 28,
  nameLetters: 4096,
  nesting: 64,
  /** Covers are computed by recursion over gates, which must not exhaust the stack. */
  operationDepth: 400,
  importDepth: 500,
  extensionDepth: 64,
  moduleNodes: 200_000,
  stackDepth: 65_536,
  circuitStates: 10_000,
  circuitRows: 50_000,
  matrixSide: 2_000_000,
  vertices: 1_000_000,
  cubeInputs: 100_000,
  /** Of one reading; the rest are left out. */
  warnings: 1000,
} as const;

const RIGHT_FILE = 'check that this is the right file, or split it';

/** `things` is a plural, such as `lines`. */
export function tooMany(file: string, place: Place, most: number, things: string): InputError {
  return inputError(file, place, 'too-large', `the file passes the limit of ${most} ${things} here`, RIGHT_FILE);
}

export function requireSize(bytes: number, file: string, megabytes: number = LIMITS.textMegabytes): void {
  if (bytes > megabytes * MEGABYTE)
    throw inputError(file, FILE_START, 'too-large', `the file is larger than the limit of ${megabytes} MB`, RIGHT_FILE);
}

export const mostTableRows = (columns: number): number => Math.min(LIMITS.rows, Math.floor(LIMITS.tableBits / columns));

/** Refuses a table with too many rows or bits, at the first row past the limit. */
export function requireTableSize(rows: number, columns: number, file: string, placeOf: (row: number) => Place): void {
  const most = mostTableRows(columns);
  if (rows > most) throw tooMany(file, placeOf(most), most, most < LIMITS.rows ? `rows of ${columns} columns` : 'rows');
}

/** Refuses a table whose rows for any state would be too many once each state has them. */
export function requireFewSharedRows(rows: readonly Transition[], states: number, file: string): void {
  const shared = rows.filter(({ from }) => from === ANY_STATE);
  const most = Math.floor(LIMITS.rowsInStates / states);
  if (shared.length > most)
    throw tooMany(file, shared[most].place ?? FILE_START, most, `rows that hold in all ${states} states`);
}
