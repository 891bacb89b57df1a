import * as layout from '../clause-arena.ts';
import type { ClauseStore } from './clause-store.ts';

const { LITERALS } = layout;

/** Clauses that differ only in one literal: `rows[i][j]` holds `literals[j]` and the rest that row `i` shares. */
interface Grid {
  readonly literals: readonly number[];
  readonly rows: readonly (readonly number[])[];
}

const saving = (literals: number, rows: number): number => literals * rows - literals - rows;

/**
 * Bounded variable addition, the reverse of elimination. If the formula has the clause `(l, R)` for each of some
 * literals `l` and each of some rests `R`, then a new variable `x` says the same with `(x, l)` and `(!x, R)`: a sum of
 * clauses in place of a product. Constraints such as "at most one" shrink most, and the solver can then learn about
 * whole groups, which shortens some refutations by orders of magnitude. Returns the number of new variables.
 */
export function addVariables(store: ClauseStore, lastStep: number): number {
  const before = store.variables;
  // Buckets by count, most frequent literal first. A literal whose count has changed is filed again.
  const buckets: number[][] = [];
  let top = 0;
  const file = (literal: number): void => {
    (buckets[store.counts[literal]] ??= []).push(literal);
    top = Math.max(top, store.counts[literal]);
  };
  for (let literal = 2 * before + 1; literal >= 2; literal--) file(literal);
  while (top >= 3 && store.within(lastStep)) {
    const literal = buckets[top]?.pop();
    if (literal === undefined) top--;
    else if (store.counts[literal] !== top) file(literal);
    else {
      const grid = largestGrid(store, literal, lastStep);
      if (saving(grid.literals.length, grid.rows.length) <= 0) continue;
      const added = replace(store, grid);
      [added, added ^ 1, literal].forEach(file);
    }
  }
  return store.variables - before;
}

/** Greedy: each step takes the literal that keeps most rows, while that saves more. */
function largestGrid(store: ClauseStore, literal: number, lastStep: number): Grid {
  const literals = [literal];
  let rows = [];
  for (const clause of store.holding(literal)) {
    if (!store.within(lastStep)) break;
    const twins = twinsOf(store, clause, literal);
    if (twins) rows.push({ clauses: [clause], twins });
  }
  for (;;) {
    const tally = new Map<number, number>();
    let best = 0;
    let most = 0;
    for (const { twins } of rows) {
      store.steps += 4 * twins.size;
      for (const other of twins.keys()) {
        const count = (tally.get(other) ?? 0) + 1;
        tally.set(other, count);
        if (count > most || (count === most && other < best)) [best, most] = [other, count];
      }
    }
    const worse = saving(literals.length + 1, most) <= saving(literals.length, rows.length);
    if (most < 2 || worse || !store.within(lastStep)) return { literals, rows: rows.map(({ clauses }) => clauses) };
    literals.push(best);
    rows = rows.filter(({ clauses, twins }) => {
      const twin = twins.get(best);
      if (twin !== undefined) clauses.push(twin);
      return twins.delete(best);
    });
  }
}

/** The clauses that have another variable in place of `literal`, by that other literal. */
function twinsOf(store: ClauseStore, clause: number, literal: number): Map<number, number> | undefined {
  const { counts, marks } = store;
  const { words } = store.arena;
  const size = words[clause];
  let rarest = 0;
  for (let at = clause + LITERALS; at < clause + LITERALS + size; at++)
    if (words[at] !== literal && (rarest === 0 || counts[words[at]] < counts[rarest])) rarest = words[at];
  let twins: Map<number, number> | undefined;
  store.mark(clause, 1);
  marks[literal] = 0;
  for (const other of store.holding(rarest)) {
    if (words[other] !== size) continue;
    let differences = 0;
    let different = 0;
    for (let at = other + LITERALS; at < other + LITERALS + size && differences < 2; at++) {
      if (marks[words[at]]) continue;
      differences++;
      different = words[at];
    }
    if (differences === 1 && different >> 1 !== literal >> 1) (twins ??= new Map()).set(different, other);
  }
  store.mark(clause, 0);
  store.steps += size + 2 * counts[rarest];
  return twins;
}

/** Each new clause has the new variable first: its resolvents on that are the old clauses, as a DRAT proof asks. */
function replace(store: ClauseStore, { literals, rows }: Grid): number {
  const added = 2 * store.newVariable();
  for (const literal of literals) store.derive([added, literal]);
  for (const [clause] of rows) store.derive([added ^ 1, ...store.without(clause, literals[0])]);
  for (const row of rows) for (const clause of row) if (store.isLive(clause)) store.remove(clause);
  return added;
}
