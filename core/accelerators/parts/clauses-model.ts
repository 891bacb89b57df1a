import { internalLiteral } from '../../solvers/clause-arena.ts';
import { clauseCount, type Formula } from '../../solvers/formula.ts';
import { occurrencesOf } from '../../solvers/occurrences.ts';

/** What a true literal adds to its clause's counter, where a free one adds 1. No wired clause is this long. */
export const HOLDS = 2 ** 18;

/** The literals that a model visits between two polls: a few milliseconds of work. */
const WORK_BETWEEN_POLLS = 2 ** 20;

/**
 * The model of `wireClauses` and `wireImplications`. The hardware evaluates every clause in every cycle; here a counter
 * for each clause follows the assignments, so a cycle costs only as much as changes in it. Literals are internal ones:
 * `2 * variable`, plus 1 if negative.
 */
export class ClauseCounters {
  /** By literal: 1 if it is true. */
  readonly holds: Uint8Array;
  /** By clause: its free literals, plus HOLDS for each true one. So 0 is a falsified clause, and 1 a unit. */
  readonly counters: Float64Array;
  readonly literals: Int32Array;
  readonly starts: Int32Array;
  /** The clauses with literal `l` are `occurrences[firsts[l]..firsts[l + 1])`. */
  readonly firsts: Int32Array;
  readonly occurrences: Int32Array;
  /** How many clauses are not satisfied, and how many of those are falsified. */
  open: number;
  falsified = 0;
  /** The unit clauses that `findUnits` found, and the free literal of each. */
  readonly units: Int32Array;
  readonly unitLiterals: Int32Array;
  /** A model adds what else it does, so that polls stay evenly spaced. */
  work = WORK_BETWEEN_POLLS;
  /** Every unit clause is among the suspects. */
  private readonly suspects: Int32Array;
  private readonly isSuspect: Uint8Array;
  private suspectCount = 0;

  constructor(formula: Formula) {
    const clauses = clauseCount(formula);
    ({ firsts: this.firsts, clauses: this.occurrences } = occurrencesOf(formula));
    this.literals = formula.literals.map(internalLiteral);
    this.starts = formula.starts;
    this.holds = new Uint8Array(2 * formula.variables + 2);
    this.counters = Float64Array.from({ length: clauses }, (_, at) => this.starts[at + 1] - this.starts[at]);
    this.open = clauses;
    [this.units, this.unitLiterals, this.suspects] = [0, 1, 2].map(() => new Int32Array(clauses));
    this.isSuspect = new Uint8Array(clauses);
    this.counters.forEach((counter, clause) => counter === 1 && this.suspect(clause));
  }

  isFree(literal: number): boolean {
    return (this.holds[literal] | this.holds[literal ^ 1]) === 0;
  }

  /** A bit for each variable: 1 if it is true, or with `sign` 1, if it is false. */
  values(sign = 0): Uint8Array {
    return new Uint8Array(this.holds.length / 2 - 1).map((_, cell) => this.holds[2 * cell + 2 + sign]);
  }

  /** True at the first call, and then whenever enough work was done. */
  isPollDue(): boolean {
    if (++this.work < WORK_BETWEEN_POLLS) return false;
    this.work = 0;
    return true;
  }

  /** Makes a free literal true. */
  assign(literal: number): void {
    const { counters, firsts, occurrences } = this;
    this.holds[literal] = 1;
    let closed = 0;
    for (let at = firsts[literal], end = firsts[literal + 1]; at < end; at++) {
      const before = counters[occurrences[at]];
      counters[occurrences[at]] = before + HOLDS - 1;
      closed += Number(before < HOLDS);
    }
    this.open -= closed;
    for (let at = firsts[literal ^ 1], end = firsts[(literal ^ 1) + 1]; at < end; at++) {
      const after = --counters[occurrences[at]];
      if (after === 1) this.suspect(occurrences[at]);
      else if (after === 0) this.falsified++;
    }
    this.work += firsts[(literal | 1) + 1] - firsts[literal & ~1];
  }

  /** Makes a true literal free. */
  release(literal: number): void {
    const { counters, firsts, occurrences } = this;
    this.holds[literal] = 0;
    let opened = 0;
    for (let at = firsts[literal], end = firsts[literal + 1]; at < end; at++) {
      const after = (counters[occurrences[at]] -= HOLDS - 1);
      opened += Number(after < HOLDS);
      if (after === 1) this.suspect(occurrences[at]);
    }
    this.open += opened;
    for (let at = firsts[literal ^ 1], end = firsts[(literal ^ 1) + 1]; at < end; at++) {
      if (counters[occurrences[at]]++ !== 0) continue;
      this.falsified--;
      this.suspect(occurrences[at]);
    }
  }

  /** Fills `units` and `unitLiterals`, and returns how many there are. The caller must then `imply` them. */
  findUnits(): number {
    const { counters, suspects, literals, holds } = this;
    let count = 0;
    for (let next = 0; next < this.suspectCount; next++) {
      const clause = suspects[next];
      this.isSuspect[clause] = 0;
      if (counters[clause] !== 1) continue;
      let at = this.starts[clause];
      while (holds[literals[at] ^ 1] === 1) at++;
      this.units[count] = clause;
      this.unitLiterals[count++] = literals[at];
    }
    this.suspectCount = 0;
    return count;
  }

  /** One cycle of implications, in which 1 wins over 0. Adds the literals to a trail, and returns its new length. */
  imply(unitCount: number, trail: Int32Array, length: number): number {
    for (let sign = 0; sign < 2; sign++)
      for (let at = 0; at < unitCount; at++) {
        const literal = this.unitLiterals[at];
        if ((literal & 1) === sign && this.isFree(literal)) this.assign((trail[length++] = literal));
      }
    return length;
  }

  private suspect(clause: number): void {
    if (this.isSuspect[clause] === 1) return;
    this.isSuspect[clause] = 1;
    this.suspects[this.suspectCount++] = clause;
  }
}
