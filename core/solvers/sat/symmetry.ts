import { LITERALS } from '../clause-arena.ts';
import type { DratWriter } from '../proof/drat-writer.ts';
import { type Symmetry, SymmetryFinder } from './automorphism.ts';
import type { ClauseStore } from './clause-store.ts';
import { subsume } from './subsumption.ts';

/** The kinds of clause to try before giving up. */
const MAX_TRIES = 3;

/**
 * Fixes literals "without loss of generality", and returns how many. If symmetries of the formula take a clause's first
 * literal to each of its others, then any model can be turned into one where the first is true. So the first vertex
 * may have the first colour; and in what is then left, its neighbour the second, and so on.
 */
export function fixBySymmetry(store: ClauseStore, lastStep: number, proof: DratWriter | undefined): number {
  let fixed = 0;
  for (; store.within(lastStep); fixed++) {
    const found = symmetricClause(store, lastStep);
    if (!found) break;
    const { literals, symmetries } = found;
    if (proof)
      symmetries.forEach((symmetry, i) => proveStep(store, proof, symmetry, literals[0], literals.slice(i + 1)));
    store.derive([literals[0]]);
    store.propagate();
    subsume(store, lastStep);
  }
  return fixed;
}

/** Among clauses whose literals all look alike, those that would propagate most are tried first. */
function symmetricClause(
  store: ClauseStore,
  lastStep: number,
): { literals: number[]; symmetries: Symmetry[] } | undefined {
  const finder = new SymmetryFinder(store, lastStep);
  const { colours } = finder;
  const { words } = store.arena;
  const kinds = new Map<number, number[]>();
  for (const clause of finder.clauses) {
    const colour = colours[words[clause + LITERALS]];
    if (colours[words[clause + LITERALS + 1]] !== colour || kinds.has(colour)) continue;
    const literals = store.without(clause, 0);
    if (literals.every((literal) => colours[literal] === colour)) kinds.set(colour, literals);
  }
  const effect = (literals: number[]): number => store.counts[literals[0] ^ 1] * literals.length;
  for (const literals of [...kinds.values()].sort((a, b) => effect(b) - effect(a)).slice(0, MAX_TRIES)) {
    const symmetries: Symmetry[] = [];
    for (const other of literals.slice(1)) {
      const symmetry = finder.find(literals[0], other);
      if (!symmetry) break;
      symmetries.push(symmetry);
    }
    if (symmetries.length === literals.length - 1) return { literals, symmetries };
  }
  return undefined;
}

/**
 * From the clause `(first, witness, ...rest)` to `(first, ...rest)`, in DRAT. Each moved variable gets a successor,
 * defined as its image if the witness is true and as itself if not. In either case every clause holds for the
 * successors, and so does the shorter one. The successors then take over the variables' names in the proof.
 */
function proveStep(
  store: ClauseStore,
  proof: DratWriter,
  { image, moved, clauses }: Symmetry,
  first: number,
  [witness, ...rest]: readonly number[],
): void {
  const successor = (literal: number): number => (image[literal] === literal ? literal : literal + 2 * store.variables);
  const obsolete: Int32Array[] = [];
  const add = (literals: readonly number[]): Int32Array => {
    const clause = Int32Array.from(literals);
    proof.add(clause, 0, clause.length);
    return clause;
  };
  const define = (literal: number, condition: number, source: number): void => {
    if (source === (condition ^ 1)) return;
    const causes = source === condition ? [source ^ 1] : [condition ^ 1, source ^ 1];
    obsolete.push(add([successor(literal), ...causes]));
  };
  for (const variable of moved)
    for (const literal of [2 * variable, 2 * variable + 1]) {
      define(literal, witness, image[literal]);
      define(literal, witness ^ 1, literal);
    }
  const carry = (literals: readonly number[]): void => {
    obsolete.push(add([...literals.map(successor), witness ^ 1]));
    add(literals.map(successor));
  };
  for (const clause of clauses) {
    carry(store.without(clause, 0));
    obsolete.push(store.arena.literalsOf(clause));
  }
  carry([first, ...rest]);
  for (const clause of obsolete) proof.delete(clause, 0, clause.length);
  for (const variable of moved) proof.rename(variable + store.variables, variable);
}
