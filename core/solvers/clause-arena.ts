import { grown } from './grow.ts';

/** A clause is its offset in the arena, where its size stands. These are the offsets of the other fields. */
export const GLUE = 1;
export const LAST_USED = 2;
export const LITERALS = 3;

/** As glue: a clause of the formula. A learnt clause's glue is the number of decision levels among its literals. */
export const ORIGINAL = 0;
export const DELETED = -1;
export const NO_CLAUSE = -1;

/** All clauses, end to end in one array. Variable `v` has the literals `2v` and, negated, `2v + 1`. */
export class ClauseArena {
  words = new Int32Array(1024);
  end = 0;

  add(literals: ArrayLike<number>, size: number, glue: number, now: number): number {
    const clause = this.end;
    this.end += LITERALS + size;
    const words = (this.words = grown(this.words, this.end));
    words[clause] = size;
    words[clause + GLUE] = glue;
    words[clause + LAST_USED] = now;
    for (let i = 0; i < size; i++) words[clause + LITERALS + i] = literals[i];
    return clause;
  }

  after(clause: number): number {
    return clause + LITERALS + this.words[clause];
  }

  /** Closes the gaps of deleted clauses, and tells where each of the others now stands. */
  compact(kept: (from: number, to: number) => void): void {
    let to = 0;
    for (let from = 0, next; from < this.end; from = next) {
      next = this.after(from);
      if (this.words[from + GLUE] === DELETED) continue;
      if (to !== from) this.words.copyWithin(to, from, next);
      kept(from, to);
      to += next - from;
    }
    this.end = to;
  }
}
