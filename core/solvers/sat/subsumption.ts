import * as layout from '../clause-arena.ts';
import type { ClauseStore } from './clause-store.ts';

const { LITERALS, USE } = layout;
const MAX_OCCURRENCES = 1000;

/**
 * Each fresh clause removes the clauses that hold all its literals. One that holds all but one, and that one negated,
 * loses it: the resolvent of the two subsumes it. Either kind holds the clause's rarest variable.
 */
export function subsume(store: ClauseStore, lastStep: number): void {
  while (store.fresh.length > 0 && store.within(lastStep)) {
    const batch = store.fresh;
    store.fresh = [];
    for (const clause of batch) if (store.isLive(clause) && store.within(lastStep)) subsumeWith(store, clause);
  }
}

function subsumeWith(store: ClauseStore, clause: number): void {
  const { counts } = store;
  const { words } = store.arena;
  let rarest = 0;
  let fewest = MAX_OCCURRENCES;
  for (let at = clause + LITERALS, end = at + words[clause]; at < end; at++) {
    const count = counts[words[at]] + counts[words[at] ^ 1];
    if (count >= fewest) continue;
    fewest = count;
    rarest = words[at];
  }
  if (rarest === 0) return;
  store.steps += 10 + 2 * fewest;
  store.mark(clause, 1);
  subsumeAmong(store, clause, store.holding(rarest));
  subsumeAmong(store, clause, store.holding(rarest ^ 1));
  store.mark(clause, 0);
  store.propagate();
}

function subsumeAmong(store: ClauseStore, clause: number, others: readonly number[]): void {
  const { marks } = store;
  // Clauses never change, so these words stay right for them even if the arena moves.
  const { words } = store.arena;
  const size = words[clause];
  const signature = words[clause + USE];
  for (let i = 0, { length } = others; i < length; i++) {
    const other = others[i];
    if ((signature & ~words[other + USE]) !== 0 || words[other] < size || other === clause) continue;
    let shared = 0;
    let negated = 0;
    for (let at = other + LITERALS, end = at + words[other]; at < end; at++) {
      shared += marks[words[at]];
      if (marks[words[at] ^ 1]) negated = words[at];
    }
    store.steps += words[other];
    if (shared === size) store.remove(other);
    else if (shared === size - 1 && negated !== 0) store.strengthen(other, negated);
  }
}
