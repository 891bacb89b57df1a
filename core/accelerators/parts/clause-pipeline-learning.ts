import { cyclesUntilStop, poll, type Outcome, type RunControl } from '../architecture.ts';
import type { Clause, PlacedFormula } from './clause-pipeline-bus.ts';

/** What the hardware did from one request until it met a conflict or a solution. */
export interface Descent {
  readonly cycles: number;
  readonly solved: boolean;
  readonly decisions: number;
  /** The clauses whose modules set a bit, in any order. */
  readonly fired: readonly Clause[];
}

/** After a conflict: the level to go back to, and a clause whose first literal is implied there. */
export interface Lesson {
  readonly level: number;
  readonly clause: Clause;
}

/** The host's copy of the assignment, with the reason and the level of each variable. */
export class ImplicationGraph {
  /** By code. */
  readonly isSet: Uint8Array;
  level = 0;
  private readonly levels: Int32Array;
  private readonly reasons: Clause[] = [];
  private readonly trail: number[] = [];

  constructor(variables: number) {
    this.isSet = new Uint8Array(2 * variables);
    this.levels = new Int32Array(variables);
  }

  private set(code: number, reason: Clause): void {
    this.isSet[code] = 1;
    this.levels[code >> 1] = this.level;
    this.reasons[code >> 1] = reason;
    this.trail.push(code);
  }

  /**
   * Puts the clauses that fired in order, and returns the one that is false, if any. The hardware decides only at a fixed
   * point, and by a known rule, so when none of the clauses can be next a decision was.
   */
  follow({ fired, decisions }: Descent): Clause | undefined {
    const { isSet } = this;
    const lastLevel = this.level + decisions;
    for (let waiting = fired; ;) {
      const before = this.trail.length;
      const later: Clause[] = [];
      for (const clause of waiting) {
        const open = clause.filter((code) => !isSet[code ^ 1]);
        if (open.length === 0) return clause;
        if (open.length > 1) later.push(clause);
        else if (!isSet[open[0]]) this.set(open[0], clause);
      }
      waiting = later;
      if (this.trail.length > before) continue;
      if (this.level === lastLevel) return undefined;
      let code = 1;
      while (isSet[code] || isSet[code - 1]) code += 2;
      this.level++;
      this.set(code, []);
    }
  }

  /** Resolves back to the first unique implication point, jumps back, and sets the literal that the new clause implies. */
  learn(conflict: Clause): Lesson {
    const { levels, trail } = this;
    const seen = new Set<number>();
    const earlier: number[] = [];
    let [open, at, reason] = [0, trail.length, conflict];
    do {
      for (const code of reason) {
        if (seen.has(code >> 1) || levels[code >> 1] === 0) continue;
        seen.add(code >> 1);
        if (levels[code >> 1] === this.level) open++;
        else earlier.push(code);
      }
      do at--;
      while (at > 0 && !seen.has(trail[at] >> 1));
      reason = this.reasons[trail[at] >> 1];
    } while (--open > 0);
    const clause = [trail[at] ^ 1, ...earlier];
    this.level = earlier.reduce((highest, code) => Math.max(highest, levels[code >> 1]), 0);
    while (trail.length > 0 && levels[trail[trail.length - 1] >> 1] > this.level) this.isSet[trail.pop() ?? 0] = 0;
    this.set(clause[0], clause);
    return { level: this.level, clause };
  }
}

/** The host's side of hardware that searches until a conflict. */
export interface Descender {
  /** Gives the hardware the clause if it has room, and says whether. */
  keep(clause: Clause): Promise<boolean>;
  /** The first descent has no lesson. */
  descend(graph: ImplicationGraph, lesson?: Lesson): Promise<Descent>;
}

/** It ends even if the hardware keeps no clause, as each lesson lengthens the trail of a lower level. */
export async function solveByLearning(
  formula: PlacedFormula,
  variables: number,
  host: Descender,
  control: RunControl,
): Promise<Outcome> {
  const graph = new ImplicationGraph(variables);
  const figures = { decisions: 0, conflicts: 0, clausesAdded: 0 };
  let cycles = 0;
  try {
    for (let lesson: Lesson | undefined; ;) {
      poll(control, 0, cycles);
      const descent = await host.descend(graph, lesson);
      cycles += descent.cycles;
      figures.decisions += descent.decisions;
      const conflict = graph.follow(descent);
      if (descent.solved === (conflict !== undefined))
        throw new Error("the accelerator's implications do not lead to its result");
      if (!conflict)
        return { answer: 'sat', model: formula.modelOf((place) => graph.isSet[2 * place] === 1), cycles, figures };
      figures.conflicts++;
      if (graph.level === 0) return { answer: 'unsat', cycles, figures };
      lesson = graph.learn(conflict);
      if (await host.keep(lesson.clause)) figures.clausesAdded++;
    }
  } catch (error) {
    return { answer: 'unknown', cycles: cycles + cyclesUntilStop(error), figures };
  }
}
