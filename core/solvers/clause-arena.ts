import { grown } from './grow.ts';

/** A clause is its offset in the arena, where its size stands. These are the offsets of the other fields. */
export const GLUE = 1;
/** The conflict that last used the clause, doubled, and 1 more once it has been vivified. */
export const USE = 2;
/** Where among the literals the last search for a new watch ended. */
export const CURSOR = 3;
export const LITERALS = 4;

/** As glue: a clause of the formula. A learnt clause's glue is the number of decision levels among its literals. */
export const ORIGINAL = 0;
export const DELETED = -1;
export const NO_CLAUSE = -1;
/** Learnt clauses of at most this glue stay for ever, and of at most the next, while they are of some use. */
export const CORE_GLUE = 2;
export const MIDDLE_GLUE = 6;

/** Variable `v` has the literals `2v` and, negated, `2v + 1`. */
export function internalLiteral(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

export function dimacsLiteral(literal: number): number {
  return literal & 1 ? -(literal >> 1) : literal >> 1;
}

/** All clauses, end to end in one array. */
export class ClauseArena {
  words = new Int32Array(1024);
  end = 0;

  add(literals: ArrayLike<number>, size: number, glue: number, use: number): number {
    const clause = this.end;
    this.end += LITERALS + size;
    if (this.end > this.words.length) this.words = grown(this.words, this.end);
    const { words } = this;
    words[clause] = size;
    words[clause + GLUE] = glue;
    words[clause + USE] = use;
    words[clause + CURSOR] = 2;
    for (let i = 0; i < size; i++) words[clause + LITERALS + i] = literals[i];
    return clause;
  }

  after(clause: number): number {
    return clause + LITERALS + this.words[clause];
  }

  /** A view, which is good until the next clause is added. */
  literalsOf(clause: number): Int32Array {
    return this.words.subarray(clause + LITERALS, this.after(clause));
  }
}
