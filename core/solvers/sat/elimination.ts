import * as layout from '../clause-arena.ts';
import type { ClauseStore } from './clause-store.ts';
import { definitionOf } from './definitions.ts';
import { subsume } from './subsumption.ts';

const { LITERALS } = layout;
const MAX_PAIRS = 2500;
const MAX_RESOLVENT = 20;

/** A literal of an eliminated variable, and the clauses that held it. */
export interface Eliminated {
  readonly literal: number;
  readonly clauses: readonly number[];
}

interface Round {
  /** Only the variables up to this one may go. */
  readonly variables: number;
  readonly growth: number;
  readonly lastStep: number;
}

/**
 * Bounded variable elimination: a variable's clauses give way to all their resolvents on it, if those are at most
 * `growth` more. If some of the clauses define the variable, the resolvents of those with the others imply the rest.
 */
export function eliminate(store: ClauseStore, { variables, growth, lastStep }: Round, eliminated: Eliminated[]): void {
  const { counts, touched } = store;
  const pairs = (variable: number): number => counts[2 * variable] * counts[2 * variable + 1];
  touched.fill(1);
  while (store.within(lastStep)) {
    const queue = [];
    for (let variable = 1; variable <= variables; variable++) if (touched[variable]) queue.push(variable);
    if (queue.length === 0) return;
    store.steps += store.variables;
    for (const variable of queue.sort((a, b) => pairs(a) - pairs(b))) {
      if (!store.within(lastStep)) return;
      if (counts[2 * variable] + counts[2 * variable + 1] > 0 && pairs(variable) <= MAX_PAIRS) {
        const gone = tryToEliminate(store, variable, growth);
        if (gone) eliminated.push(gone);
      }
      touched[variable] = 0;
      subsume(store, lastStep);
    }
  }
}

/**
 * Gives the eliminated variables their values, last first: a literal is true only if one of its clauses needs it. No
 * clause then needs the opposite, or the resolvent of the two would be false. `values` is by variable, with 1 for true.
 */
export function restoreValues(words: Int32Array, eliminated: readonly Eliminated[], values: Uint8Array): void {
  const isFalse = (clause: number): boolean => {
    for (let at = clause + LITERALS, end = at + words[clause]; at < end; at++)
      if (values[words[at] >> 1] !== (words[at] & 1)) return false;
    return true;
  };
  for (let i = eliminated.length - 1; i >= 0; i--) {
    const { literal, clauses } = eliminated[i];
    values[literal >> 1] = literal & 1;
    if (clauses.some(isFalse)) values[literal >> 1] ^= 1;
  }
}

function tryToEliminate(store: ClauseStore, variable: number, growth: number): Eliminated | undefined {
  const literal = 2 * variable;
  const positive = store.holding(literal);
  const negative = store.holding(literal ^ 1);
  const definition = definitionOf(store, variable);
  const bound = positive.length + negative.length + growth;
  const defining = negative.map((clause) => definition.includes(clause));
  const parents: number[] = [];
  store.steps += 20 * bound;
  for (const first of positive) {
    const defines = definition.includes(first);
    let fits = true;
    store.mark(first, 1);
    for (let i = 0; i < negative.length && fits; i++) {
      if (definition.length > 0 && defines === defining[i]) continue;
      const size = resolventSize(store, first, negative[i]);
      if (size >= 0) fits = parents.push(first, negative[i]) <= 2 * bound && size <= MAX_RESOLVENT;
    }
    store.mark(first, 0);
    if (!fits) return undefined;
  }
  for (let i = 0; i < parents.length; i += 2) {
    const resolvent = store.without(parents[i], literal);
    for (const other of store.without(parents[i + 1], literal ^ 1))
      if (!resolvent.includes(other)) resolvent.push(other);
    store.derive(resolvent);
  }
  for (const clause of positive) store.remove(clause);
  for (const clause of negative) store.remove(clause);
  store.propagate();
  return { literal, clauses: positive };
}

/** The first clause is marked. A tautology has the size -1. */
function resolventSize(store: ClauseStore, first: number, second: number): number {
  const { marks } = store;
  const { words } = store.arena;
  let size = words[first] + words[second] - 2;
  let clashes = 0;
  for (let at = second + LITERALS, end = at + words[second]; at < end; at++) {
    size -= marks[words[at]];
    clashes += marks[words[at] ^ 1];
  }
  store.steps += words[second];
  return clashes > 1 ? -1 : size;
}
