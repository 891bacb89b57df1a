import { commonHull } from '../../circuit/prover/contents.ts';
import { cubeContains, withColumn, type Cube } from '../../logic/cube.ts';

/** A product and the functions that it feeds, one bit each. As a demand: a cube on which they must be 1. */
export interface Term {
  readonly cube: Cube;
  readonly functions: bigint;
}

export const functionBit = (index: number): bigint => 1n << BigInt(index);

export function functionsIn(mask: bigint): number[] {
  const digits = [...mask.toString(2)].reverse();
  return [...digits.keys()].filter((index) => digits[index] === '1');
}

export const fedBy = (terms: readonly Term[]): bigint => terms.reduce((mask, { functions }) => mask | functions, 0n);

export function restricted(terms: readonly Term[], mask: bigint): Term[] {
  return terms.flatMap(({ cube, functions }) => (functions & mask ? [{ cube, functions: functions & mask }] : []));
}

/** Finds few products for some demands. A product may feed a function if it meets no row on which that is 0. */
export class TermFinder {
  /** Sets of rows, one bit each: for each column, those that allow it to be 0 and to be 1. */
  private readonly allowing: (readonly bigint[])[];
  private readonly zeros: bigint[];
  private readonly knownZeros = new Map<bigint, bigint>();
  private readonly knownRows = new Map<Cube, bigint>();

  constructor(rows: readonly { reads: Cube; gives: Cube }[]) {
    const where = (holds: (row: (typeof rows)[number]) => boolean): bigint =>
      BigInt(`0b0${rows.map((row) => (holds(row) ? 1 : 0)).join('')}`);
    this.allowing = Array.from(rows[0]?.reads ?? '', (_, column) =>
      ['1', '0'].map((other) => where(({ reads }) => reads[column] !== other)),
    );
    this.zeros = Array.from(rows[0]?.gives ?? '', (_, index) => where(({ gives }) => gives[index] === '0'));
  }

  mayFeed(cube: Cube, functions: bigint): boolean {
    let zeros = this.knownZeros.get(functions);
    if (zeros === undefined) {
      zeros = functionsIn(functions).reduce((rows, index) => rows | this.zeros[index], 0n);
      this.knownZeros.set(functions, zeros);
    }
    let met = this.knownRows.get(cube);
    if (met === undefined) {
      met = -1n;
      for (let i = 0; i < cube.length; i++) if (cube[i] !== '-') met &= this.allowing[i][cube[i] === '1' ? 1 : 0];
      this.knownRows.set(cube, met);
    }
    return (met & zeros) === 0n;
  }

  /** The first open demand, grown over as many others as it can take in, then rid of the literals that it can spare. */
  private grown(open: readonly Term[]): Term {
    let { cube, functions } = open[0];
    for (const other of open) {
      // Most pairs fail this quicker test, on cubes whose rows are known already.
      if (!this.mayFeed(other.cube, functions) || !this.mayFeed(cube, other.functions)) continue;
      const wider = commonHull(cube, other.cube);
      if (!this.mayFeed(wider, functions | other.functions)) continue;
      cube = wider;
      functions |= other.functions;
    }
    for (let i = cube.length - 1; i >= 0; i--)
      if (cube[i] !== '-' && this.mayFeed(withColumn(cube, i, '-'), functions)) cube = withColumn(cube, i, '-');
    const inside = fedBy(open.filter((other) => cubeContains(cube, other.cube)));
    for (const index of functionsIn(inside & ~functions))
      if (this.mayFeed(cube, functionBit(index))) functions |= functionBit(index);
    return { cube, functions };
  }

  /** Products that meet all demands, and read no column that no demand does. It stops once it has more than `most`. */
  cover(demands: readonly Term[], most = Infinity): Term[] {
    const merged = new Map<Cube, bigint>();
    for (const { cube, functions } of demands) merged.set(cube, (merged.get(cube) ?? 0n) | functions);
    const all = [...merged].map(([cube, functions]): Term => ({ cube, functions }));
    let open = all;
    const terms: Term[] = [];
    while (open.length > 0 && terms.length <= most) {
      const term = this.grown(open);
      terms.push(term);
      open = unmetBy([term], open);
    }
    // Later products may have taken over all that an earlier one was made for.
    for (let at = terms.length - 2; at >= 0 && open.length === 0; at--) {
      const served = all.filter(({ cube }) => cubeContains(terms[at].cube, cube));
      if (unmetBy(terms.toSpliced(at, 1), restricted(served, terms[at].functions)).length === 0) terms.splice(at, 1);
    }
    return terms;
  }
}

/** What is left of some demands once these products are there. */
export function unmetBy(terms: readonly Term[], demands: readonly Term[]): Term[] {
  return demands
    .map(({ cube, functions }) => {
      const met = fedBy(terms.filter((term) => cubeContains(term.cube, cube)));
      return { cube, functions: functions & ~met };
    })
    .filter(({ functions }) => functions !== 0n);
}
