import { count, flag, type OptionSpec } from '../../method.ts';
import { clauseCount, type Formula } from '../../solvers/formula.ts';
import { MOST_ELEMENTS } from '../../solvers/matrix/ternary-matrix.ts';
import { requireRoom, type Settings } from '../architecture.ts';

/** All that a build of the co-processor depends on. */
export interface CoprocessorSize {
  readonly rows: number;
  readonly columns: number;
  /** Whether it has the decompressor, and is sent its matrices coded. */
  readonly huffman?: boolean;
}

export const ROWS = count('rows', 'Rows', 'the most rows of a matrix in the hardware', 96, 2, 2048);
export const COLUMNS = count('columns', 'Columns', 'the most columns of a matrix in the hardware', 32, 2, 1024);
export const HUFFMAN = flag('huffman', 'Huffman code', 'send matrices coded, and add the decompressor');
export const FAVOURITES = flag(
  'favourites',
  'Favourites list',
  'send a list of permitted partial assignments, and backtrack as soon as none of them is left',
);

export const SIZE_OPTIONS: readonly OptionSpec[] = [ROWS, COLUMNS, HUFFMAN];

export function sizeOf({ rows, columns, huffman }: Settings): CoprocessorSize {
  return { rows: Number(rows), columns: Number(columns), huffman: huffman === true };
}

/** A host that splits a formula holds all of it as a matrix. */
export function checkHostMatrix(formula: Formula): void {
  requireRoom("elements in the host's matrix", clauseCount(formula) * formula.variables, MOST_ELEMENTS);
}
