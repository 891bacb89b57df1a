import { testedColumns, type Cube } from '../../logic/cube.ts';
import { indexesByKey } from '../indexes.ts';
import { cubeOn, readsOf, type Stage } from '../multi-level/lines.ts';
import type { WholeContext } from '../whole.ts';
import type { Subtable } from './subtables.ts';
import { TermFinder, fedBy, functionBit, functionsIn, restricted, unmetBy, type Term } from './terms.ts';

export type PlaSize = WholeContext['pla'];

/** A stage that is to be spread over PLAs whose like outputs are joined by OR. */
export interface Bank {
  readonly stage: Stage;
  /** They hold every row that tests the stage's data. */
  readonly subtables: readonly Subtable[];
  /** Which selects a PLA may read on a row, if not all. */
  readonly visible?: (row: number) => Cube;
}

interface Draft {
  readonly subtable?: Subtable;
  demands: readonly Term[];
  terms: readonly Term[];
}

/** The rows that share a value of the selects, and the functions that are 1 there whatever the data. */
interface Steady {
  readonly rows: readonly number[];
  readonly cube: Cube;
  readonly functions: bigint;
}

export const inputsRead = (terms: readonly Term[]): number[] => testedColumns(terms.map(({ cube }) => cube));

function maskOf(word: Cube, value: string): bigint {
  return [...word].reduce((mask, each, index) => (each === value ? mask | functionBit(index) : mask), 0n);
}

function slices<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

class Distribution {
  readonly plas: Draft[] = [];
  private readonly finder: TermFinder;
  private readonly size: PlaSize;

  constructor(finder: TermFinder, size: PlaSize) {
    this.finder = finder;
    this.size = size;
  }

  /** Opens as many PLAs as some demands need. Each takes products until its terms or its inputs run out. */
  open(demands: readonly Term[], subtable?: Subtable): void {
    for (const functions of slices(functionsIn(fedBy(demands)), this.size.outputs)) {
      const mask = functions.reduce((all, index) => all | functionBit(index), 0n);
      const groups: Term[][] = [];
      let open = restricted(demands, mask);
      for (const term of this.finder.cover(open)) {
        const group = groups.find((terms) => this.fits([...terms, term]));
        if (group) group.push(term);
        else groups.push([term]);
      }
      for (const terms of groups) {
        const met = open.flatMap((demand) => restricted([demand], ~fedBy(unmetBy(terms, [demand]))));
        this.plas.push({ subtable, demands: met, terms });
        open = unmetBy(terms, open);
      }
    }
  }

  /** Gives one function to the PLA in which it adds the fewest products, best one that has its pin; or to a new one. */
  add(bit: bigint, demandsIn: (subtable?: Subtable) => Term[]): void {
    let best: { pla: Draft; demands: Term[]; terms: Term[]; growth: number } | undefined;
    for (const pla of this.plas) {
      const has = fedBy(pla.terms);
      if (functionsIn(has | bit).length > this.size.outputs) continue;
      const demands = [...pla.demands, ...demandsIn(pla.subtable)];
      const terms = this.finder.cover(demands, this.size.terms);
      const growth = terms.length - pla.terms.length + (has & bit ? 0 : this.size.terms);
      if (this.fits(terms) && growth < (best?.growth ?? Infinity)) best = { pla, demands, terms, growth };
    }
    if (!best) return this.open(demandsIn());
    best.pla.demands = best.demands;
    best.pla.terms = best.terms;
  }

  /** Joins any two PLAs that fit into one. */
  join(): void {
    const { plas, size } = this;
    for (let at = plas.length - 1; at > 0; at--)
      for (const other of plas.slice(0, at)) {
        const both = [...other.terms, ...plas[at].terms];
        // Minimising again seldom saves half of the products.
        if (!this.fits(both, 1.5 * size.terms)) continue;
        const demands = [...other.demands, ...plas[at].demands];
        const terms = [this.finder.cover(demands, size.terms), both].find((each) => this.fits(each));
        if (!terms) continue;
        Object.assign(other, { demands, terms });
        plas.splice(at, 1);
        break;
      }
  }

  private fits(terms: readonly Term[], mostTerms = this.size.terms): boolean {
    const { inputs, outputs } = this.size;
    return (
      terms.length <= mostTerms && functionsIn(fedBy(terms)).length <= outputs && inputsRead(terms).length <= inputs
    );
  }
}

/**
 * The products of each PLA of a bank, over all that the stage reads. No row may test more than a PLA has inputs.
 *
 * First each subtable gets PLAs for the functions that its inputs decide. What is left depends on the state alone, so
 * any PLA can give it: the functions are handed out one by one, each to the PLA whose products serve it best. A product
 * feeds a function only if it meets no row of the whole stage on which that is 0, so the OR of all PLAs is right.
 */
export function distribute({ stage, subtables, visible }: Bank, size: PlaSize): (readonly Term[])[] {
  if (stage.gives.length === 0) return [];
  const rows = Array.from(stage.gives[0].values, (_, row) => ({
    reads: cubeOn(readsOf(stage), row),
    gives: cubeOn(stage.gives, row),
  }));
  const selected = rows.map((_, row) => visible?.(row) ?? cubeOn(stage.selects, row));
  const cubes = selected.map((cube, row) => cube + cubeOn(stage.data, row));
  const finder = new TermFinder(rows);
  const ones = rows.map(({ gives }) => maskOf(gives, '1'));
  const varying = [...ones];
  const steady = [...indexesByKey(selected)].map(([select, members]): Steady => {
    const cube = select + '-'.repeat(stage.data.length);
    const somewhere = functionsIn(members.reduce((mask, row) => mask | ones[row], 0n)).map(functionBit);
    const functions = somewhere.filter((bit) => finder.mayFeed(cube, bit)).reduce((mask, bit) => mask | bit, 0n);
    for (const row of members) varying[row] &= ~functions;
    return { rows: members, cube, functions };
  });

  const distribution = new Distribution(finder, size);
  for (const subtable of subtables) {
    const demands = subtable.rows.map((row) => ({ cube: cubes[row], functions: varying[row] }));
    distribution.open(demands, subtable);
  }
  const left = functionsIn(fedBy(steady)).map((index) => {
    const bit = functionBit(index);
    const hasPin = distribution.plas.some(({ terms }) => fedBy(terms) & bit);
    return { bit, hasPin, states: steady.filter(({ functions }) => functions & bit) };
  });
  // Those that have a pin somewhere choose first, lest they need a second; then those that need the most products.
  left.sort((a, b) => Number(b.hasPin) - Number(a.hasPin) || b.states.length - a.states.length);
  for (const { bit, states } of left)
    distribution.add(bit, (subtable) =>
      states.flatMap(({ rows: members, cube }) => {
        // A PLA that holds all of a state's rows can give the function from the products that it has for them.
        const held = members.every((row) => subtable?.rows.includes(row));
        const wanted = held ? members.filter((row) => ones[row] & bit).map((row) => cubes[row]) : [cube];
        return wanted.map((each) => ({ cube: each, functions: bit }));
      }),
    );
  distribution.join();
  return distribution.plas.map(({ terms }) => terms);
}
