import { type Cube, cubeContains, cubesMeet, withColumn } from '../../logic/cube.ts';
import { ANY_STATE, type Transition } from '../machine.ts';
import type { Budget } from './budget.ts';

/** What a row says within its state. */
export type Row = Pick<Transition, 'when' | 'to' | 'outputs'>;

/** A column that a region leaves free, and how many cubes have each value in it. */
export interface Split {
  readonly column: number;
  readonly zeros: number;
  readonly ones: number;
}

/** The free columns of a region that some of the cubes fix, the most used first. */
export function splitsOf(cubes: readonly Cube[], region: Cube): Split[] {
  const splits: Split[] = [];
  for (let column = 0; column < region.length; column++) {
    if (region[column] !== '-') continue;
    let zeros = 0;
    let ones = 0;
    for (const cube of cubes) {
      if (cube[column] === '0') zeros++;
      else if (cube[column] === '1') ones++;
    }
    if (zeros + ones > 0) splits.push({ column, zeros, ones });
  }
  return splits.sort((a, b) => b.zeros + b.ones - a.zeros - a.ones);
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

/** The tautology check, for cubes that all meet the region. */
function cover(cubes: readonly Cube[], region: Cube, budget: Budget): boolean {
  if (cubes.some((cube) => cubeContains(cube, region))) return true;
  if (cubes.length < 2 || !budget.spend(cubes.length)) return false;
  const splits = splitsOf(cubes, region);
  const coverHalf = (column: number, value: string): boolean => {
    const inside = cubes.filter((cube) => cube[column] === '-' || cube[column] === value);
    return cover(inside, withColumn(region, column, value), budget);
  };
  // Where a column has one value only, the other half is the harder one: what covers it covers both.
  const unate = splits.find(({ zeros, ones }) => zeros === 0 || ones === 0);
  if (unate) return coverHalf(unate.column, unate.zeros === 0 ? '0' : '1');
  return coverHalf(splits[0].column, '0') && coverHalf(splits[0].column, '1');
}
