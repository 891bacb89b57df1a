import { ClauseArena, NO_CLAUSE } from './clause-arena.ts';
import * as layout from './clause-arena.ts';
import { grown } from './grow.ts';
import { WatchLists } from './watch-lists.ts';

export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

// The engine folds a module's own constants into hot loops, but loads imported and exported ones each time.
const { CURSOR, LITERALS } = layout;

/**
 * The clauses, the partial assignment, and unit propagation over them.
 *
 * A clause watches its first two literals, and is visited only when one of them becomes false. It then finds another
 * that is not false, or else it is unit or in conflict. Undoing assignments keeps this valid, so it touches no clause.
 * A binary clause is watched as its complement, `~clause`: the blocker is all the rest of it, so it is never visited.
 */
export class Propagator {
  readonly arena = new ClauseArena();
  readonly watches = new WatchLists();
  /** By literal. */
  values = new Int8Array(0);
  /** By variable. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** The true literals, in the order of their assignment. */
  trail = new Int32Array(0);
  assigned = 0;
  level = 0;
  /** For each decision, the length of the trail before it. */
  levelStarts = new Int32Array(16);
  propagations = 0;
  private propagated = 0;
  /** The watches that leave the list in hand, as literal, clause and blocker. */
  private moved = new Int32Array(64);

  reserve(variables: number): void {
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    this.reasons = grown(this.reasons, variables);
    this.trail = grown(this.trail, variables);
    this.watches.reserve(2 * variables);
  }

  watch(clause: number): void {
    const { words } = this.arena;
    const first = words[clause + LITERALS];
    const second = words[clause + LITERALS + 1];
    const entry = words[clause] === 2 ? ~clause : clause;
    this.watches.add(first, entry, second);
    this.watches.add(second, entry, first);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.trail[this.assigned++] = literal;
  }

  openLevel(): void {
    if (this.level === this.levelStarts.length) this.levelStarts = grown(this.levelStarts, this.level + 1);
    this.levelStarts[this.level++] = this.assigned;
  }

  decide(literal: number): void {
    this.openLevel();
    this.assign(literal, NO_CLAUSE);
  }

  /** Undoes the levels above `level`. */
  undoTo(level: number): void {
    if (level >= this.level) return;
    const { values, trail, assigned } = this;
    const kept = this.levelStarts[level];
    for (let i = kept; i < assigned; i++) values[trail[i]] = values[trail[i] ^ 1] = 0;
    this.assigned = this.propagated = kept;
    this.level = level;
  }

  /**
   * Assigns all that follows, and returns a clause that has become false, or NO_CLAUSE. The loop over a list calls
   * nothing, so that the arrays stay in registers, and `| 0` spares it the checks for overflow.
   */
  propagate(): number {
    const { values, levels, reasons, watches, trail, level } = this;
    const { words } = this.arena;
    const { bounds } = watches;
    let { assigned, propagated } = this;
    let conflict = -1;
    while (conflict < 0 && propagated < assigned) {
      const falsified = trail[propagated++] ^ 1;
      let read = bounds[falsified << 2];
      const end = bounds[(falsified << 2) | 1];
      if (2 * (end - read) > this.moved.length) this.moved = new Int32Array(4 * (end - read));
      const { pool } = watches;
      const { moved } = this;
      let moves = 0;
      let write = read;
      while (read < end) {
        const clause = pool[read];
        let other = pool[read | 1];
        read = (read + 2) | 0;
        let value = values[other];
        if (value <= 0 && clause >= 0) {
          const first = (clause + LITERALS) | 0;
          other = words[first] ^ words[(first + 1) | 0] ^ falsified;
          value = values[other];
          if (value <= 0) {
            const last = (first + words[clause]) | 0;
            const cursor = (first + words[(clause + CURSOR) | 0]) | 0;
            let at = cursor;
            while (at < last && values[words[at]] < 0) at = (at + 1) | 0;
            if (at === last) {
              at = (first + 2) | 0;
              while (at < cursor && values[words[at]] < 0) at = (at + 1) | 0;
              if (at === cursor) at = 0;
            }
            if (at !== 0) {
              const replacement = words[at];
              words[(clause + CURSOR) | 0] = at - first;
              if (values[replacement] > 0) {
                other = replacement;
                value = 1;
              } else {
                words[first] = other;
                words[(first + 1) | 0] = replacement;
                words[at] = falsified;
                moved[moves] = replacement;
                moved[(moves + 1) | 0] = clause;
                moved[(moves + 2) | 0] = other;
                moves = (moves + 3) | 0;
                continue;
              }
            }
          }
        }
        pool[write] = clause;
        pool[write | 1] = other;
        write = (write + 2) | 0;
        if (value > 0) continue;
        const reason = clause ^ (clause >> 31);
        if (value < 0) {
          conflict = reason;
          break;
        }
        values[other] = 1;
        values[other ^ 1] = -1;
        levels[other >> 1] = level;
        reasons[other >> 1] = reason;
        trail[assigned] = other;
        assigned = (assigned + 1) | 0;
      }
      if (write === read) write = end;
      else while (read < end) pool[write++] = pool[read++];
      bounds[(falsified << 2) | 1] = write;
      for (let i = 0; i < moves; i += 3) watches.add(moved[i], moved[i + 1], moved[i + 2]);
    }
    this.propagations += propagated - this.propagated;
    this.propagated = propagated;
    this.assigned = assigned;
    return conflict;
  }
}
