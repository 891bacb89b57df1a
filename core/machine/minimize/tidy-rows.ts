import { type Cube, freedomOf, intersectCubes, withColumn } from '../../logic/cube.ts';
import { ANY_STATE, type Transition } from '../machine.ts';
import { Budget } from './budget.ts';
import { type Row, specifyAllOf } from './coverage.ts';

const STEPS_PER_ROW = 200;

/** Fewer and larger rows that specify exactly what the given rows of one state do. */
export function tidyRows(rows: readonly Row[]): Row[] {
  let tidy = fuseTwins(rows);
  const budget = new Budget(STEPS_PER_ROW * tidy.length);
  for (let before = Infinity; tidy.length < before;) {
    before = tidy.length;
    tidy = dropImplied(fuseTwins(joinNeighbours(tidy)), budget);
  }
  return tidy;
}

/** Writes once, for every state, each row that all the states have. No state may have a row twice. */
export function withSharedRows(rows: readonly Transition[], states: number): Transition[] {
  const keyOf = ({ when, to, outputs }: Row): string => `${when} ${to} ${outputs}`;
  const counts = new Map<string, number>();
  for (const key of rows.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const isShared = (row: Row): boolean => counts.get(keyOf(row)) === states;
  const shared = rows.filter((row) => row.from === 0 && isShared(row)).map((row) => ({ ...row, from: ANY_STATE }));
  return [...shared, ...rows.filter((row) => !isShared(row))];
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
    .map((row) => ({ row, free: freedomOf(row.when) }))
    .sort((a, b) => b.free - a.free)
    .map(({ row }) => row);
  const kept: Row[] = [];
  for (const row of largestFirst) if (!specifyAllOf(kept, row, budget)) kept.push(row);
  for (let i = kept.length - 2; i >= 0 && !budget.exhausted; i--)
    if (specifyAllOf(kept.toSpliced(i, 1), kept[i], budget)) kept.splice(i, 1);
  const survivors = new Set(kept);
  return rows.filter((row) => survivors.has(row));
}
