import { transposed, type Rows } from './problem.ts';

/** What is left of a matrix, with its columns numbered afresh, so that work on it costs no more than its size. */
export interface Minor {
  /** Each in ascending order. */
  readonly rows: Rows;
  readonly columns: Rows;
  readonly weights: readonly number[];
  /** What each row and column is in the whole matrix. */
  readonly rowIds: readonly number[];
  readonly columnIds: readonly number[];
}

/** The minor without some rows and columns, and without the columns that are then empty. */
export function without(
  minor: Minor,
  dropsRow: (row: number) => boolean,
  dropsColumn: (column: number) => boolean,
): Minor {
  const keptRows = [...minor.rows.keys()].filter((row) => !dropsRow(row));
  const used = new Uint8Array(minor.weights.length);
  for (const row of keptRows) for (const column of minor.rows[row]) used[column] = 1;
  const keptColumns = [...minor.weights.keys()].filter((column) => used[column] && !dropsColumn(column));
  const numbers = new Int32Array(used.length).fill(-1);
  keptColumns.forEach((column, number) => (numbers[column] = number));
  const rows = keptRows.map((row) => minor.rows[row].map((column) => numbers[column]).filter((number) => number >= 0));
  return {
    rows,
    columns: transposed(rows, keptColumns.length),
    weights: keptColumns.map((column) => minor.weights[column]),
    rowIds: keptRows.map((row) => minor.rowIds[row]),
    columnIds: keptColumns.map((column) => minor.columnIds[column]),
  };
}

/** The minor once some columns are in the cover, and others are ruled out. */
export function taking(minor: Minor, taken: readonly number[], isRuledOut: (column: number) => boolean): Minor {
  const covered = new Set(taken.flatMap((column) => minor.columns[column]));
  return without(minor, (row) => covered.has(row), isRuledOut);
}

function isSubset(inner: readonly number[], outer: readonly number[]): boolean {
  if (inner.length > outer.length) return false;
  let at = 0;
  for (const member of inner) {
    while (outer[at] < member) at++;
    if (outer[at] !== member) return false;
  }
  return true;
}

/** Any superset of a set is among the sets that hold its rarest member. */
function candidates(set: readonly number[], holders: Rows): readonly number[] {
  return holders[set.reduce((rarest, member) => (holders[member].length < holders[rarest].length ? member : rarest))];
}

/** Comparisons, for each 1 of the matrix, after which a pass stops looking for dominance. */
const MOST_COMPARISONS = 64;

/**
 * Applies the reductions until none does: a row with one 1 puts its column into the cover; a row that holds another
 * goes; a column within one that weighs no more goes. Gives nothing if a row cannot be covered. A chain
 * of rows takes a pass for each link, so `shouldStop` may end it early.
 */
export function reduce(given: Minor, shouldStop?: () => boolean): { minor: Minor; taken: number[] } | undefined {
  const taken: number[] = [];
  for (let minor = given; ;) {
    const { rows, columns, weights, columnIds } = minor;
    if (rows.some((row) => row.length === 0)) return undefined;
    if (shouldStop?.()) return { minor, taken };
    const essential = [...new Set(rows.filter((row) => row.length === 1).map(([column]) => column))];
    if (essential.length > 0) {
      for (const column of essential) taken.push(columnIds[column]);
      minor = taking(minor, essential, () => false);
      continue;
    }
    const allowance = 100_000 + MOST_COMPARISONS * rows.reduce((ones, row) => ones + row.length, 0);
    const [idleRows, idleColumns] = [new Set<number>(), new Set<number>()];
    for (let row = 0, spent = 0; row < rows.length && spent < allowance; row++) {
      if (idleRows.has(row)) continue;
      const others = candidates(rows[row], columns);
      spent += others.length;
      for (const other of others) if (other !== row && isSubset(rows[row], rows[other])) idleRows.add(other);
    }
    for (let column = columns.length - 1, spent = 0; column >= 0 && spent < allowance; column--) {
      const others = candidates(columns[column], rows);
      spent += others.length;
      const replaces = (other: number): boolean =>
        other !== column && weights[other] <= weights[column] && !idleColumns.has(other);
      if (others.some((other) => replaces(other) && isSubset(columns[column], columns[other]))) idleColumns.add(column);
    }
    if (idleRows.size + idleColumns.size === 0) return { minor, taken };
    minor = without(
      minor,
      (row) => idleRows.has(row),
      (column) => idleColumns.has(column),
    );
  }
}
