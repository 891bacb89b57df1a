import { CORE_GLUE, CURSOR, DELETED, GLUE, LITERALS, MIDDLE_GLUE, USE } from './clause-arena.ts';
import type { ProofLog } from './proof/drat-writer.ts';
import { FALSE, type Propagator, TRUE, UNASSIGNED } from './propagator.ts';

const DELETED_SHARE = 0.6;

/**
 * Marks most of the idle learnt clauses as deleted, those of most glue first. A clause is idle if no conflict has used
 * it since `recently`, or, in the middle tier, since `earlier`.
 */
export function dropIdleClauses({ arena }: Propagator, recently: number, earlier: number): void {
  const { words } = arena;
  const idle: number[] = [];
  for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
    const glue = words[clause + GLUE];
    if (glue <= CORE_GLUE || words[clause] === 2) continue;
    // The difference stays right when the count of conflicts wraps round.
    if (((words[clause + USE] - (glue <= MIDDLE_GLUE ? earlier : recently)) | 0) < 0) idle.push(clause);
  }
  // One number holds glue, size and age, which lets the sort do without a function.
  const ranks = Float64Array.from(idle, (clause, i) => {
    const badness = 1024 * Math.min(words[clause + GLUE], 1023) + Math.min(words[clause], 1023);
    return badness * 2 ** 32 + (idle.length - 1 - i);
  }).sort();
  for (let i = Math.floor(ranks.length * (1 - DELETED_SHARE)); i < ranks.length; i++)
    words[idle[idle.length - 1 - (ranks[i] % 2 ** 32)] + GLUE] = DELETED;
}

/**
 * Frees the clauses that are deleted or true, takes false literals out of the others, and watches them anew. It needs
 * level 0 with all propagated, so that no reason is ever read again and every clause keeps two open literals.
 */
export function collectGarbage(propagator: Propagator, proof: ProofLog | undefined): void {
  const { arena, values } = propagator;
  const { words } = arena;
  let to = 0;
  for (let from = 0, next; from < arena.end; from = next) {
    next = arena.after(from);
    let gone = words[from + GLUE] === DELETED;
    let size = 0;
    for (let at = from + LITERALS; at < next && !gone; at++) {
      if (values[words[at]] === TRUE) gone = true;
      else if (values[words[at]] === UNASSIGNED) size++;
    }
    if (proof && (gone || size < words[from])) {
      if (!gone)
        proof.add(
          arena.literalsOf(from).filter((literal) => values[literal] !== FALSE),
          0,
          size,
        );
      proof.delete(words, from + LITERALS, next);
    }
    if (gone) continue;
    words[to] = size;
    words[to + GLUE] = words[from + GLUE];
    words[to + USE] = words[from + USE];
    words[to + CURSOR] = 2;
    to += LITERALS;
    for (let at = from + LITERALS; at < next; at++) if (values[words[at]] !== FALSE) words[to++] = words[at];
  }
  arena.end = to;
  propagator.watches.clear();
  // Binary clauses go first in each list: they are the cheapest to visit, and give the shortest reasons.
  for (let clause = 0; clause < to; clause = arena.after(clause)) if (words[clause] === 2) propagator.watch(clause);
  for (let clause = 0; clause < to; clause = arena.after(clause)) if (words[clause] > 2) propagator.watch(clause);
}
