import { type Cube, intersectCubes, withColumn } from '../../logic/cube.ts';
import { ANY_STATE } from '../machine.ts';
import { Budget } from './budget.ts';
import { type Row, specifyAllOf } from './coverage.ts';

const STEPS_PER_ROW = 500;

/** Fewer and larger rows that specify exactly what the given rows of one state do. */
export function tidyRows(rows: readonly Row[]): Row[] {
  const budget = new Budget(STEPS_PER_ROW * rows.length);
  let tidy = [...rows];
  for (let before = Infinity; tidy.length < before;) {
    before = tidy.length;
    tidy = dropImplied(joinNeighbours(fuseTwins(tidy)), budget);
  }
  return tidy;
}

/** Rows with the same condition become one. */
function fuseTwins(rows: readonly Row[]): Row[] {
  const byCondition = new Map<Cube, Row>();
  for (const { when, to, outputs } of rows) {
    const twin = byCondition.get(when) ?? { to, outputs };
    byCondition.set(when, {
      when,
      to: to === ANY_STATE ? twin.to : to,
      outputs: intersectCubes(outputs, twin.outputs),
    });
  }
  return [...byCondition.values()];
}

/** Rows with the same effect, whose conditions differ in the value of one column, become one. */
function joinNeighbours(rows: readonly Row[]): Row[] {
  const byEffect = new Map<string, { row: Row; cubes: Set<Cube> }>();
  for (const row of rows) {
    const effect = `${row.to} ${row.outputs}`;
    const group = byEffect.get(effect) ?? { row, cubes: new Set() };
    byEffect.set(effect, group);
    group.cubes.add(row.when);
  }
  return [...byEffect.values()].flatMap(({ row, cubes }) => {
    // A set's iteration also reaches what is added on the way, so joined cubes are joined further.
    for (const cube of cubes)
      for (let column = 0; column < cube.length && cubes.size > 1; column++) {
        if (cube[column] === '-' || !cubes.delete(withColumn(cube, column, cube[column] === '0' ? '1' : '0'))) continue;
        cubes.delete(cube);
        cubes.add(withColumn(cube, column, '-'));
        break;
      }
    return [...cubes].map((when) => ({ ...row, when }));
  });
}

/** Drops the rows that say nothing new, keeping large cubes in preference to small ones. */
function dropImplied(rows: readonly Row[], budget: Budget): Row[] {
  const largestFirst = rows
    .map((row) => ({ row, free: row.when.split('-').length }))
    .sort((a, b) => b.free - a.free)
    .map(({ row }) => row);
  const kept: Row[] = [];
  for (const row of largestFirst) if (!specifyAllOf(kept, row, budget)) kept.push(row);
  for (let i = kept.length - 2; i >= 0 && !budget.exhausted; i--)
    if (specifyAllOf(kept.toSpliced(i, 1), kept[i], budget)) kept.splice(i, 1);
  const survivors = new Set(kept);
  return rows.filter((row) => survivors.has(row));
}
