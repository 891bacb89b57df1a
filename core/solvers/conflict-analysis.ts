import * as layout from './clause-arena.ts';
import { grown } from './grow.ts';
import type { Propagator } from './propagator.ts';
import type { VariableOrder } from './variable-order.ts';

const { CORE_GLUE, GLUE, LITERALS, NO_CLAUSE, USE } = layout;
const UNMARKED = 0;
/** In the learnt clause, or implied by its literals. */
const IMPLIED = 1;
const NOT_IMPLIED = 2;
const MAX_MINIMIZE_DEPTH = 200;
const LAST_STAMP = 2 ** 30 - 1;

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
  private levelStamps = new Int32Array(0);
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

  /** `now` is even, and goes into the USE field of each clause that takes part. */
  analyze(conflict: number, now: number): void {
    const { level } = this.propagator;
    if (level >= this.levelStamps.length) this.levelStamps = grown(this.levelStamps, level + 1);
    this.resolve(conflict, now);
    this.minimize();
    this.glue = this.stampLevels(this.learnt, 0, this.size);
    this.findJumpLevel();
  }

  private resolve(conflict: number, now: number): void {
    const { marks, marked, learnt, order } = this;
    const { trail, levels, reasons, level, arena } = this.propagator;
    const { words } = arena;
    let index = this.propagator.assigned;
    let open = 0;
    let size = 1;
    let markedCount = 0;
    for (let clause = conflict; ;) {
      const end = clause + LITERALS + words[clause];
      if (words[clause + GLUE] > CORE_GLUE) {
        // Counting levels is dear, so a clause in constant use is recounted only now and then.
        if ((words[clause + USE] ^ now) >> 8 !== 0)
          words[clause + GLUE] = Math.min(words[clause + GLUE], this.stampLevels(words, clause + LITERALS, end));
        words[clause + USE] = now | (words[clause + USE] & 1);
      }
      for (let at = clause + LITERALS; at < end; at++) {
        const variable = words[at] >> 1;
        if (marks[variable] !== UNMARKED || levels[variable] === 0) continue;
        marks[variable] = IMPLIED;
        marked[markedCount++] = variable;
        if (levels[variable] === level) open++;
        else learnt[size++] = words[at];
      }
      do index--;
      while (marks[trail[index] >> 1] === UNMARKED);
      if (--open === 0) break;
      clause = reasons[trail[index] >> 1];
    }
    learnt[0] = trail[index] ^ 1;
    this.size = size;
    this.markedCount = markedCount;
    for (let i = 0; i < markedCount; i++) order.bump(marked[i]);
  }

  private minimize(): void {
    const { learnt, marks, marked, size } = this;
    this.stampLevels(learnt, 1, size);
    let kept = 1;
    for (let i = 1; i < size; i++) if (!this.followsFromClause(learnt[i] >> 1, 0)) learnt[kept++] = learnt[i];
    this.size = kept;
    for (let i = this.markedCount - 1; i >= 0; i--) marks[marked[i]] = UNMARKED;
  }

  private followsFromClause(variable: number, depth: number): boolean {
    const { marks, levelStamps, stamp } = this;
    const { levels, reasons, arena } = this.propagator;
    const { words } = arena;
    const reason = reasons[variable];
    if (reason === NO_CLAUSE || depth > MAX_MINIMIZE_DEPTH) return false;
    for (let at = reason + LITERALS, end = at + words[reason]; at < end; at++) {
      const cause = words[at] >> 1;
      const mark = marks[cause];
      if (mark === IMPLIED || cause === variable || levels[cause] === 0) continue;
      // On a level with no literal of the clause, some path ends in that level's decision.
      if (mark === NOT_IMPLIED || levelStamps[levels[cause]] !== stamp) return false;
      const follows = this.followsFromClause(cause, depth + 1);
      marks[cause] = follows ? IMPLIED : NOT_IMPLIED;
      this.marked[this.markedCount++] = cause;
      if (!follows) return false;
    }
    return true;
  }

  private findJumpLevel(): void {
    const { learnt } = this;
    const { levels } = this.propagator;
    this.jumpLevel = 0;
    for (let i = 1; i < this.size; i++) {
      const literal = learnt[i];
      const level = levels[literal >> 1];
      if (level <= this.jumpLevel) continue;
      this.jumpLevel = level;
      learnt[i] = learnt[1];
      learnt[1] = literal;
    }
  }

  /** Gives the levels of these literals a fresh stamp, and counts them. */
  private stampLevels(literals: Int32Array, start: number, end: number): number {
    const { levelStamps } = this;
    const { levels } = this.propagator;
    if (this.stamp === LAST_STAMP) levelStamps.fill((this.stamp = 0));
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
