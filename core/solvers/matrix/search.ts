import { bitCount } from '../../logic/bit-count.ts';
import type { Formula, SatAnswer } from '../formula.ts';
import { TernaryMatrix, membersOf } from './ternary-matrix.ts';

/** A node of the search tree, once no reduction applies. */
export interface MatrixNode {
  /** The decisions above it, and the last of them, which is 0 at the root. */
  readonly depth: number;
  readonly decision: number;
  /** The size of the matrix that is left. */
  readonly rows: number;
  readonly columns: number;
  readonly outcome: 'solved' | 'conflict' | 'open';
}

/**
 * The search for a vector orthogonal to every row of a ternary matrix, which is the inverse of a model. It reduces the
 * matrix while a row has one element or a column has elements of one kind, and then branches on the fullest column.
 * The caller drives it, a node at a time, and so may have a node solved elsewhere.
 */
export class MatrixSearch {
  readonly statistics = { decisions: 0, conflicts: 0, propagations: 0 };
  private readonly matrix: TernaryMatrix;
  private readonly rows: Int32Array;
  /** By variable: 1, -1, or 0 while it has no value. */
  private readonly values: Int8Array;
  private readonly trail: number[] = [];
  /** The decisions whose other value is still to be tried. */
  private readonly stack: { rows: Int32Array; assigned: number; literal: number; depth: number }[] = [];
  private readonly once: Int32Array;
  private readonly twice: Int32Array;
  private depth = 0;
  private decision = 0;
  private fullest = 0;

  /** The formula has no repeated literals and no tautologies. */
  constructor(formula: Formula) {
    this.matrix = new TernaryMatrix(formula);
    this.rows = this.matrix.allRows();
    this.values = new Int8Array(formula.variables + 1);
    this.once = new Int32Array(this.matrix.words);
    this.twice = new Int32Array(this.matrix.words);
  }

  assign(literal: number): void {
    this.values[Math.abs(literal)] = Math.sign(literal);
    this.trail.push(Math.abs(literal));
    this.matrix.satisfy(literal, this.rows);
  }

  reduce(): MatrixNode {
    const { depth, decision } = this;
    let consistent = true;
    let columns: number | undefined;
    while (columns === undefined) {
      consistent = this.assignUnitRows();
      columns = consistent ? this.surveyColumns() : 0;
    }
    if (!consistent) this.statistics.conflicts++;
    const rows = this.rows.reduce((sum, word) => sum + bitCount(word), 0);
    return { depth, decision, rows, columns, outcome: !consistent ? 'conflict' : rows === 0 ? 'solved' : 'open' };
  }

  /** False if a row is left without an element. */
  private assignUnitRows(): boolean {
    const { matrix, rows, values, once, twice } = this;
    for (;;) {
      once.fill(0);
      twice.fill(0);
      for (let variable = 1; variable < values.length; variable++)
        if (values[variable] === 0) matrix.tally(variable, once, twice);
      const short = membersOf(rows.map((word, at) => word & ~twice[at]));
      if (short.length === 0) return true;
      for (const row of short) {
        if ((rows[row >> 5] & (1 << row)) === 0) continue;
        const [literal] = matrix.openLiterals(row, values);
        if (literal === undefined) return false;
        this.statistics.propagations++;
        this.assign(literal);
      }
    }
  }

  /** Counts the columns that are left and finds the fullest; or, if some have elements of one kind, assigns those. */
  private surveyColumns(): number | undefined {
    const { matrix, rows, values } = this;
    const assigned = this.trail.length;
    let [columns, most] = [0, 0];
    for (let variable = 1; variable < values.length; variable++) {
      if (values[variable] !== 0) continue;
      const [ones, zeros] = [matrix.count(variable, rows), matrix.count(-variable, rows)];
      if (ones + zeros === 0) continue;
      columns++;
      if (ones === 0 || zeros === 0) this.assign(ones > 0 ? variable : -variable);
      else if (ones + zeros > most) [most, this.fullest] = [ones + zeros, variable];
    }
    return this.trail.length === assigned ? columns : undefined;
  }

  /** Enters the first child of an open node. The vector gets 1 first, which makes the variable false. */
  branch(): void {
    this.decision = -this.fullest;
    this.stack.push({
      rows: this.rows.slice(),
      assigned: this.trail.length,
      literal: this.fullest,
      depth: ++this.depth,
    });
    this.statistics.decisions++;
    this.assign(this.decision);
  }

  /** Gives up the present node and enters the next. False if there is none. */
  backtrack(): boolean {
    const waiting = this.stack.pop();
    if (!waiting) return false;
    this.rows.set(waiting.rows);
    for (const variable of this.trail.splice(waiting.assigned)) this.values[variable] = 0;
    [this.depth, this.decision] = [waiting.depth, waiting.literal];
    this.assign(waiting.literal);
    return true;
  }

  /** The formula of an open node. Any model of it, given to `assign`, completes the vector. */
  remainder(): Formula {
    return this.matrix.remainder(this.rows, this.values);
  }

  /** At a solved node. Variables that do not matter are false. */
  model(): number[] {
    return Array.from(this.values.subarray(1), (value, at) => (value > 0 ? at + 1 : -at - 1));
  }

  /** Searches on this thread alone. */
  run(shouldStop: () => boolean): SatAnswer {
    for (;;) {
      const { outcome } = this.reduce();
      if (outcome === 'solved') return 'sat';
      if (outcome === 'open') this.branch();
      else if (!this.backtrack()) return 'unsat';
      if (shouldStop()) return 'unknown';
    }
  }
}
