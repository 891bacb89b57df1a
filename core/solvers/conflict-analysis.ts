import { GLUE, LAST_USED, LITERALS, NO_CLAUSE } from './clause-arena.ts';
import { grown } from './grow.ts';
import type { Propagator } from './propagator.ts';
import type { VariableOrder } from './variable-order.ts';

const UNMARKED = 0;
/** In the learnt clause, or implied by its literals. */
const IMPLIED = 1;
const NOT_IMPLIED = 2;
const MAX_MINIMIZE_DEPTH = 200;

/**
 * Learns a clause from a conflict.
 *
 * The false clause is resolved with the reasons of its literals, latest first, until one literal of the present level
 * is left (the first unique implication point). After a jump back to the highest of the other levels, the clause is
 * unit. A literal is then dropped if every path back through the reasons ends in other literals of the clause.
 */
export class ConflictAnalysis {
  /** The last clause learnt: first the literal that it asserts, then one of `jumpLevel`. */
  learnt = new Int32Array(0);
  size = 0;
  glue = 0;
  jumpLevel = 0;
  private marks = new Uint8Array(0);
  private marked = new Int32Array(0);
  private markedCount = 0;
  private levelStamps = new Float64Array(0);
  private stamp = 0;
  private readonly propagator: Propagator;
  private readonly order: VariableOrder;

  constructor(propagator: Propagator, order: VariableOrder) {
    this.propagator = propagator;
    this.order = order;
  }

  reserve(variables: number): void {
    this.learnt = grown(this.learnt, variables);
    this.marks = grown(this.marks, variables);
    this.marked = grown(this.marked, variables);
  }

  analyze(conflict: number, now: number): void {
    this.levelStamps = grown(this.levelStamps, this.propagator.levelStarts.length + 1);
    this.resolve(conflict, now);
    this.minimize();
    this.glue = this.stampLevels(this.learnt, 0, this.size);
    this.findJumpLevel();
  }

  private resolve(conflict: number, now: number): void {
    const { marks, learnt } = this;
    const { trail, levels, reasons, levelStarts, arena } = this.propagator;
    const { words } = arena;
    let index = this.propagator.assigned;
    let open = 0;
    this.size = 1;
    for (let clause = conflict, skipped = 0; ; skipped = 1) {
      const end = clause + LITERALS + words[clause];
      words[clause + LAST_USED] = now;
      if (words[clause + GLUE] > 2)
        words[clause + GLUE] = Math.min(words[clause + GLUE], this.stampLevels(words, clause + LITERALS, end));
      for (let at = clause + LITERALS + skipped; at < end; at++) {
        const variable = words[at] >> 1;
        if (marks[variable] !== UNMARKED || levels[variable] === 0) continue;
        this.order.bump(variable);
        if (levels[variable] === levelStarts.length) {
          marks[variable] = IMPLIED;
          open++;
        } else {
          this.mark(variable, IMPLIED);
          learnt[this.size++] = words[at];
        }
      }
      do index--;
      while (marks[trail[index] >> 1] === UNMARKED);
      marks[trail[index] >> 1] = UNMARKED;
      if (--open === 0) break;
      clause = reasons[trail[index] >> 1];
    }
    learnt[0] = trail[index] ^ 1;
  }

  private minimize(): void {
    const { learnt } = this;
    this.stampLevels(learnt, 1, this.size);
    let kept = 1;
    for (let i = 1; i < this.size; i++) if (!this.followsFromClause(learnt[i] >> 1, 0)) learnt[kept++] = learnt[i];
    this.size = kept;
    while (this.markedCount > 0) this.marks[this.marked[--this.markedCount]] = UNMARKED;
  }

  private followsFromClause(variable: number, depth: number): boolean {
    const { levels, reasons, arena } = this.propagator;
    const { words } = arena;
    const reason = reasons[variable];
    // On a level with no literal of the clause, some path ends in that level's decision.
    if (reason === NO_CLAUSE || depth > MAX_MINIMIZE_DEPTH || this.levelStamps[levels[variable]] !== this.stamp)
      return false;
    for (let at = reason + LITERALS + 1, end = reason + LITERALS + words[reason]; at < end; at++) {
      const cause = words[at] >> 1;
      if (levels[cause] === 0) continue;
      if (this.marks[cause] === UNMARKED)
        this.mark(cause, this.followsFromClause(cause, depth + 1) ? IMPLIED : NOT_IMPLIED);
      if (this.marks[cause] === NOT_IMPLIED) return false;
    }
    return true;
  }

  private findJumpLevel(): void {
    const { learnt } = this;
    this.jumpLevel = 0;
    for (let i = 1; i < this.size; i++) {
      const literal = learnt[i];
      const level = this.propagator.levels[literal >> 1];
      if (level <= this.jumpLevel) continue;
      this.jumpLevel = level;
      learnt[i] = learnt[1];
      learnt[1] = literal;
    }
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked[this.markedCount++] = variable;
  }

  /** Gives the levels of these literals a fresh stamp, and counts them. */
  private stampLevels(literals: Int32Array, start: number, end: number): number {
    const { levelStamps } = this;
    const { levels } = this.propagator;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = start; at < end; at++) {
      const level = levels[literals[at] >> 1];
      if (levelStamps[level] !== stamp) count++;
      levelStamps[level] = stamp;
    }
    return count;
  }
}
