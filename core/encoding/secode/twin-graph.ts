import { bitCount } from '../../logic/bit-count.ts';
import { EITHER, ONE, ZERO } from '../../logic/network.ts';
import { MOST_STATES, atomOf, leftOf, rightOf, type Atom } from './atoms.ts';
import { MOST_BITS, type Dichotomies } from './dichotomies.ts';

/** Any two of these atoms gain this weight by sharing a bit. */
export interface Preference {
  readonly atoms: readonly Atom[];
  readonly weight: number;
}

/** How much atoms like the company on each bit of one code. */
export class Affinities {
  private readonly preferences: readonly Preference[];
  private readonly setsOf = new Map<Atom, number[]>();
  /** For each set and bit, how many of its atoms the bit realises. */
  private readonly present: Int32Array;

  constructor(preferences: readonly Preference[]) {
    this.preferences = preferences;
    this.present = new Int32Array(preferences.length * MOST_BITS);
    preferences.forEach(({ atoms }, set) => {
      for (const atom of atoms) if (!this.setsOf.get(atom)?.push(set)) this.setsOf.set(atom, [set]);
    });
  }

  pull(atom: Atom, bit: number): number {
    let pull = 0;
    for (const set of this.setsOf.get(atom) ?? [])
      pull += this.preferences[set].weight * this.present[set * MOST_BITS + bit];
    return pull;
  }

  record(atom: Atom, bit: number): void {
    for (const set of this.setsOf.get(atom) ?? []) this.present[set * MOST_BITS + bit]++;
  }
}

/** An ordered dichotomy on a bit, and all the atoms that it would add there, the implied ones included. */
interface Choice {
  readonly left: number;
  readonly right: number;
  readonly bit: number;
  readonly added: readonly Atom[];
}

function choiceOf(code: Dichotomies, left: number, right: number, bit: number): Choice {
  const added = [atomOf(left, right)];
  const [leftIsNew, rightIsNew] = [left, right].map((state) => code.valueAt(state, bit) === EITHER);
  for (let state = 0; state < code.states; state++) {
    if (leftIsNew && state !== right && (code.ones[state] >> bit) & 1) added.push(atomOf(left, state));
    if (rightIsNew && state !== left && (code.zeros[state] >> bit) & 1) added.push(atomOf(right, state));
  }
  return { left, right, bit, added };
}

/**
 * Extends a code until it realises the atoms, by colouring their twin graph; false if that takes too many bits. The
 * twins are the two orders of an atom and the colours are bits. The graph is never built: a twin's coloured neighbours
 * are the bits that hold one of its states on the wrong side. The couple whose better twin has the fewest bits left
 * goes first, to the place that realises most of the open atoms, then has the highest affinity, then implies least.
 */
export function colourAtoms(code: Dichotomies, atoms: readonly Atom[], affinities?: Affinities): boolean {
  const open = atoms.filter((atom) => code.telling(leftOf(atom), rightOf(atom)) === 0);
  const isOpen = new Uint8Array(code.states * MOST_STATES);
  const degree = new Int32Array(code.states);
  const mark = (atom: Atom, change: number): void => {
    isOpen[atom] += change;
    degree[leftOf(atom)] += change;
    degree[rightOf(atom)] += change;
  };
  for (const atom of open) mark(atom, 1);
  for (;;) {
    let [hardest, most, kept] = [-1, -1, 0];
    for (let at = 0; at < open.length; at++) {
      const atom = open[at];
      if (!isOpen[atom]) continue;
      open[kept++] = atom;
      const a = leftOf(atom);
      const b = rightOf(atom);
      const one = bitCount(code.barring(a, b));
      const other = bitCount(code.barring(b, a));
      const score = (Math.min(one, other) << 16) + (Math.max(one, other) << 10) + degree[a] + degree[b];
      if (score > most) [hardest, most] = [atom, score];
    }
    open.length = kept;
    if (hardest < 0) return true;

    const [a, b] = [leftOf(hardest), rightOf(hardest)];
    const choices: Choice[] = [];
    for (let bit = 0; bit < code.width; bit++) {
      if (!((code.barring(a, b) >> bit) & 1)) choices.push(choiceOf(code, a, b, bit));
      if (!((code.barring(b, a) >> bit) & 1)) choices.push(choiceOf(code, b, a, bit));
    }
    if (choices.length === 0) {
      if (code.width === MOST_BITS) return false;
      choices.push(choiceOf(code, a, b, code.width++));
    }
    const total = ({ added }: Choice, worth: (atom: Atom) => number): number =>
      added.reduce((sum, atom) => sum + worth(atom), 0);
    const criteria = [
      (choice: Choice) => total(choice, (atom) => isOpen[atom]),
      (choice: Choice) => total(choice, (atom) => affinities?.pull(atom, choice.bit) ?? 0),
      (choice: Choice) => -choice.added.length,
    ];
    const [{ left, right, bit, added }] = criteria.reduce(keepBest, choices);
    code.set(left, bit, ZERO);
    code.set(right, bit, ONE);
    for (const atom of added) {
      if (isOpen[atom]) mark(atom, -1);
      affinities?.record(atom, bit);
    }
  }
}

function keepBest(choices: Choice[], merit: (choice: Choice) => number): Choice[] {
  if (choices.length === 1) return choices;
  const merits = choices.map(merit);
  const best = Math.max(...merits);
  return choices.filter((_, at) => merits[at] === best);
}
