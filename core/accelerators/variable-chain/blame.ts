import type { ClauseCounters } from '../parts/clauses-model.ts';

/** The model of the circuit that finds the decisions behind a conflict. */
export class Blame {
  /** By variable. */
  readonly blamed: Uint8Array;
  private readonly clauses: ClauseCounters;
  /** The clauses that implied a variable in one cycle, as a list that ends in -1. */
  private readonly firstReason: Int32Array;
  private readonly nextReason: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;

  constructor(clauses: ClauseCounters, variables: number) {
    this.clauses = clauses;
    this.blamed = new Uint8Array(variables + 1);
    this.firstReason = new Int32Array(variables + 1).fill(-1);
    this.nextReason = new Int32Array(clauses.counters.length);
    this.queue = new Int32Array(variables);
  }

  /** Call it after the units were implied. One that lost to another clause holds no true literal, so it is no reason. */
  noteReasons(unitCount: number): void {
    const { units, unitLiterals, holds } = this.clauses;
    for (let at = 0; at < unitCount; at++) {
      const literal = unitLiterals[at];
      if (holds[literal] === 0) continue;
      this.nextReason[units[at]] = this.firstReason[literal >> 1];
      this.firstReason[literal >> 1] = units[at];
    }
  }

  forget(variable: number): void {
    this.blamed[variable] = 0;
    this.firstReason[variable] = -1;
  }

  /** Spreads blame from the first falsified clause, and returns the cycles in which it reached a new variable. */
  trace(): number {
    const first = this.clauses.counters.indexOf(0);
    this.clauses.work += first;
    this.queued = 0;
    this.accuse(first);
    let cycles = 0;
    for (let at = 0; at < this.queued; cycles++)
      for (const end = this.queued; at < end; at++)
        for (let reason = this.firstReason[this.queue[at]]; reason >= 0; reason = this.nextReason[reason])
          this.accuse(reason);
    return cycles;
  }

  private accuse(clause: number): void {
    const { literals, starts } = this.clauses;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      const variable = literals[at] >> 1;
      if (this.blamed[variable] === 0) this.queue[this.queued++] = variable;
      this.blamed[variable] = 1;
    }
  }
}
