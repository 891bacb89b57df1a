import { NO_CLAUSE, ORIGINAL } from './clause-arena.ts';
import { reduceClauses } from './clause-reduction.ts';
import { ConflictAnalysis } from './conflict-analysis.ts';
import { grown } from './grow.ts';
import { FALSE, Propagator, TRUE, UNASSIGNED } from './propagator.ts';
import { VariableOrder } from './variable-order.ts';

export type SatAnswer = 'sat' | 'unsat' | 'unknown';

export interface SolveOptions {
  /** Literals that hold for this call alone. */
  readonly assumptions?: readonly number[];
  /** The propagations after which this call gives up. Work, unlike time, gives the same answer on every run. */
  readonly workLimit?: number;
}

/** Totals over the solver's life. */
export interface SolverStatistics {
  readonly variables: number;
  readonly decisions: number;
  readonly propagations: number;
  readonly conflicts: number;
  readonly restarts: number;
  readonly reductions: number;
}

const RESTART_UNIT = 100;
const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 100;

/**
 * A conflict-driven clause-learning SAT solver. Literals are as in DIMACS: a variable's number, negative if negated.
 * Variables and clauses may be added between calls of `solve`, and what has been learnt is kept.
 */
export class CdclSolver {
  private readonly propagator = new Propagator();
  private readonly order = new VariableOrder();
  private readonly analysis = new ConflictAnalysis(this.propagator, this.order);
  /** By variable, 1 if it was true when last assigned. A decision takes that value again. */
  private phases = new Uint8Array(0);
  private model: Uint8Array | undefined;
  private readonly clauseBuffer: number[] = [];
  /** By literal, 1 while it is in the clause buffer. */
  private buffered = new Uint8Array(0);
  private contradictory = false;
  private variables = 0;
  private decisions = 0;
  private conflicts = 0;
  private restarts = 0;
  private reductions = 0;
  private lastReduction = 0;

  get statistics(): SolverStatistics {
    const { variables, decisions, conflicts, restarts, reductions } = this;
    return { variables, decisions, propagations: this.propagator.propagations, conflicts, restarts, reductions };
  }

  /** Variables are numbered 1, 2, 3 and so on. */
  newVariable(): number {
    const variable = ++this.variables;
    if (variable >= this.phases.length) {
      const room = Math.max(64, 2 * variable);
      this.phases = grown(this.phases, room);
      this.buffered = grown(this.buffered, 2 * room);
      for (const part of [this.propagator, this.order, this.analysis]) part.reserve(room);
    }
    this.order.insert(variable);
    return variable;
  }

  /** Repeated literals, tautologies and the empty clause are all allowed. */
  addClause(literals: ArrayLike<number>): void {
    const { propagator, clauseBuffer, buffered } = this;
    for (let i = 0; i < literals.length; i++) this.checkLiteral(literals[i]);
    let size = 0;
    let satisfied = false;
    for (let i = 0; i < literals.length; i++) {
      const literal = internalLiteral(literals[i]);
      if (propagator.values[literal] === TRUE || buffered[literal ^ 1]) satisfied = true;
      if (propagator.values[literal] === FALSE || buffered[literal]) continue;
      buffered[literal] = 1;
      clauseBuffer[size++] = literal;
    }
    for (let i = 0; i < size; i++) buffered[clauseBuffer[i]] = 0;
    if (satisfied) return;
    if (size === 0) this.contradictory = true;
    else if (size === 1) propagator.assign(clauseBuffer[0], NO_CLAUSE);
    else propagator.watch(propagator.arena.add(clauseBuffer, size, ORIGINAL, 0));
  }

  /** With assumptions, `unsat` means that no model agrees with them. */
  solve({ assumptions = [], workLimit = Infinity }: SolveOptions = {}): SatAnswer {
    for (const literal of assumptions) this.checkLiteral(literal);
    this.model = undefined;
    if (this.contradictory) return 'unsat';
    const answer = this.search(assumptions.map(internalLiteral), this.propagator.propagations + workLimit);
    this.backtrack(0);
    // Backtracking has saved every value as a phase, but for those of level 0.
    if (answer === 'sat') {
      const { trail, assigned } = this.propagator;
      for (let i = 0; i < assigned; i++) this.phases[trail[i] >> 1] = ~trail[i] & 1;
      this.model = this.phases.slice(0, this.variables + 1);
    }
    return answer;
  }

  /** The value of a variable, or of a literal, in the model that the last call of `solve` found. */
  value(literal: number): boolean {
    this.checkLiteral(literal);
    if (!this.model || Math.abs(literal) >= this.model.length)
      throw new Error(`the last search found no model that holds variable ${Math.abs(literal)}`);
    return (this.model[Math.abs(literal)] === 1) === literal > 0;
  }

  private search(assumptions: readonly number[], lastPropagation: number): SatAnswer {
    const { propagator } = this;
    let run = 1;
    let nextRestart = this.conflicts + RESTART_UNIT;
    for (;;) {
      const conflict = propagator.propagate();
      const level = propagator.levelStarts.length;
      if (conflict !== NO_CLAUSE) {
        this.conflicts++;
        if (level === 0) {
          this.contradictory = true;
          return 'unsat';
        }
        this.learn(conflict);
      } else if (level < assumptions.length) {
        const assumption = assumptions[level];
        if (propagator.values[assumption] === FALSE) return 'unsat';
        propagator.openLevel();
        if (propagator.values[assumption] === UNASSIGNED) propagator.assign(assumption, NO_CLAUSE);
      } else if (propagator.assigned === this.variables) {
        return 'sat';
      } else if (propagator.propagations >= lastPropagation) {
        return 'unknown';
      } else if (this.conflicts >= nextRestart) {
        this.restarts++;
        nextRestart = this.conflicts + RESTART_UNIT * luby(++run);
        this.backtrack(assumptions.length);
      } else {
        if (this.conflicts - this.lastReduction >= FIRST_REDUCTION + REDUCTION_GROWTH * this.reductions) this.reduce();
        this.decide();
      }
    }
  }

  private learn(conflict: number): void {
    const { propagator, analysis } = this;
    analysis.analyze(conflict, this.conflicts);
    this.order.decay();
    this.backtrack(analysis.jumpLevel);
    let reason = NO_CLAUSE;
    if (analysis.size > 1) {
      reason = propagator.arena.add(analysis.learnt, analysis.size, analysis.glue, this.conflicts);
      propagator.watch(reason);
    }
    propagator.assign(analysis.learnt[0], reason);
  }

  private reduce(): void {
    reduceClauses(this.propagator, (this.lastReduction + this.conflicts) / 2);
    this.lastReduction = this.conflicts;
    this.reductions++;
  }

  private decide(): void {
    const { propagator } = this;
    let variable = this.order.pop();
    while (propagator.values[2 * variable] !== UNASSIGNED) variable = this.order.pop();
    this.decisions++;
    propagator.openLevel();
    propagator.assign(2 * variable + 1 - this.phases[variable], NO_CLAUSE);
  }

  private backtrack(level: number): void {
    const { trail, assigned, levelStarts } = this.propagator;
    if (level >= levelStarts.length) return;
    for (let i = levelStarts[level]; i < assigned; i++) {
      this.phases[trail[i] >> 1] = ~trail[i] & 1;
      this.order.insert(trail[i] >> 1);
    }
    this.propagator.undoTo(level);
  }

  private checkLiteral(literal: number): void {
    if (!Number.isInteger(literal) || literal === 0 || Math.abs(literal) > this.variables)
      throw new RangeError(`${literal} is not a literal of the solver's ${this.variables} variables`);
  }
}

function internalLiteral(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

/** 1, 1, 2, 1, 1, 2, 4, 1, ... from index 1: each power of two follows two copies of the sequence up to the one before. */
function luby(index: number): number {
  const half = 1 << (31 - Math.clz32(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}
