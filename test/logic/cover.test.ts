import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complementCover, findUncovered, intersectCovers, mergeCover, subtractCover } from '../../core/logic/cover.ts';
import { holds, vectors } from '../formats/meaning.ts';

const cube = fc.string({ unit: fc.constantFrom('0', '1', '-', '-'), minLength: 6, maxLength: 6 });
const cover = fc.array(cube, { maxLength: 14, size: 'max' });
const ALL = vectors(6);
const has = (cubes, vector) => cubes.some((some) => holds(some, vector));
const members = (cubes) => ALL.filter((vector) => has(cubes, vector));

test('operations on covers agree with those on sets of vectors', () => {
  const agree = (a, b, within) => {
    expect(members(mergeCover(a))).toEqual(members(a));
    expect(members(intersectCovers(a, b))).toEqual(members(a).filter((vector) => has(b, vector)));
    expect(members(subtractCover(a, b))).toEqual(members(a).filter((vector) => !has(b, vector)));
    expect(members(complementCover(a, 6))).toEqual(ALL.filter((vector) => !has(a, vector)));
    const missed = members([within]).filter((vector) => !has(a, vector));
    const gap = findUncovered(a, within);
    expect(gap === undefined).toBe(missed.length === 0);
    if (gap) expect(missed).toEqual(expect.arrayContaining(members([gap])));
  };
  fc.assert(fc.property(cover, cover, cube, agree), { seed: 1, numRuns: 300 });
});

test('merging finds the large cubes', () => {
  expect(mergeCover(vectors(4))).toEqual(['----']);
  expect(mergeCover(['1-', '01'])).toEqual(['1-', '-1']);
});
