import { CONSTANTS, ONE, ZERO, ternary, type Table } from '../network.ts';
import { countIn, firstOf, sizeOf, within, without, type RowSet } from './row-set.ts';

/** A signal's number, doubled, plus one if it is inverted. */
export type Literal = number;

/** Finds sums of products, over inputs and state bits, that hold each row of one set and meet no row of another. */
export class Covers {
  readonly stateBits: readonly number[];
  /** For each literal, the rows on which it can be true. */
  private readonly possible: Int32Array[] = [];
  private readonly table: Table;
  private readonly codes: readonly Uint8Array[];
  /** For each state, the literals of its code; only one, where that is true in no other state. */
  private readonly stateLiterals: Literal[][];

  /** `codes` has, for each register, its value in each state. */
  constructor(table: Table, codes: readonly Uint8Array[]) {
    const { rows, inputs } = table;
    this.table = table;
    this.codes = codes;
    this.stateBits = codes.map((_, bit) => CONSTANTS + inputs + bit);
    for (let signal = 0; signal < CONSTANTS + inputs + codes.length; signal++) {
      const rails = [0, 1].map(() => new Int32Array((rows.length + 31) >> 5));
      this.possible.push(...rails);
      if (signal < CONSTANTS) continue;
      const code: Uint8Array | undefined = codes[signal - CONSTANTS - inputs];
      rows.forEach(({ from, when }, row) => {
        const value = code ? code[from] : ternary(when[signal - CONSTANTS]);
        if (value & ONE) rails[0][row >> 5] |= 1 << row;
        if (value & ZERO) rails[1][row >> 5] |= 1 << row;
      });
    }
    this.stateLiterals = new Array<Literal[]>(table.states);
    codes.forEach((code, bit) => {
      for (const value of [ZERO, ONE]) {
        const first = code.findIndex((other) => (other & value) !== 0);
        if (first >= 0 && code[first] === value && first === code.findLastIndex((other) => (other & value) !== 0))
          this.stateLiterals[first] = [2 * this.stateBits[bit] + (value === ZERO ? 1 : 0)];
      }
    });
  }

  /** The rows of a set on which a literal can be true. */
  allowing(set: RowSet, literal: Literal): RowSet {
    return within(set, this.possible[literal]);
  }

  /** The cover, or nothing once it needs more than `mostLiterals`. */
  cover(on: RowSet, off: RowSet, mostLiterals: number): Literal[][] | undefined {
    const products: Literal[][] = [];
    let literals = 0;
    for (let open = on; open.length > 0;) {
      const product = this.expand(firstOf(open), open, off);
      literals += product.length + 1;
      if (literals > mostLiterals) return undefined;
      products.push(product);
      open = without(open, this.holding(open, product));
    }
    // A late product may hold all that an early one was made for.
    let open = on;
    return products.reverse().filter((product) => {
      const held = this.holding(open, product);
      open = without(open, held);
      return held.length > 0;
    });
  }

  /** The rows of a set on which a product is surely true. */
  private holding(set: RowSet, product: readonly Literal[]): RowSet {
    return product.reduce((rest, literal) => within(rest, this.possible[literal ^ 1], -1), set);
  }

  private literalsOf(row: number): Literal[] {
    const { from, when } = this.table.rows[row];
    const known = (signal: number, value: number): Literal[] =>
      value === ONE ? [2 * signal] : value === ZERO ? [2 * signal + 1] : [];
    this.stateLiterals[from] ??= this.codes.flatMap((code, bit) => known(this.stateBits[bit], code[from]));
    const literals = [...this.stateLiterals[from]];
    for (let input = 0; input < when.length; input++)
      if (when[input] !== '-') literals.push(2 * (CONSTANTS + input) + (when[input] === '0' ? 1 : 0));
    return literals;
  }

  /** A product that holds one row: each literal in turn shuts out the most off rows for the on rows that it loses. */
  private expand(row: number, on: RowSet, off: RowSet): Literal[] {
    let literals = this.literalsOf(row);
    const product: Literal[] = [];
    for (let [held, met] = [on, off]; met.length > 0;) {
      const [heldCount, metCount] = [sizeOf(held), sizeOf(met)];
      let [best, bestScore] = [-1, 0];
      literals = literals.filter((literal) => {
        const shut = metCount - countIn(met, this.possible[literal]);
        const score = shut && shut * (heldCount - countIn(held, this.possible[literal ^ 1]));
        if (score > bestScore) [best, bestScore] = [literal, score];
        return shut > 0;
      });
      if (best < 0) throw new Error('two rows that disagree cannot be told apart');
      product.push(best);
      held = this.holding(held, [best]);
      met = this.allowing(met, best);
    }
    for (let i = product.length - 2; i >= 0; i--) {
      const met = product.reduceRight((rest, literal, j) => (j === i ? rest : this.allowing(rest, literal)), off);
      if (met.length === 0) product.splice(i, 1);
    }
    return product.sort((a, b) => a - b);
  }
}
