import * as layout from '../clause-arena.ts';
import type { ClauseStore } from './clause-store.ts';

const { LITERALS } = layout;
const MAX_ROUNDS = 40;

/** A map of literals that takes every clause to a clause. */
export interface Symmetry {
  /** By literal. */
  readonly image: Int32Array;
  /** The variables that it moves, and the clauses that hold one. */
  readonly moved: readonly number[];
  readonly clauses: readonly number[];
}

function mix(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16) ^ 0x9e3779b9, 0x21f0aaad);
  return Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) ^ (mixed >>> 13);
}

/**
 * Looks for symmetries by colour refinement: each literal's colour is hashed with those of its negation and its clauses
 * until no class splits. Only literals of one colour can map to each other. To find a map that swaps two literals, they
 * get colours of their own, once each way round, and the two refinements are matched. Hashes and matching only guess:
 * every map is tested on the clauses.
 */
export class SymmetryFinder {
  readonly clauses: number[] = [];
  /** By literal. */
  readonly colours: Int32Array;
  private readonly store: ClauseStore;
  private readonly lastStep: number;
  private readonly literals: number[] = [];

  constructor(store: ClauseStore, lastStep: number) {
    const { arena, counts } = store;
    this.store = store;
    this.lastStep = lastStep;
    for (let clause = 0; clause < arena.end; clause = arena.after(clause))
      if (store.isLive(clause)) this.clauses.push(clause);
    for (let literal = 2; literal < 2 * store.variables + 2; literal++)
      if (counts[literal] + counts[literal ^ 1] > 0) this.literals.push(literal);
    store.steps += arena.end / 4;
    this.colours = this.refined(new Int32Array(2 * store.variables + 2), []);
  }

  /** A symmetry that takes `from` to `to`, if one is found. */
  find(from: number, to: number): Symmetry | undefined {
    let left = this.refined(this.colours, [from, to]);
    let right = this.refined(this.colours, [to, from]);
    while (this.store.within(this.lastStep)) {
      const match = this.matched(left, right);
      if (!match || match.image[from] !== to) break;
      const symmetry = this.tested(match.image);
      if (symmetry || match.guess === 0) return symmetry;
      left = this.refined(left, [match.guess]);
      right = this.refined(right, [match.image[match.guess]]);
    }
    return undefined;
  }

  private refined(start: Int32Array, singled: readonly number[]): Int32Array {
    const { store, literals, clauses } = this;
    const { words } = store.arena;
    let colours = start.slice();
    singled.forEach((literal, i) => (colours[literal] = mix(colours[literal] + i + 1)));
    for (let round = 0, before = 0; round < MAX_ROUNDS && store.within(this.lastStep); round++) {
      const next = new Int32Array(colours.length);
      for (const clause of clauses) {
        const end = clause + LITERALS + words[clause];
        let sum = words[clause];
        for (let at = clause + LITERALS; at < end; at++) sum = (sum + colours[words[at]]) | 0;
        const colour = mix(sum);
        for (let at = clause + LITERALS; at < end; at++) next[words[at]] += colour;
        store.steps += words[clause];
      }
      for (const literal of literals)
        next[literal] = mix(next[literal] ^ mix(mix(colours[literal]) + colours[literal ^ 1]));
      colours = next;
      const sorted = next.slice().sort();
      let classes = 0;
      for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) classes++;
      store.steps += 8 * sorted.length;
      if (classes <= before) break;
      before = classes;
    }
    return colours;
  }

  /** A literal with the same colour on both sides stays. The others pair off in order; `guess` had a choice. */
  private matched(left: Int32Array, right: Int32Array): { image: Int32Array; guess: number } | undefined {
    const image = left.map((_, literal) => literal);
    const differing = this.literals.filter((literal) => left[literal] !== right[literal]);
    const partners = new Map<number, number[]>();
    for (let i = differing.length - 1; i >= 0; i--) {
      const colour = right[differing[i]];
      if (!partners.get(colour)?.push(differing[i])) partners.set(colour, [differing[i]]);
    }
    this.store.steps += image.length + 16 * differing.length;
    let guess = 0;
    for (const literal of differing) {
      const choices = partners.get(left[literal]) ?? [];
      const partner = choices.pop();
      if (partner === undefined) return undefined;
      if (literal & 1) continue;
      if (choices.length > 0) guess ||= literal;
      image[literal] = partner;
      image[literal ^ 1] = partner ^ 1;
    }
    return { image, guess };
  }

  private tested(image: Int32Array): Symmetry | undefined {
    const { store } = this;
    const clauses = [];
    store.steps += this.clauses.length;
    for (const clause of this.clauses) {
      const literals = store.without(clause, 0);
      if (literals.every((literal) => image[literal] === literal)) continue;
      if (!store.within(this.lastStep) || !this.isClause(literals.map((literal) => image[literal]))) return undefined;
      clauses.push(clause);
    }
    const moved = this.literals.filter((literal) => literal % 2 === 0 && image[literal] !== literal);
    return { image, moved: moved.map((literal) => literal >> 1), clauses };
  }

  private isClause(literals: readonly number[]): boolean {
    const { store } = this;
    const { marks, counts } = store;
    const { words } = store.arena;
    const rarest = literals.reduce((best, literal) => (counts[literal] < counts[best] ? literal : best));
    for (const literal of literals) marks[literal] = 1;
    const found = store.holding(rarest).some((clause) => {
      if (words[clause] !== literals.length) return false;
      for (let at = clause + LITERALS, end = at + words[clause]; at < end; at++) if (!marks[words[at]]) return false;
      return true;
    });
    for (const literal of literals) marks[literal] = 0;
    store.steps += 8 + counts[rarest];
    return found;
  }
}
