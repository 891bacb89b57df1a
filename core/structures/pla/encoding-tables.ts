import { fewestBits } from '../../encoding/plain.ts';
import { bitCount } from '../../logic/bit-count.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Random } from '../../logic/random.ts';

/** The things between which the inputs choose in one state: its next states, or its microinstructions. */
export interface Choice {
  readonly table: number;
  readonly members: readonly number[];
}

export interface EncodingTables {
  /** No two meet. A thing that stands in several columns of a table has free bits. */
  readonly codes: readonly Cube[];
  /** For each table, the bits that depend on its inputs: they name its rows, and the others its columns. */
  readonly rowBits: readonly (readonly number[])[];
}

/** The code bits that one round of the search may look at. */
const ROUND_WORK = 1_500_000;
const MOVES_PER_THING = 3000;
const [HOT, COLD] = [0.35, 0.1];
/** A free bit takes up codes that others may need. */
const FREE_BIT_COST = 0.15;

/** Disjoint cubes for some things, as masks of the bits that are fixed at 1 and of those that are free. */
class Placement {
  readonly ones: Int32Array;
  readonly free: Int32Array;
  private readonly owners: Int32Array;

  constructor(count: number, width: number) {
    this.ones = Int32Array.from({ length: count }, (_, thing) => thing);
    this.free = new Int32Array(count);
    this.owners = Int32Array.from({ length: 2 ** width }, (_, code) => (code < count ? code : -1));
  }

  /** The things other than `but` that hold a code of a cube. */
  within(ones: number, free: number, but: number): number[] {
    const found: number[] = [];
    for (let part = free; ; part = (part - 1) & free) {
      const owner = this.owners[ones | part];
      if (owner >= 0 && owner !== but && !found.includes(owner)) found.push(owner);
      if (part === 0) return found;
    }
  }

  /** Moves some things to cubes that nothing else holds, and returns the move that undoes it. */
  move(moves: readonly Move[]): Move[] {
    const back = moves.map(([thing]): Move => [thing, this.ones[thing], this.free[thing]]);
    for (const [thing] of moves) this.mark(thing, -1);
    for (const [thing, ones, free] of moves) {
      this.ones[thing] = ones;
      this.free[thing] = free;
      this.mark(thing, thing);
    }
    return back;
  }

  /** The bits in which some of these things have a 0 and some a 1. */
  differing(members: readonly number[]): number {
    let [ones, zeros] = [0, 0];
    for (const thing of members) {
      ones |= this.ones[thing];
      zeros |= ~(this.ones[thing] | this.free[thing]);
    }
    return ones & zeros;
  }

  private mark(thing: number, owner: number): void {
    const free = this.free[thing];
    for (let part = free; ; part = (part - 1) & free) {
      this.owners[this.ones[thing] | part] = owner;
      if (part === 0) return;
    }
  }
}

type Move = readonly [thing: number, ones: number, free: number];

/** One thing goes elsewhere, or frees or fixes a bit. One that is in the way takes its old place. */
function randomMove(placement: Placement, width: number, random: Random): Move[] | undefined {
  const thing = random.below(placement.ones.length);
  const [oldOnes, oldFree] = [placement.ones[thing], placement.free[thing]];
  const bit = 1 << random.below(width);
  const resizes = random.chance(0.4);
  const free = resizes ? oldFree ^ bit : random.chance(0.5) ? 0 : oldFree;
  const ones = (resizes ? oldOnes ^ (random.chance(0.5) ? bit : 0) : random.below(2 ** width)) & ~free;
  const others = placement.within(ones, free, thing);
  if (others.length === 0) return [[thing, ones, free]];
  if (others.length > 1) return undefined;
  const overlapsOldPlace = ((ones ^ oldOnes) & ~free & ~oldFree) === 0;
  if (!overlapsOldPlace)
    return [
      [thing, ones, free],
      [others[0], oldOnes, oldFree],
    ];
  const spare = random.below(2 ** width);
  if ((spare & ~free) === ones || placement.within(spare, 0, -1).length > 0) return undefined;
  return [
    [thing, ones, free],
    [others[0], spare, 0],
  ];
}

/** Anneals until each choice differs only in its table's row bits, or the round's work is done. */
function anneal(placement: Placement, width: number, choices: readonly Choice[], rows: number[], random: Random): void {
  const choicesOf = Array.from(placement.ones, (): number[] => []);
  choices.forEach(({ members }, at) => members.forEach((thing) => choicesOf[thing].push(at)));
  const strayBits = (at: number): number =>
    bitCount(placement.differing(choices[at].members) & ~rows[choices[at].table]);
  const strays = choices.map((_, at) => strayBits(at));
  let left = strays.reduce((sum, bits) => sum + bits, 0);
  const workPerMove = 20 + (2 * choices.reduce((sum, { members }) => sum + members.length ** 2, 0)) / choicesOf.length;
  const moves = Math.min(MOVES_PER_THING * choicesOf.length, ROUND_WORK / workPerMove);
  for (let step = 0; step < moves && left > 0; step++) {
    const move = randomMove(placement, width, random);
    if (!move) continue;
    const back = placement.move(move);
    const touched = move.length > 1 ? [...new Set(move.flatMap(([thing]) => choicesOf[thing]))] : choicesOf[move[0][0]];
    const now = touched.map(strayBits);
    const change = touched.reduce((sum, at, i) => sum + now[i] - strays[at], 0);
    const freed = move.reduce((sum, [, , free], i) => sum + bitCount(free) - bitCount(back[i][2]), 0);
    const temperature = HOT * (COLD / HOT) ** (step / moves);
    if (change + FREE_BIT_COST * freed > -temperature * Math.log(1 - random.fraction())) placement.move(back);
    else {
      touched.forEach((at, i) => (strays[at] = now[i]));
      left += change;
    }
  }
}

/**
 * Codes of the fewest bits, under which each table's inputs decide few of them: the members of a choice lie in one
 * column of its table. Each table starts with as few row bits as its largest choice needs, other ones than the table
 * before it. One whose choices the search cannot line up gets a further row bit, and the search goes on. `origin` gets
 * a code that holds all zeros.
 */
export function encodeByTables(
  count: number,
  given: readonly Choice[],
  origin: number,
  random: Random,
): EncodingTables {
  const width = fewestBits(count);
  const allBits = [...Array(width).keys()];
  const tables = Array.from({ length: Math.max(-1, ...given.map(({ table }) => table)) + 1 }, (_, table) =>
    given.filter((choice) => choice.table === table && choice.members.length > 1),
  );
  let nextBit = 0;
  const rows = tables.map((choices) => {
    const needs = fewestBits(Math.max(0, ...choices.map(({ members }) => members.length)));
    return allBits.slice(0, needs).reduce((mask) => mask | (1 << (nextBit++ % width)), 0);
  });
  const placement = new Placement(count, width);
  const varying = (choices: readonly Choice[]): number =>
    choices.reduce((mask, { members }) => mask | placement.differing(members), 0);
  while (tables.some((choices, table) => varying(choices) & ~rows[table])) {
    anneal(placement, width, tables.flat(), rows, random);
    tables.forEach((choices, table) => {
      const strays = choices.map(({ members }) => placement.differing(members) & ~rows[table]);
      const counts = allBits.map((bit) => strays.filter((mask) => (mask >> bit) & 1).length);
      if (strays.some(Boolean)) rows[table] |= 1 << counts.indexOf(Math.max(...counts));
    });
  }
  const { ones, free } = placement;
  const digit = (thing: number, bit: number): string =>
    (free[thing] >> bit) & 1 ? '-' : String(((ones[thing] ^ ones[origin]) >> bit) & 1);
  return {
    codes: Array.from(ones, (_, thing) => allBits.map((bit) => digit(thing, bit)).join('')),
    rowBits: tables.map((choices) => allBits.filter((bit) => (varying(choices) >> bit) & 1)),
  };
}
