import { bitsFor } from '../../rtl/gadgets.ts';
import { fieldReader, packed, type Field } from '../bytes.ts';

/** The elements of a ternary matrix, in two bits: the low one says "is 0", the high one "is 1". */
export const DONT_CARE = 0;
export const ZERO = 1;
export const ONE = 2;

/** ZERO and ONE are their own symbols. Symbol FIRST_RUN + k, and k more bits, count 2^k to 2^(k+1) - 1 don't-cares. */
export const END = 0;
export const FIRST_RUN = 3;
export const SYMBOL_BITS = 4;
export const RUN_BITS = 2 ** SYMBOL_BITS - FIRST_RUN;

type Tree = { readonly weight: number } & ({ readonly symbol: number } | { readonly children: readonly Tree[] });

/** A number with its highest bit first, as the hardware shifts it in. */
function highestFirst(value: number, width: number): Field[] {
  return Array.from({ length: width }, (_, at) => [(value >> (width - 1 - at)) & 1, 1]);
}

function tokensOf(elements: ArrayLike<number>): { symbol: number; extra: Field[] }[] {
  const tokens = [];
  for (let at = 0; at < elements.length;) {
    let run = 0;
    while (elements[at + run] === DONT_CARE && run < 2 ** RUN_BITS - 1) run++;
    if (run > 0) tokens.push({ symbol: FIRST_RUN + bitsFor(run) - 1, extra: highestFirst(run, bitsFor(run) - 1) });
    else if (elements[at] === ZERO || elements[at] === ONE) tokens.push({ symbol: elements[at], extra: [] });
    else throw new RangeError(`element ${at} is ${elements[at]}, which is not a ternary value`);
    at += run || 1;
  }
  return [...tokens, { symbol: END, extra: [] }];
}

/** The two children of the root of Huffman's tree. */
function treeFor(symbols: readonly number[]): Tree[] {
  const weights = new Array<number>(2 ** SYMBOL_BITS).fill(0);
  for (const symbol of symbols) weights[symbol]++;
  const forest: Tree[] = weights.flatMap((weight, symbol) => (weight > 0 ? [{ weight, symbol }] : []));
  if (forest.length === 1) forest.push({ weight: 0, symbol: ZERO });
  while (forest.length > 2) {
    const children = forest.sort((a, b) => a.weight - b.weight).splice(0, 2);
    forest.push({ weight: children[0].weight + children[1].weight, children });
  }
  return forest;
}

/**
 * Ternary elements as a stream that carries its own code and marks its own end; bits fill each byte from the lowest.
 * First comes the tree, level by level and without its root: 0 for an inner node, or 1 and a symbol for a leaf. In
 * that order the children of the k-th inner node are entries 2k and 2k + 1, so the hardware needs no stack to store it.
 */
export function compress(elements: ArrayLike<number>): Uint8Array {
  const tokens = tokensOf(elements);
  const queue = treeFor(tokens.map(({ symbol }) => symbol)).map((node, bit) => ({ node, path: [bit] }));
  const codes: Field[] = [];
  const fields: Field[] = [];
  for (const { node, path } of queue) {
    if ('children' in node) {
      fields.push([0, 1]);
      queue.push(...node.children.map((child, bit) => ({ node: child, path: [...path, bit] })));
    } else {
      fields.push([1, 1], ...highestFirst(node.symbol, SYMBOL_BITS));
      codes[node.symbol] = [path.reduce((code, bit, at) => code | (bit << at), 0), path.length];
    }
  }
  for (const { symbol, extra } of tokens) fields.push(codes[symbol], ...extra);
  return packed(fields);
}

/** The elements of the stream at the start of `stream`, and how many bytes it has. */
export function decompress(stream: Uint8Array): { elements: Uint8Array; bytes: number } {
  const read = fieldReader(stream);
  let bits = 0;
  const shiftIn = (width: number, start = 0): number => {
    let value = start;
    for (let left = width; left > 0; left--, bits++) value = 2 * value + read(1);
    return value;
  };
  // A leaf is its symbol, and an inner node its number, negated.
  const entries: number[] = [];
  for (let inner = 1; entries.length < 2 * inner;) {
    entries.push(shiftIn(1) ? shiftIn(SYMBOL_BITS) : -inner++);
    if (inner >= 2 ** SYMBOL_BITS) throw new RangeError('the code has more leaves than there are symbols');
  }
  const elements: number[] = [];
  for (;;) {
    let symbol = entries[shiftIn(1)];
    while (symbol < 0) symbol = entries[shiftIn(1, -symbol)];
    if (symbol === END) return { elements: Uint8Array.from(elements), bytes: Math.ceil(bits / 8) };
    if (symbol < FIRST_RUN) elements.push(symbol);
    else for (let run = shiftIn(symbol - FIRST_RUN, 1); run > 0; run--) elements.push(DONT_CARE);
  }
}
