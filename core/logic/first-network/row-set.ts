import { bitCount } from '../bit-count.ts';

/** A set of rows: for each 32 rows that hold a member, their index and then a mask. */
export type RowSet = readonly number[];

export function rowSet(count: number, isMember: (row: number) => boolean): RowSet {
  const set: number[] = [];
  for (let first = 0; first < count; first += 32) {
    let mask = 0;
    for (let row = first; row < Math.min(count, first + 32); row++) if (isMember(row)) mask |= 1 << row;
    if (mask !== 0) set.push(first >> 5, mask);
  }
  return set;
}

export function sizeOf(set: RowSet): number {
  let size = 0;
  for (let i = 1; i < set.length; i += 2) size += bitCount(set[i]);
  return size;
}

export function firstOf(set: RowSet): number {
  return set[0] * 32 + 31 - Math.clz32(set[1] & -set[1]);
}

/** How many members a plain bit vector over all rows has too. */
export function countIn(set: RowSet, rows: Int32Array): number {
  let size = 0;
  for (let i = 0; i < set.length; i += 2) size += bitCount(set[i + 1] & rows[set[i]]);
  return size;
}

/** The members that a plain bit vector has, or with `flip` at -1 those that it lacks. */
export function within(set: RowSet, rows: Int32Array, flip = 0): RowSet {
  const result: number[] = [];
  for (let i = 0; i < set.length; i += 2) {
    const mask = set[i + 1] & (rows[set[i]] ^ flip);
    if (mask !== 0) result.push(set[i], mask);
  }
  return result;
}

/** A set less one of its subsets. */
export function without(set: RowSet, subset: RowSet): RowSet {
  const result: number[] = [];
  for (let i = 0, j = 0; i < set.length; i += 2) {
    const mask = subset[j] === set[i] ? set[i + 1] & ~subset[(j += 2) - 1] : set[i + 1];
    if (mask !== 0) result.push(set[i], mask);
  }
  return result;
}
