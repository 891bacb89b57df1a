/** A 0/1 matrix. A cover is a set of columns with a 1 in every row. */
export interface CoverProblem {
  readonly columns: number;
  /** For each row, its columns that hold a 1, counted from 0. */
  readonly rows: readonly (readonly number[])[];
  /** For each column, a whole number that is not negative; 1 unless given. */
  readonly weights?: readonly number[];
  readonly columnNames?: readonly string[];
}

export type Rows = CoverProblem['rows'];

export function columnName({ columnNames }: CoverProblem, column: number): string {
  return columnNames?.[column] ?? String(column + 1);
}

export function isCover(rows: Rows, columns: readonly number[]): boolean {
  const chosen = new Set(columns);
  return rows.every((row) => row.some((column) => chosen.has(column)));
}

export function weightOf(columns: readonly number[], weights: ArrayLike<number>): number {
  return columns.reduce((sum, column) => sum + weights[column], 0);
}

/** For each column, its rows in ascending order. */
export function transposed(rows: Rows, columns: number): number[][] {
  const result = Array.from({ length: columns }, (): number[] => []);
  rows.forEach((row, index) => row.forEach((column) => result[column].push(index)));
  return result;
}
