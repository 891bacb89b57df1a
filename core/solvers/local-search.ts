import type { Random } from '../logic/random.ts';
import type { Formula } from './formula.ts';
import { type Occurrences, occurrencesOf } from './occurrences.ts';

/** WalkSAT's chance of a random step when every flip breaks a clause. */
const NOISE = 0.5;

/**
 * A full assignment that changes one flip at a time. The formula must be normalised and have no empty clause.
 *
 * Each clause keeps the number of its true literals and the exclusive or of their variables. When one is left, that
 * names it, so the number of clauses that a flip would break is kept up without reading any clause.
 */
export class LocalSearch {
  /** By variable; 1 is true. */
  readonly values: Uint8Array;
  falseCount = 0;
  fewestFalse = 0;
  /** Clauses visited: the measure of work. */
  visits = 0;
  private readonly formula: Formula;
  private readonly random: Random;
  private readonly occurrences: Occurrences;
  /** Two numbers a clause: the count and the exclusive or. A false clause has its place in `falseClauses` instead. */
  private readonly supports: Int32Array;
  private readonly falseClauses: Int32Array;
  private readonly breaks: Int32Array;
  private readonly gains: Int32Array;
  private readonly best: Uint8Array;
  /** The flips since `best`, as many as fit. */
  private readonly flipped: Int32Array;
  private flippedCount = 0;

  constructor(formula: Formula, random: Random) {
    this.formula = formula;
    this.random = random;
    this.occurrences = occurrencesOf(formula);
    this.supports = new Int32Array(2 * formula.starts.length);
    this.falseClauses = new Int32Array(formula.starts.length);
    this.values = new Uint8Array(formula.variables + 1);
    this.best = new Uint8Array(formula.variables + 1);
    this.breaks = new Int32Array(formula.variables + 1);
    this.gains = new Int32Array(formula.variables + 1);
    this.flipped = new Int32Array(formula.variables + 1);
  }

  start(values: Uint8Array): void {
    const { supports, breaks } = this;
    const { literals, starts } = this.formula;
    this.values.set(values);
    this.best.set(values);
    breaks.fill(0);
    this.falseCount = this.flippedCount = 0;
    for (let clause = 0; clause + 1 < starts.length; clause++) {
      let count = 0;
      let variables = 0;
      for (let at = starts[clause]; at < starts[clause + 1]; at++) {
        if (values[Math.abs(literals[at])] !== Number(literals[at] > 0)) continue;
        count++;
        variables ^= Math.abs(literals[at]);
      }
      supports[2 * clause] = count;
      supports[2 * clause + 1] = count > 0 ? variables : this.falseCount;
      if (count === 0) this.falseClauses[this.falseCount++] = clause;
      if (count === 1) breaks[variables]++;
    }
    this.fewestFalse = this.falseCount;
    this.visits += starts.length;
  }

  /** The assignment with the fewest false clauses since the start. */
  bestValues(): Uint8Array {
    return this.best;
  }

  /** WalkSAT: in a random false clause, a variable that breaks nothing, else a random one or one that breaks least. */
  walkChoice(): number {
    const { random, breaks } = this;
    const { literals, starts } = this.formula;
    const clause = this.falseClauses[random.below(this.falseCount)];
    const first = starts[clause];
    const size = starts[clause + 1] - first;
    let chosen = Math.abs(literals[first]);
    for (let at = first + 1, ties = 1; at < first + size; at++) {
      const variable = Math.abs(literals[at]);
      if (breaks[variable] < breaks[chosen]) ties = 0;
      if (breaks[variable] <= breaks[chosen] && (++ties === 1 || random.below(ties) === 0)) chosen = variable;
    }
    return breaks[chosen] > 0 && random.chance(NOISE) ? Math.abs(literals[first + random.below(size)]) : chosen;
  }

  /** GSAT: one of the variables whose flip leaves the fewest false clauses. */
  greedyChoice(): number {
    const { gains, breaks, falseClauses } = this;
    const { literals, starts } = this.formula;
    for (let variable = 1; variable < gains.length; variable++) gains[variable] = -breaks[variable];
    for (let i = 0; i < this.falseCount; i++)
      for (let at = starts[falseClauses[i]]; at < starts[falseClauses[i] + 1]; at++) gains[Math.abs(literals[at])]++;
    let chosen = 1;
    for (let variable = 2, ties = 1; variable < gains.length; variable++) {
      if (gains[variable] > gains[chosen]) ties = 0;
      if (gains[variable] >= gains[chosen] && this.random.below(++ties) === 0) chosen = variable;
    }
    this.visits += gains.length + this.falseCount;
    return chosen;
  }

  flip(variable: number): void {
    const { supports, breaks, falseClauses } = this;
    const { firsts, clauses } = this.occurrences;
    const made = 2 * variable + this.values[variable];
    this.values[variable] ^= 1;
    let { falseCount } = this;
    for (let i = firsts[made], end = firsts[made + 1]; i < end; i++) {
      const at = clauses[i] << 1;
      const count = supports[at]++;
      if (count === 0) {
        const last = falseClauses[--falseCount];
        falseClauses[(supports[2 * last + 1] = supports[at | 1])] = last;
        supports[at | 1] = 0;
        breaks[variable]++;
      } else if (count === 1) breaks[supports[at | 1]]--;
      supports[at | 1] ^= variable;
    }
    for (let i = firsts[made ^ 1], end = firsts[(made ^ 1) + 1]; i < end; i++) {
      const at = clauses[i] << 1;
      const count = --supports[at];
      supports[at | 1] ^= variable;
      if (count === 0) {
        supports[at | 1] = falseCount;
        falseClauses[falseCount++] = at >> 1;
        breaks[variable]--;
      } else if (count === 1) breaks[supports[at | 1]]++;
    }
    this.falseCount = falseCount;
    this.visits += 4 + firsts[2 * variable + 2] - firsts[2 * variable];
    this.noteFlip(variable);
  }

  /** Replaying the flips keeps the best assignment at a constant cost for each. */
  private noteFlip(variable: number): void {
    const { flipped, best } = this;
    if (this.flippedCount < flipped.length) flipped[this.flippedCount++] = variable;
    if (this.falseCount >= this.fewestFalse) return;
    if (this.flippedCount === flipped.length) best.set(this.values);
    else for (let i = 0; i < this.flippedCount; i++) best[flipped[i]] ^= 1;
    this.flippedCount = 0;
    this.fewestFalse = this.falseCount;
  }
}
