import type { Machine } from '../../machine/machine.ts';
import type { PackedTable } from '../../machine/minimize/packed-table.ts';
import { allAtoms, atomOf, leftOf, rightOf, type Atom } from './atoms.ts';
import { preferencesOf, type Cluster } from './clusters.ts';
import { Dichotomies } from './dichotomies.ts';
import { withSharedCodes, type Coded } from './shared-codes.ts';
import { Affinities, colourAtoms } from './twin-graph.ts';

/** For each state, the first one that must be told from just the same states. */
export function firstAlike(states: number, needed: readonly Atom[]): number[] {
  const rivals = Array.from({ length: states }, () => new Uint8Array(states));
  for (const atom of needed) rivals[leftOf(atom)][rightOf(atom)] = rivals[rightOf(atom)][leftOf(atom)] = 1;
  const keys = rivals.map((row) => row.join(''));
  return keys.map((key) => keys.indexOf(key));
}

export interface Plan {
  /** How many clusters are merged one by one. */
  readonly leading: number;
  /** For each state, the state whose places it takes. */
  readonly leaders: readonly number[];
}

/**
 * Merges the leading clusters one by one, then the other needed atoms together. A bit implies distinctions that
 * nobody asked for, and computing them may need more, so these are added until the code is valid: states whose codes
 * meet agree in their outputs, and lead to states whose codes meet.
 */
export function constructCode(
  machine: Machine,
  packed: PackedTable,
  needed: readonly Atom[],
  clusters: readonly Cluster[],
  { leading, leaders }: Plan,
): Coded | undefined {
  const code = new Dichotomies(packed.states);
  const affinities = new Affinities(preferencesOf(clusters));
  const merge = (atoms: readonly Atom[]): boolean => colourAtoms(code, atoms, affinities);
  const isNeeded = new Set(needed);
  const led = (atom: Atom): Atom => atomOf(leaders[leftOf(atom)], leaders[rightOf(atom)]);
  for (const atoms of [...clusters.slice(0, leading).map((cluster) => cluster.atoms), needed])
    if (!merge([...new Set(atoms.filter((atom) => isNeeded.has(atom)).map(led))])) return undefined;
  for (const side of [code.zeros, code.ones]) leaders.forEach((leader, state) => (side[state] = side[leader]));
  const meet = (a: number, b: number): boolean => code.telling(a, b) === 0;
  const all = allAtoms(packed.states);
  for (;;) {
    const lacking = all.filter(
      (atom) => meet(leftOf(atom), rightOf(atom)) && !packed.agree(leftOf(atom), rightOf(atom), meet),
    );
    if (lacking.length === 0) break;
    if (!merge(lacking)) return undefined;
  }
  return withSharedCodes(machine, packed, code) ?? (merge(all) ? withSharedCodes(machine, packed, code) : undefined);
}
