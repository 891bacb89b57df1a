import { CoverTooLarge, findUncovered } from '../../logic/cover.ts';
import { type Cube, cubeContains, cubesMeet, intersectCubes, withColumn } from '../../logic/cube.ts';
import { rowsConflict } from '../../machine/check-conflicts.ts';
import { ANY_STATE, type Transition } from '../../machine/machine.ts';
import { type Drive, NEXT, STAY } from './drives.ts';

type Row = { -readonly [Key in keyof Transition]: Transition[Key] };

/** Tidying compares all pairs of a state's rows. */
const MAX_TIDIED = 300;

/** One row for each cube and source line, so that a conflict can name its lines. Rows with a next state come first. */
function gatherRows(from: number, drives: readonly Drive[], outputCount: number): Row[] {
  const rows: Row[] = [];
  const latest = new Map<string, Row>();
  const ordered = [
    ...drives.filter(({ column }) => column === NEXT),
    ...drives.filter(({ column }) => column !== NEXT),
  ];
  for (const { column, value, cover, place } of ordered)
    for (const when of cover) {
      const key = `${place.line}:${when}`;
      let row = latest.get(key);
      if (!row || column === NEXT || row.outputs[column] !== '-') {
        row = { from, when, to: ANY_STATE, outputs: '-'.repeat(outputCount), place };
        rows.push(row);
        latest.set(key, row);
      }
      if (typeof value === 'number') row.to = value === STAY ? from : value;
      else row.outputs = withColumn(row.outputs, column, value);
    }
  return rows;
}

function isCovered(cube: Cube, rows: readonly Row[]): boolean {
  try {
    return (
      findUncovered(
        rows.map(({ when }) => when),
        cube,
      ) === undefined
    );
  } catch (error) {
    if (error instanceof CoverTooLarge) return false;
    throw error;
  }
}

/** Each row learns what the rows around it say; then those that say nothing more than others do are dropped. */
function tidy(rows: readonly Row[]): Row[] {
  for (const outer of rows)
    for (const inner of rows) {
      if (outer === inner || !cubeContains(outer.when, inner.when)) continue;
      inner.outputs = intersectCubes(inner.outputs, outer.outputs);
      if (inner.to === ANY_STATE) inner.to = outer.to;
    }
  const kept = new Set(rows);
  for (const row of rows.toReversed()) {
    const saysAsMuch = (other: Row): boolean =>
      other !== row &&
      (row.to === ANY_STATE || row.to === other.to) &&
      cubesMeet(row.when, other.when) &&
      cubeContains(row.outputs, other.outputs);
    if (isCovered(row.when, [...kept].filter(saysAsMuch))) kept.delete(row);
  }
  return [...kept];
}

/**
 * A state's rows. They overlap where outputs depend on other inputs than the next state does:
 * copying a bus of n bits takes 2n rows, where disjoint ones would take 2^n.
 */
export function stateRows(from: number, drives: readonly Drive[], outputCount: number): Transition[] {
  const rows = gatherRows(from, drives, outputCount);
  const canTidy =
    rows.length <= MAX_TIDIED && !rows.some((row) => rows.some((other) => row !== other && rowsConflict(row, other)));
  return canTidy ? tidy(rows) : rows;
}
