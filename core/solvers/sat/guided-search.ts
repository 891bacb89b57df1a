import { CdclSolver } from '../cdcl.ts';
import { dimacsLiteral, internalLiteral, NO_CLAUSE, ORIGINAL } from '../clause-arena.ts';
import { type Formula, normalised, type SatSettings, type SatStatistics } from '../formula.ts';
import { type Occurrences, occurrencesOf } from '../occurrences.ts';
import { Propagator, UNASSIGNED } from '../propagator.ts';

const POLL_BRANCHES = 64;

/** Thrown out of a search at a limit. */
export class Stopped extends Error {}

/**
 * A tree search over all models, for counting and listing. It carries a model that agrees with its path, so one branch
 * of each node is known to be alive. For the other it tries the same model with the fewest changes, and else asks the
 * clause-learning solver, so it never wanders in a subtree without models.
 */
export class GuidedSearch {
  /** Normalised. */
  readonly formula: Formula;
  readonly occurrences: Occurrences;
  readonly propagator = new Propagator();
  /** By variable; 1 is true. */
  readonly model: Uint8Array;
  private readonly solver: CdclSolver;
  private readonly settings: SatSettings;
  private branches = 0;

  constructor(formula: Formula, settings: SatSettings) {
    this.formula = normalised(formula);
    this.occurrences = occurrencesOf(this.formula);
    this.model = new Uint8Array(formula.variables + 1);
    this.settings = settings;
    this.solver = new CdclSolver({ seed: settings.seed });
    this.solver.addFormula(this.formula);
  }

  get statistics(): SatStatistics {
    const { conflicts, decisions, propagations } = this.solver.statistics;
    return { conflicts, decisions, propagations, branches: this.branches };
  }

  /** Finds the first model and propagates the units. False if there is none. */
  begin(): boolean {
    if (!this.askSolver()) return false;
    const { propagator } = this;
    const { variables, starts } = this.formula;
    const literals = this.formula.literals.map(internalLiteral);
    propagator.reserve(variables + 1);
    for (let i = 1; i < starts.length; i++) {
      const clause = literals.subarray(starts[i - 1], starts[i]);
      if (clause.length > 1) propagator.watch(propagator.arena.add(clause, clause.length, ORIGINAL, 0));
      else if (propagator.values[clause[0]] === UNASSIGNED) propagator.assign(clause[0], NO_CLAUSE);
    }
    propagator.propagate();
    return true;
  }

  /** The variable's literal that is true in the model. */
  guide(variable: number): number {
    return 2 * variable + 1 - this.model[variable];
  }

  /** Opens a level, and tells whether propagation finds no conflict. */
  descend(literal: number): boolean {
    if (++this.branches % POLL_BRANCHES === 0 && this.poll()) throw new Stopped();
    this.propagator.decide(literal);
    return this.propagator.propagate() === NO_CLAUSE;
  }

  ascend(): void {
    this.propagator.undoTo(this.propagator.level - 1);
  }

  /** Makes the model agree with the last level, if any model does. It must agree with the levels before. */
  follow(): boolean {
    const { model } = this;
    const { trail, levelStarts, level, assigned } = this.propagator;
    const changed = [];
    for (let i = levelStarts[level - 1]; i < assigned; i++)
      if (this.guide(trail[i] >> 1) !== trail[i]) changed.push(trail[i]);
    for (const literal of changed) model[literal >> 1] ^= 1;
    if (changed.every((literal) => this.holdWithout(literal ^ 1))) return true;
    for (const literal of changed) model[literal >> 1] ^= 1;
    return this.askSolver();
  }

  /** Whether the model satisfies the clauses of a literal that has become false in it. */
  private holdWithout(literal: number): boolean {
    const { literals, starts } = this.formula;
    const { firsts, clauses } = this.occurrences;
    for (let i = firsts[literal]; i < firsts[literal + 1]; i++) {
      const end = starts[clauses[i] + 1];
      let at = starts[clauses[i]];
      while (at < end && this.model[Math.abs(literals[at])] !== Number(literals[at] > 0)) at++;
      if (at === end) return false;
    }
    return true;
  }

  private askSolver(): boolean {
    const { solver, model } = this;
    const { trail, levelStarts, level } = this.propagator;
    const answer = solver.solve({
      assumptions: Array.from(levelStarts.subarray(0, level), (start) => dimacsLiteral(trail[start])),
      conflictLimit: (this.settings.conflictLimit ?? Infinity) - solver.statistics.conflicts,
      shouldStop: () => this.poll(),
    });
    if (answer === 'unknown') throw new Stopped();
    if (answer === 'unsat') return false;
    for (let variable = 1; variable < model.length; variable++) model[variable] = Number(solver.value(variable));
    return true;
  }

  private poll(): boolean {
    this.settings.onProgress?.(this.statistics);
    return this.settings.shouldStop?.() ?? false;
  }
}

/** Yields once for each model, which is then in `search.model`. The search must have begun. */
export function* eachModel(search: GuidedSearch): Generator<void> {
  const { values } = search.propagator;
  const path: { literal: number; second: boolean }[] = [];
  for (let variable = 1; ;) {
    for (; variable <= search.formula.variables; variable++) {
      if (values[2 * variable] !== UNASSIGNED) continue;
      path.push({ literal: search.guide(variable), second: false });
      search.descend(search.guide(variable));
    }
    yield;
    for (let alive = false; !alive;) {
      const last = path.pop();
      if (!last) return;
      search.ascend();
      if (last.second) continue;
      path.push({ literal: last.literal ^ 1, second: true });
      alive = search.descend(last.literal ^ 1) && search.follow();
      variable = last.literal >> 1;
    }
  }
}
