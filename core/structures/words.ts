// Words, and addresses, with free bits.
import { cubesMeet, intersectCubes, type Cube } from '../logic/cube.ts';
import { digitOf } from '../logic/network.ts';

export const isFree = (cube: Cube): boolean => !/[01]/.test(cube);

/** What some variables are on one row, or in one state. */
export function cubeAt(variables: readonly Uint8Array[], at: number): Cube {
  return variables.map((values) => digitOf(values[at])).join('');
}

/**
 * Narrows the first of `merged` that agrees with a word, or else appends the word, and gives the place. Merged words only
 * narrow, so one that refused a word once refuses it again, and equal words get one place.
 */
export function mergeInto(merged: Cube[], word: Cube): number {
  const found = merged.findIndex((other) => cubesMeet(other, word));
  if (found < 0) return merged.push(word) - 1;
  merged[found] = intersectCubes(merged[found], word);
  return found;
}

/** In ascending order. The cube has its top bit first, and at most 30 columns. */
export function addressesIn(cube: Cube): number[] {
  let [ones, free] = [0, 0];
  for (const value of cube) {
    ones = 2 * ones + Number(value === '1');
    free = 2 * free + Number(value === '-');
  }
  const addresses = [ones];
  for (let part = free & -free; part !== 0; part = (part - free) & free) addresses.push(ones | part);
  return addresses;
}

export const mirrored = (word: string): string => [...word].reverse().join('');
