import { LITERALS } from '../clause-arena.ts';
import type { ClauseStore } from './clause-store.ts';

/** Clauses that make a variable a function of others: an and, an or, a multiplexer or an exclusive or. Or none. */
export function definitionOf(store: ClauseStore, variable: number): readonly number[] {
  return conjunction(store, 2 * variable) ?? conjunction(store, 2 * variable + 1) ?? choice(store, 2 * variable) ?? [];
}

/** `output = a & b & ...` is the clauses `(!output, a)`, `(!output, b)`, ... and `(output, !a, !b, ...)`. */
function conjunction(store: ClauseStore, output: number): number[] | undefined {
  const { words } = store.arena;
  const binaries = new Map<number, number>();
  for (const clause of store.holding(output ^ 1))
    if (words[clause] === 2) binaries.set(words[clause + LITERALS] ^ words[clause + LITERALS + 1] ^ output, clause);
  for (const clause of store.holding(output)) {
    if (words[clause] > binaries.size + 1) continue;
    const parts = store.without(clause, output).map((negatedInput) => binaries.get(negatedInput));
    if (parts.every((part) => part !== undefined)) return [clause, ...parts];
  }
  return undefined;
}

/** The clauses `(output, s, a)`, `(!output, s, !a)`, `(output, !s, b)` and `(!output, !s, !b)`. */
function choice(store: ClauseStore, output: number): number[] | undefined {
  const { words } = store.arena;
  const ternaries = (literal: number): { clause: number; rest: number[] }[] =>
    store
      .holding(literal)
      .filter((clause) => words[clause] === 3)
      .map((clause) => ({ clause, rest: store.without(clause, literal) }));
  const negative = ternaries(output ^ 1);
  if (negative.length < 2) return undefined;
  const branches = new Map<number, number[]>();
  for (const { clause, rest } of ternaries(output))
    for (let side = 0; side < 2; side++) {
      const select = rest[side];
      const twin = negative.find((other) => other.rest.includes(select) && other.rest.includes(rest[1 - side] ^ 1));
      if (!twin) continue;
      const opposite = branches.get(select ^ 1);
      if (opposite) return [clause, twin.clause, ...opposite];
      branches.set(select, [clause, twin.clause]);
    }
  return undefined;
}
