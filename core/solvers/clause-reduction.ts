import { DELETED, GLUE, LAST_USED, LITERALS } from './clause-arena.ts';
import { type Propagator, TRUE } from './propagator.ts';

const KEPT_GLUE = 2;

/**
 * Deletes the clauses that hold for good, and the worse half of the learnt ones: first those that no conflict has used
 * since `recently`, and among equals those of most glue. Clauses of very little glue stay for ever.
 */
export function reduceClauses(propagator: Propagator, recently: number): void {
  const { arena } = propagator;
  const { words } = arena;
  const candidates: number[] = [];
  for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
    if (holdsForGood(propagator, clause)) words[clause + GLUE] = DELETED;
    else if (words[clause + GLUE] > KEPT_GLUE && !propagator.isReason(clause)) candidates.push(clause);
  }
  const isStale = (clause: number): number => Number(words[clause + LAST_USED] < recently);
  candidates.sort((a, b) => isStale(b) - isStale(a) || words[b + GLUE] - words[a + GLUE] || words[b] - words[a]);
  for (let i = 0; i < candidates.length >> 1; i++) words[candidates[i] + GLUE] = DELETED;
  propagator.collectGarbage();
}

function holdsForGood({ arena, values, levels }: Propagator, clause: number): boolean {
  for (let at = clause + LITERALS, end = arena.after(clause); at < end; at++)
    if (values[arena.words[at]] === TRUE && levels[arena.words[at] >> 1] === 0) return true;
  return false;
}
