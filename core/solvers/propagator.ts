import { ClauseArena, LITERALS, NO_CLAUSE } from './clause-arena.ts';
import { grown } from './grow.ts';
import { WatchLists } from './watch-lists.ts';

export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

/**
 * The clauses, the partial assignment, and unit propagation over them.
 *
 * A clause watches its first two literals, and is visited only when one of them becomes false. It then finds another
 * that is not false, or else it is unit or in conflict. Undoing assignments keeps this valid, so it touches no clause.
 */
export class Propagator {
  readonly arena = new ClauseArena();
  private readonly watches = new WatchLists();
  /** By literal. */
  values = new Int8Array(0);
  /** By variable. A reason's first literal is the one that it implied. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** The true literals, in the order of their assignment. */
  trail = new Int32Array(0);
  assigned = 0;
  /** For each decision, the length of the trail before it. */
  readonly levelStarts: number[] = [];
  propagations = 0;
  private propagated = 0;

  reserve(variables: number): void {
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    this.reasons = grown(this.reasons, variables);
    this.trail = grown(this.trail, variables);
    this.watches.reserve(2 * variables);
  }

  watch(clause: number): void {
    const first = this.arena.words[clause + LITERALS];
    const second = this.arena.words[clause + LITERALS + 1];
    this.watches.add(first, clause, second);
    this.watches.add(second, clause, first);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail[this.assigned++] = literal;
  }

  openLevel(): void {
    this.levelStarts.push(this.assigned);
  }

  /** Undoes the levels above `level`, which must be below the present one. */
  undoTo(level: number): void {
    const { values, trail } = this;
    const kept = this.levelStarts[level];
    for (let i = kept; i < this.assigned; i++) values[trail[i]] = values[trail[i] ^ 1] = UNASSIGNED;
    this.assigned = this.propagated = kept;
    while (this.levelStarts.length > level) this.levelStarts.pop();
  }

  isReason(clause: number): boolean {
    const first = this.arena.words[clause + LITERALS];
    return this.values[first] === TRUE && this.reasons[first >> 1] === clause;
  }

  /** Frees the deleted clauses. None may be the reason of an assignment above level 0. */
  collectGarbage(): void {
    this.watches.clear();
    this.arena.compact((from, to) => {
      const variable = this.arena.words[to + LITERALS] >> 1;
      if (this.reasons[variable] === from) this.reasons[variable] = to;
      this.watch(to);
    });
  }

  /** Assigns all that follows, and returns a clause that has become false, or NO_CLAUSE. */
  propagate(): number {
    const { values, watches, trail } = this;
    const { words } = this.arena;
    const before = this.propagated;
    let pool = watches.pool;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && this.propagated < this.assigned) {
      const falsified = trail[this.propagated++] ^ 1;
      const end = watches.end[falsified];
      let read = watches.start[falsified];
      let write = read;
      while (read < end) {
        const clause = pool[read];
        const blocker = pool[read + 1];
        read += 2;
        if (values[blocker] === TRUE) {
          pool[write++] = clause;
          pool[write++] = blocker;
          continue;
        }
        const first = clause + LITERALS;
        const other = words[first] ^ words[first + 1] ^ falsified;
        if (values[other] !== TRUE) {
          const last = first + words[clause];
          let at = first + 2;
          while (at < last && values[words[at]] === FALSE) at++;
          words[first] = other;
          if (at < last) {
            const replacement = words[at];
            words[first + 1] = replacement;
            words[at] = falsified;
            watches.add(replacement, clause, other);
            pool = watches.pool;
            continue;
          }
          words[first + 1] = falsified;
          if (values[other] === FALSE) conflict = clause;
          else this.assign(other, clause);
        }
        pool[write++] = clause;
        pool[write++] = other;
        if (conflict !== NO_CLAUSE) while (read < end) pool[write++] = pool[read++];
      }
      watches.end[falsified] = write;
    }
    this.propagations += this.propagated - before;
    return conflict;
  }
}
