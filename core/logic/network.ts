import type { Cube } from './cube.ts';

/** A state table in numbers. Every state is reachable, and rows are sorted by `from`. */
export interface Table {
  readonly inputs: number;
  readonly outputs: number;
  readonly states: number;
  readonly reset: number;
  readonly rows: readonly Row[];
  readonly memory?: Addressing;
}

/**
 * Makes the last outputs of a table the address of a memory. They may have any values, so long as no two rows whose
 * words disagree can reach the same address.
 */
export interface Addressing {
  readonly addressBits: number;
  /** What each row must find at its address. */
  readonly words: readonly Cube[];
  /** Where a block cannot be reset and each data bit takes a cell for it: how many it has besides the stored state bits. */
  readonly maskedBits?: number;
}

export interface Row {
  readonly from: number;
  readonly when: Cube;
  /** Negative where the next state is free. */
  readonly to: number;
  readonly outputs: Cube;
}

/** Three-valued logic, as the set of values that a signal can have. */
export const ZERO = 1;
export const ONE = 2;
export const EITHER = 3;

/** ZERO, ONE or EITHER as a column of a cube. */
export const digitOf = (value: number): string => '-01-'[value];

export function ternary(character: string): number {
  return character === '0' ? ZERO : character === '1' ? ONE : EITHER;
}

export function inverseCode(code: Uint8Array): Uint8Array {
  return code.map((value) => (value === EITHER ? value : value ^ EITHER));
}

export interface StateBit {
  readonly next: number;
  readonly init: 0 | 1;
  /** Its value in each state: ZERO, ONE, or EITHER. */
  readonly code: Uint8Array;
}

/** Bit `m` of the 64-bit table is the output where fan-in `i` equals bit `i` of `m`. */
export interface Gate {
  readonly fanins: readonly number[];
  readonly low: number;
  readonly high: number;
}

/**
 * LUTs and registers that realise a table. Signals are numbered: the constants 0 and 1, the inputs, the registers, then
 * the LUTs in topological order. Three-valued simulation of each row shows the network right.
 */
export interface Network {
  readonly registers: readonly StateBit[];
  readonly luts: readonly Gate[];
  readonly drivers: readonly number[];
  /**
   * State bits that come out of the table's memory, each as its value in every state. They take the place of the last
   * inputs. Where the words tell all next states apart, any such bit can be stored, and needs no logic.
   */
  readonly stored?: readonly Uint8Array[];
}

export const CONSTANTS = 2;

export function tableBit({ low, high }: Gate, entry: number): number {
  return ((entry < 32 ? low : high) >>> (entry & 31)) & 1;
}

/** For each fan-in, the entries of a table's two halves at which it is 1. */
export const LOW_ONES = Int32Array.of(0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000, 0);
export const HIGH_ONES = LOW_ONES.with(5, -1);

/** The LUTs that some root depends on, and the roots, numbered anew. `sources` is the first LUT's signal. */
export function withoutUnread<Lut extends Gate>(
  luts: readonly Lut[],
  roots: readonly number[],
  sources: number,
): { luts: Lut[]; roots: number[] } {
  const read = new Set(roots);
  for (let at = luts.length - 1; at >= 0; at--)
    if (read.has(sources + at)) for (const fanin of luts[at].fanins) read.add(fanin);
  const kept = [...luts.keys()].filter((at) => read.has(sources + at));
  const numbers = new Map(kept.map((at, place) => [sources + at, sources + place]));
  const renumber = (signal: number): number => numbers.get(signal) ?? signal;
  return {
    luts: kept.map((at) => ({ ...luts[at], fanins: luts[at].fanins.map(renumber) })),
    roots: roots.map(renumber),
  };
}
