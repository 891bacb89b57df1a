import { type Cube, cubeContains, cubesMeet, intersectCubes, subtractCube, withColumn } from './cube.ts';

/** The union of some cubes of one width. */
export type Cover = readonly Cube[];

/** A cover outgrew `MAX_CUBES`, or an operation its allowance of work. */
export class CoverTooLarge extends Error {
  override readonly name = 'CoverTooLarge';
}

export const MAX_CUBES = 20_000;
const MAX_COMPARISONS = 30_000_000;
/** Merging compares all pairs, so larger covers only lose their duplicates. */
const MAX_MERGED = 600;

function bounded(cover: Cube[]): Cube[] {
  if (cover.length > MAX_CUBES) throw new CoverTooLarge();
  return cover;
}

/** The column in which `cube` can grow because `other` holds its mirror image there, or -1. */
function growableColumn(cube: Cube, other: Cube): number {
  let column = -1;
  for (let i = 0; i < cube.length; i++) {
    if (other[i] === '-' || other[i] === cube[i]) continue;
    if (cube[i] === '-' || column >= 0) return -1;
    column = i;
  }
  return column;
}

/** The same vectors in fewer and larger cubes, which may overlap. Quick, not minimal. */
export function mergeCover(cover: Cover): Cube[] {
  const cubes = [...new Set(cover)];
  for (let changed = cubes.length <= MAX_MERGED; changed;) {
    changed = false;
    for (let i = cubes.length - 1; i >= 0; i--)
      for (let j = 0; j < cubes.length; j++) {
        if (i === j) continue;
        if (cubeContains(cubes[j], cubes[i])) {
          cubes.splice(i, 1);
          break;
        }
        const column = growableColumn(cubes[i], cubes[j]);
        if (column < 0) continue;
        cubes[i] = withColumn(cubes[i], column, '-');
        changed = true;
      }
  }
  return cubes;
}

export function uniteCovers(covers: readonly Cover[]): Cube[] {
  return bounded(mergeCover(covers.flat()));
}

export function intersectCovers(a: Cover, b: Cover): Cube[] {
  if (a.length * b.length > MAX_COMPARISONS) throw new CoverTooLarge();
  const both: Cube[] = [];
  for (const left of a) {
    for (const right of b) if (cubesMeet(left, right)) both.push(intersectCubes(left, right));
    bounded(both);
  }
  return mergeCover(both);
}

/** The vectors of `cover` that lie in none of the `holes`. */
export function subtractCover(cover: Cover, holes: Cover): Cube[] {
  let rest = [...cover];
  let comparisons = 0;
  let mergeAt = 32;
  // Large holes first, and in order, leave the fewest splinters.
  const sized = [...new Set(holes)].sort().map((hole) => ({ hole, fixed: hole.replaceAll('-', '').length }));
  for (const { hole } of sized.sort((a, b) => a.fixed - b.fixed)) {
    if ((comparisons += rest.length) > MAX_COMPARISONS) throw new CoverTooLarge();
    rest = bounded(rest.flatMap((cube) => subtractCube(cube, hole)));
    if (rest.length < mergeAt) continue;
    rest = mergeCover(rest);
    mergeAt = Math.max(32, 2 * rest.length);
  }
  return mergeCover(rest);
}

export function complementCover(cover: Cover, width: number): Cube[] {
  return subtractCover(['-'.repeat(width)], cover);
}

/**
 * A part of `within` that the cover misses, or undefined if it misses nothing.
 *
 * It splits on the column that most cubes fix. If no cube asks for 1 in a column, whatever is missed with 0 there is
 * missed with 1 too, so only that half is searched (and likewise for 0). Throws `CoverTooLarge` rather than take long.
 */
export function findUncovered(cover: Cover, within: Cube): Cube | undefined {
  const pending = [{ region: within, candidates: cover }];
  let comparisons = 0;
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { region, candidates } = task;
    if ((comparisons += candidates.length * region.length) > MAX_COMPARISONS) throw new CoverTooLarge();
    const cubes = candidates.filter((cube) => cubesMeet(cube, region));
    if (cubes.length === 0) return region;
    if (cubes.some((cube) => cubeContains(cube, region))) continue;
    let best = { column: -1, zeros: 0, ones: 0 };
    let narrowed = region;
    for (let column = 0; column < region.length; column++) {
      if (region[column] !== '-') continue;
      let zeros = 0;
      let ones = 0;
      for (const cube of cubes) {
        if (cube[column] === '0') zeros++;
        else if (cube[column] === '1') ones++;
      }
      if (zeros > 0 !== ones > 0) narrowed = withColumn(narrowed, column, zeros > 0 ? '1' : '0');
      else if (zeros + ones > best.zeros + best.ones) best = { column, zeros, ones };
    }
    const parts = narrowed === region ? ['1', '0'].map((value) => withColumn(region, best.column, value)) : [narrowed];
    for (const part of parts) pending.push({ region: part, candidates: cubes });
  }
  return undefined;
}
