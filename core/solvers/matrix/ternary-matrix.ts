import { bitCount } from '../../logic/bit-count.ts';
import { OptionError } from '../../method.ts';
import { clauseCount, formulaOf, type Formula } from '../formula.ts';

export const MOST_ELEMENTS = 2 ** 28;

/**
 * A formula as a ternary matrix, a row for each clause and a column for each variable, kept column by column as sets of
 * rows. It never changes: a search deletes rows and columns in its masks.
 */
export class TernaryMatrix {
  readonly formula: Formula;
  /** The words of one set of rows. */
  readonly words: number;
  private readonly sets: Int32Array;

  /** The formula has no repeated literals and no tautologies. */
  constructor(formula: Formula) {
    const { variables, literals, starts } = formula;
    const rows = clauseCount(formula);
    if (rows * variables > MOST_ELEMENTS) {
      const size = `${rows} rows by ${variables} columns`;
      throw new OptionError(`a matrix of ${size} has more than ${MOST_ELEMENTS} elements; use the cdcl engine`);
    }
    this.formula = formula;
    this.words = Math.ceil(rows / 32);
    this.sets = new Int32Array(2 * variables * this.words);
    for (let row = 0; row < rows; row++)
      for (let at = starts[row]; at < starts[row + 1]; at++)
        this.sets[this.startOf(literals[at]) + (row >> 5)] |= 1 << row;
  }

  private startOf(literal: number): number {
    return (literal > 0 ? 2 * literal - 2 : -2 * literal - 1) * this.words;
  }

  allRows(): Int32Array {
    const spare = 32 * this.words - clauseCount(this.formula);
    return Int32Array.from({ length: this.words }, (_, word) => (word === this.words - 1 ? -1 >>> spare : -1));
  }

  /** How many of the rows hold a literal. */
  count(literal: number, rows: Int32Array): number {
    let count = 0;
    for (let word = 0, at = this.startOf(literal); word < rows.length; word++)
      count += bitCount(this.sets[at + word] & rows[word]);
    return count;
  }

  /** Deletes the rows that a literal satisfies. */
  satisfy(literal: number, rows: Int32Array): void {
    for (let word = 0, at = this.startOf(literal); word < rows.length; word++) rows[word] &= ~this.sets[at + word];
  }

  /** Counts a column's elements in all rows at once, as far as two. */
  tally(variable: number, once: Int32Array, twice: Int32Array): void {
    const { sets, words } = this;
    for (let word = 0, at = this.startOf(variable); word < words; word++) {
      const held = sets[at + word] | sets[at + words + word];
      twice[word] |= once[word] & held;
      once[word] |= held;
    }
  }

  /** The literals of a row in the columns that have no value yet. */
  openLiterals(row: number, values: Int8Array): number[] {
    const { literals, starts } = this.formula;
    const open: number[] = [];
    for (let at = starts[row]; at < starts[row + 1]; at++)
      if (values[Math.abs(literals[at])] === 0) open.push(literals[at]);
    return open;
  }

  /** What is left of the formula, over the same variables. */
  remainder(rows: Int32Array, values: Int8Array): Formula {
    const clauses = membersOf(rows).map((row) => this.openLiterals(row, values));
    return formulaOf(clauses, this.formula.variables);
  }
}

export function membersOf(set: Int32Array): number[] {
  const members: number[] = [];
  for (let word = 0; word < set.length; word++)
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) members.push(32 * word + 31 - Math.clz32(bits & -bits));
  return members;
}
