import { Random } from '../logic/random.ts';
import { internalLiteral, NO_CLAUSE, ORIGINAL } from './clause-arena.ts';
import { collectGarbage, dropIdleClauses } from './clause-reduction.ts';
import { ConflictAnalysis } from './conflict-analysis.ts';
import type { Formula, SatAnswer } from './formula.ts';
import { grown } from './grow.ts';
import { Phases } from './phases.ts';
import type { ProofLog } from './proof/drat-writer.ts';
import { FALSE, Propagator, TRUE, UNASSIGNED } from './propagator.ts';
import { Restarts, type SearchMode } from './restarts.ts';
import { VariableOrder } from './variable-order.ts';
import { vivify } from './vivification.ts';

export type { SatAnswer };

export interface SolverSettings {
  /** 0, the default, starts with the variables in their order; any other seed shuffles them. */
  readonly seed?: number;
  readonly mode?: SearchMode;
  /** Gets all that is learnt and forgotten, and the empty clause once the formula itself is refuted. */
  readonly proof?: ProofLog;
}

export interface SolveOptions {
  /** Literals that hold for this call alone. */
  readonly assumptions?: readonly number[];
  /** The propagations after which this call gives up. Work, unlike time, gives the same answer on every run. */
  readonly workLimit?: number;
  readonly conflictLimit?: number;
  /** Asked every few milliseconds; true gives up. */
  readonly shouldStop?: () => boolean;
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

const FIRST_REDUCTION = 1000;
/** The conflicts between reductions, over the root of all conflicts so far. */
const REDUCTION_FACTOR = 8;
const REPHASE_UNIT = 1000;
/** For each propagation of the search: the propagations of vivification, and the visits of local search. */
const VIVIFY_EFFORT = 0.1;
const WALK_EFFORT = 2;
const POLL_PROPAGATIONS = 20_000;

/**
 * A conflict-driven clause-learning SAT solver. Literals are as in DIMACS: a variable's number, negative if negated.
 * Variables and clauses may be added between calls of `solve`, and what has been learnt is kept.
 */
export class CdclSolver {
  private readonly propagator = new Propagator();
  private readonly order = new VariableOrder();
  private readonly analysis = new ConflictAnalysis(this.propagator, this.order);
  private readonly phases = new Phases();
  private readonly schedule: Restarts;
  private readonly random: Random;
  private readonly shuffled: boolean;
  private readonly proof: ProofLog | undefined;
  private model: Uint8Array | undefined;
  private clauseBuffer = new Int32Array(0);
  /** By literal, 1 while it is in the clause buffer. */
  private buffered = new Uint8Array(0);
  private contradictory = false;
  private variables = 0;
  private decisions = 0;
  private conflicts = 0;
  private restarts = 0;
  private reductions = 0;
  private rephases = 0;
  private nextReduction = FIRST_REDUCTION;
  private nextRephase = REPHASE_UNIT;
  private lastReduction = 0;
  private propagationsAtReduction = 0;
  private propagationsAtRephase = 0;
  private unitsInProof = 0;

  constructor({ seed = 0, mode = 'alternating', proof }: SolverSettings = {}) {
    this.schedule = new Restarts(mode);
    this.random = new Random(seed);
    this.shuffled = seed !== 0;
    this.proof = proof;
  }

  get statistics(): SolverStatistics {
    const { variables, decisions, conflicts, restarts, reductions } = this;
    return { variables, decisions, propagations: this.propagator.propagations, conflicts, restarts, reductions };
  }

  /** Variables are numbered 1, 2, 3 and so on. */
  newVariable(): number {
    const variable = ++this.variables;
    if (variable >= this.clauseBuffer.length) this.reserve(Math.max(64, 2 * variable));
    this.order.insert(variable);
    if (this.shuffled) this.order.bump(variable, this.random.fraction() / 1000);
    return variable;
  }

  /** Adds the formula's clauses, and those of its variables that are new. */
  addFormula({ variables, literals, starts }: Formula): void {
    this.reserve(variables + 1);
    while (this.variables < variables) this.newVariable();
    for (let clause = 1; clause < starts.length; clause++) this.add(literals, starts[clause - 1], starts[clause]);
  }

  /** Repeated literals, tautologies and the empty clause are all allowed. */
  addClause(literals: ArrayLike<number>): void {
    for (let i = 0; i < literals.length; i++) this.checkLiteral(literals[i]);
    this.add(literals, 0, literals.length);
  }

  /** With assumptions, `unsat` means that no model agrees with them. */
  solve(options: SolveOptions = {}): SatAnswer {
    const { assumptions = [], workLimit = Infinity, conflictLimit = Infinity, shouldStop } = options;
    const { propagator } = this;
    for (const literal of assumptions) this.checkLiteral(literal);
    this.model = undefined;
    if (this.contradictory) return 'unsat';
    const assumed = Int32Array.from(assumptions.map(internalLiteral));
    const lastPropagation = propagator.propagations + workLimit;
    const lastConflict = this.conflicts + conflictLimit;
    let answer: SatAnswer;
    for (;;) {
      const pause = Math.min(lastPropagation, propagator.propagations + POLL_PROPAGATIONS);
      answer = this.search(assumed, pause, lastConflict);
      if (answer !== 'unknown' || propagator.propagations >= lastPropagation || this.conflicts >= lastConflict) break;
      if (shouldStop?.()) break;
      if (this.conflicts >= this.nextReduction) this.reduce(lastPropagation - propagator.propagations);
      else if (this.conflicts >= this.nextRephase) this.rephase();
      if (this.contradictory) return 'unsat';
    }
    this.backtrack(0);
    // Backtracking has saved every value as a phase, but for those of level 0.
    if (answer === 'sat') {
      const { trail, assigned } = propagator;
      for (let i = 0; i < assigned; i++) this.phases.saved[trail[i] >> 1] = ~trail[i] & 1;
      this.model = this.phases.saved.slice(0, this.variables + 1);
      this.phases.forgetTarget();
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

  private reserve(room: number): void {
    this.clauseBuffer = grown(this.clauseBuffer, room);
    this.buffered = grown(this.buffered, 2 * this.clauseBuffer.length);
    for (const part of [this.propagator, this.order, this.analysis, this.phases])
      part.reserve(this.clauseBuffer.length);
  }

  private add(literals: ArrayLike<number>, from: number, to: number): void {
    const { propagator, clauseBuffer, buffered } = this;
    let size = 0;
    let satisfied = this.contradictory;
    for (let i = from; i < to && !satisfied; i++) {
      const literal = internalLiteral(literals[i]);
      if (propagator.values[literal] === TRUE || buffered[literal ^ 1]) satisfied = true;
      else if (propagator.values[literal] !== FALSE && !buffered[literal])
        buffered[(clauseBuffer[size++] = literal)] = 1;
    }
    for (let i = 0; i < size; i++) buffered[clauseBuffer[i]] = 0;
    if (satisfied) return;
    if (size === 0) return this.refute();
    if (size < to - from) this.proof?.add(clauseBuffer, 0, size);
    if (size === 1) propagator.assign(clauseBuffer[0], NO_CLAUSE);
    else propagator.watch(propagator.arena.add(clauseBuffer, size, ORIGINAL, 0));
  }

  /** Searches until there is an answer, a limit is reached, or a reduction or rephasing is due. */
  private search(assumptions: Int32Array, lastPropagation: number, lastConflict: number): SatAnswer {
    const { propagator, schedule } = this;
    const pause = Math.min(lastConflict, this.nextReduction, this.nextRephase);
    for (;;) {
      const conflict = propagator.propagate();
      const { level } = propagator;
      if (conflict !== NO_CLAUSE) {
        this.conflicts++;
        if (level === 0) {
          this.refute();
          return 'unsat';
        }
        this.learn(conflict);
      } else if (level < assumptions.length) {
        const assumption = assumptions[level];
        if (propagator.values[assumption] === FALSE) return 'unsat';
        propagator.openLevel();
        if (propagator.values[assumption] === UNASSIGNED) propagator.assign(assumption, NO_CLAUSE);
      } else if (propagator.assigned === this.variables) return 'sat';
      else if (propagator.propagations >= lastPropagation || this.conflicts >= pause) return 'unknown';
      else if (schedule.due(propagator.propagations)) this.restart(assumptions.length);
      else this.decide();
    }
  }

  private learn(conflict: number): void {
    const { propagator, analysis, schedule } = this;
    const now = this.conflicts << 1;
    if (schedule.stable) this.phases.noteTrail(propagator.trail, propagator.levelStarts[propagator.level - 1]);
    analysis.analyze(conflict, now);
    schedule.noteConflict(analysis.glue);
    this.order.decay();
    this.backtrack(analysis.jumpLevel);
    this.proof?.add(analysis.learnt, 0, analysis.size);
    let reason = NO_CLAUSE;
    if (analysis.size > 1) {
      reason = propagator.arena.add(analysis.learnt, analysis.size, analysis.glue, now);
      propagator.watch(reason);
    }
    propagator.assign(analysis.learnt[0], reason);
  }

  /** Keeps the decisions that would be taken again at once. */
  private restart(assumed: number): void {
    const { trail, levelStarts, level, values } = this.propagator;
    const { activity } = this.order;
    const rival = activity[this.order.next(values)];
    let kept = assumed;
    while (!this.schedule.stable && kept < level && activity[trail[levelStarts[kept]] >> 1] > rival) kept++;
    this.restarts++;
    this.backtrack(kept);
  }

  private reduce(workLeft: number): void {
    const { propagator, proof, conflicts } = this;
    this.backtrack(0);
    dropIdleClauses(propagator, (conflicts - (conflicts - this.lastReduction) / 4) << 1, this.lastReduction << 1);
    const work = VIVIFY_EFFORT * (propagator.propagations - this.propagationsAtReduction);
    if (!vivify(propagator, Math.min(work, workLeft), proof)) return this.refute();
    // Their reasons are about to go, so the proof needs the units as clauses.
    for (; proof && this.unitsInProof < propagator.assigned; this.unitsInProof++)
      proof.add(propagator.trail, this.unitsInProof, this.unitsInProof + 1);
    collectGarbage(propagator, proof);
    this.reductions++;
    this.lastReduction = conflicts;
    this.nextReduction = conflicts + Math.ceil(REDUCTION_FACTOR * Math.sqrt(conflicts));
    this.propagationsAtReduction = propagator.propagations;
  }

  private rephase(): void {
    const { propagator } = this;
    this.backtrack(0);
    this.phases.reset(propagator, this.random, WALK_EFFORT * (propagator.propagations - this.propagationsAtRephase));
    this.nextRephase = this.conflicts + REPHASE_UNIT * (++this.rephases + 1);
    this.propagationsAtRephase = propagator.propagations;
  }

  private decide(): void {
    const variable = this.order.next(this.propagator.values);
    const phases = this.schedule.stable ? this.phases.target : this.phases.saved;
    this.order.pop();
    this.decisions++;
    this.propagator.decide(2 * variable + 1 - phases[variable]);
  }

  private backtrack(level: number): void {
    const { propagator, order } = this;
    if (level >= propagator.level) return;
    const { trail, assigned } = propagator;
    const { saved } = this.phases;
    for (let i = propagator.levelStarts[level]; i < assigned; i++) {
      saved[trail[i] >> 1] = ~trail[i] & 1;
      order.insert(trail[i] >> 1);
    }
    propagator.undoTo(level);
  }

  private refute(): void {
    this.contradictory = true;
    this.proof?.add(this.clauseBuffer, 0, 0);
  }

  private checkLiteral(literal: number): void {
    if (!Number.isInteger(literal) || literal === 0 || Math.abs(literal) > this.variables)
      throw new RangeError(`${literal} is not a literal of the solver's ${this.variables} variables`);
  }
}
