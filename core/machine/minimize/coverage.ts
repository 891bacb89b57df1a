import { CoverTooLarge, findUncovered } from '../../logic/cover.ts';
import { type Cube, cubeContains, cubesMeet } from '../../logic/cube.ts';
import { ANY_STATE, type Transition } from '../machine.ts';
import type { Budget } from './budget.ts';

/** What a row says within its state. */
export type Row = Pick<Transition, 'when' | 'to' | 'outputs'>;

/** Among the free columns of a region in which the cubes have both values, the one that most of them fix. */
export function partingColumn(cubes: readonly Cube[], region: Cube): number | undefined {
  let best: number | undefined;
  let most = 0;
  for (let column = 0; column < region.length; column++) {
    if (region[column] !== '-') continue;
    let zeros = 0;
    let ones = 0;
    for (const cube of cubes) {
      if (cube[column] === '0') zeros++;
      else if (cube[column] === '1') ones++;
    }
    if (zeros > 0 && ones > 0 && zeros + ones > most) [best, most] = [column, zeros + ones];
  }
  return best;
}

/**
 * Whether the rows specify, for every input of `wanted`, each thing that it specifies; the values are not compared.
 * False also when the budget runs out.
 */
export function specifyAllOf(rows: readonly Row[], wanted: Row, budget: Budget): boolean {
  if (!budget.spend(rows.length)) return false;
  const meeting = rows.filter((row) => cubesMeet(row.when, wanted.when));
  let allCover: boolean | undefined;
  const coveredBy = (specifies: (row: Row) => boolean): boolean => {
    const cubes = meeting.filter(specifies).map((row) => row.when);
    if (cubes.length < meeting.length) return cover(cubes, wanted.when, budget);
    return (allCover ??= cover(cubes, wanted.when, budget));
  };
  if (wanted.to !== ANY_STATE && !coveredBy((row) => row.to !== ANY_STATE)) return false;
  return [...wanted.outputs].every((value, column) => value === '-' || coveredBy((row) => row.outputs[column] !== '-'));
}

function cover(cubes: readonly Cube[], region: Cube, budget: Budget): boolean {
  if (cubes.some((cube) => cubeContains(cube, region))) return true;
  // Splitting usually makes about as many regions as there are cubes.
  if (cubes.length < 2 || !budget.spend(cubes.length ** 2)) return false;
  try {
    return findUncovered(cubes, region) === undefined;
  } catch (error) {
    if (!(error instanceof CoverTooLarge)) throw error;
    budget.spend(budget.left);
    return false;
  }
}
