import { concat, constant, mux, type Expr } from './expression.ts';

/** The bits that hold every number up to this one; at least one. */
export function bitsFor(most: number): number {
  return Math.max(1, 32 - Math.clz32(most));
}

/** Joins neighbours, level by level, so that the logic is as shallow as it can be. */
export function tree<Item>(items: readonly Item[], join: (low: Item, high: Item) => Item): Item {
  let level = items;
  while (level.length > 1) {
    const below = level;
    level = below.flatMap((item, at) =>
      at % 2 === 1 ? [] : [at + 1 < below.length ? join(item, below[at + 1]) : item],
    );
  }
  return level[0];
}

export function anyOf(bits: readonly Expr[]): Expr {
  return bits.length === 0 ? constant(0, 1) : bits[0].or(...bits.slice(1));
}

export function allOf(bits: readonly Expr[]): Expr {
  return bits.length === 0 ? constant(1, 1) : bits[0].and(...bits.slice(1));
}

/** How many of the bits are 1, in `bitsFor(bits.length)` bits. */
export function countOnes(bits: readonly Expr[]): Expr {
  if (bits.length === 0) return constant(0, 1);
  const counts = bits.map((sum) => ({ sum, most: 1 }));
  return tree(counts, (low, high) => {
    const most = low.most + high.most;
    return { sum: low.sum.resized(bitsFor(most)).add(high.sum.resized(bitsFor(most))), most };
  }).sum;
}

/** The word with only its lowest 1. */
export function lowestOne(word: Expr): Expr {
  return word.and(word.not().add(1));
}

/** The position of the lowest 1, in `bitsFor(word.width - 1)` bits; the last position if there is none. */
export function indexOfLowest(word: Expr): Expr {
  const width = bitsFor(word.width - 1);
  const leaves = word.bits().map((found, position) => ({ found, index: constant(position, width) }));
  return tree(leaves, (low, high) => ({
    found: low.found.or(high.found),
    index: mux(low.found, low.index, high.index),
  })).index;
}

export function oneHot(index: Expr, width: number): Expr {
  return constant(1, width).shiftedLeft(index);
}

/** The choice that an index names; past the last, some other. */
export function select(index: Expr, choices: readonly Expr[]): Expr {
  const leaves = choices.map((value) => ({ value, level: 0 }));
  return tree(leaves, (low, high) => ({
    value: mux(index.bit(low.level), high.value, low.value),
    level: low.level + 1,
  })).value;
}

/** A shift register's next value: `incoming` enters at the top, and as many bits leave at the bottom. */
export function shiftedIn(word: Expr, incoming: Expr): Expr {
  return concat([word, incoming]).slice(incoming.width, word.width);
}

/** Likewise the other way: `incoming` enters at the bottom. */
export function shiftedUp(word: Expr, incoming: Expr): Expr {
  return concat([incoming, word]).slice(0, word.width);
}

/** The lowest first; the last is filled with zeros. */
export function bytesIn(word: Expr): Expr[] {
  const length = Math.ceil(word.width / 8);
  const padded = word.resized(8 * length);
  return Array.from({ length }, (_, byte) => padded.slice(8 * byte, 8));
}

/** Each call takes the next field of a word, from bit `low` up. */
export function fieldSlicer(word: Expr, low = 0): (width: number) => Expr {
  return (width) => word.slice((low += width) - width, width);
}
