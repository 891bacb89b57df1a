// Sets of rows or columns, 32 to a word. The sets that meet in one call are of one length.
import { bitCount } from '../../../logic/bit-count.ts';

export const emptySet = (members: number): Int32Array => new Int32Array(Math.ceil(members / 32));

export function add(set: Int32Array, member: number): void {
  set[member >> 5] |= 1 << member;
}

export function remove(set: Int32Array, member: number): void {
  set[member >> 5] &= ~(1 << member);
}

export function removeAll(set: Int32Array, others: Int32Array): void {
  for (let word = 0; word < set.length; word++) set[word] &= ~others[word];
}

/** The first member of both, or -1. */
export function firstCommon(a: Int32Array, b: Int32Array): number {
  for (let word = 0; word < a.length; word++) {
    const bits = a[word] & b[word];
    if (bits !== 0) return 32 * word + 31 - Math.clz32(bits & -bits);
  }
  return -1;
}

export const meet = (a: Int32Array, b: Int32Array): boolean => firstCommon(a, b) >= 0;

export function countCommon(a: Int32Array, b: Int32Array): number {
  let count = 0;
  for (let word = 0; word < a.length; word++) count += bitCount(a[word] & b[word]);
  return count;
}
