// Seeded families of formulas, as lists of clauses.
import { Random } from '../core/logic/random.ts';

export type Clauses = number[][];

/** Where about half of all random 3-SAT formulas have a model, and they are hardest. */
const THRESHOLD = 4.26;

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

export function random3Sat(variables: number, seed: number): Clauses {
  const random = new Random(seed);
  return range(Math.round(THRESHOLD * variables)).map(() => {
    const chosen = new Set<number>();
    while (chosen.size < 3) chosen.add(1 + random.below(variables));
    return [...chosen].map((variable) => (random.chance(0.5) ? variable : -variable));
  });
}

/** Each item takes one of the colours, and the two ends of an edge differ. */
function colouring(items: number, edges: readonly (readonly number[])[], colours: number): Clauses {
  const has = (item: number, colour: number): number => item * colours + colour + 1;
  return [
    ...range(items).map((item) => range(colours).map((colour) => has(item, colour))),
    ...edges.flatMap(([a, b]) => range(colours).map((colour) => [-has(a, colour), -has(b, colour)])),
  ];
}

const pairs = (items: number): number[][] => range(items).flatMap((b) => range(b).map((a) => [a, b]));

export function randomColouring(vertices: number, edges: number, colours: number, seed: number): Clauses {
  return colouring(vertices, new Random(seed).shuffled(pairs(vertices)).slice(0, edges), colours);
}

/** One pigeon more than there are holes. */
export function pigeonholes(holes: number): Clauses {
  return colouring(holes + 1, pairs(holes + 1), holes);
}

/**
 * "Two multipliers differ on some input", which is false. One adds each column's bits in order, and the other, with
 * its operands swapped, in an order that the seed picks. `width` is the number of product bits that are compared.
 */
export function multiplierMiter(bits: number, width: number, seed: number): Clauses {
  const clauses: Clauses = [];
  let variables = 2 * bits;
  const and = (a: number, b: number): number => {
    const out = ++variables;
    clauses.push([-out, a], [-out, b], [out, -a, -b]);
    return out;
  };
  const xor = (a: number, b: number): number => {
    const out = ++variables;
    clauses.push([-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]);
    return out;
  };
  const multiply = (left: number, right: number, arrange: (column: number[]) => number[]): number[] => {
    let carries: number[] = [];
    return range(width).map((weight) => {
      const rows = range(bits).filter((i) => weight - i >= 0 && weight - i < bits);
      const column = arrange([...rows.map((i) => and(left + i, right + weight - i)), ...carries]);
      carries = [];
      while (column.length > 1) {
        const [a, b, c] = column.splice(0, 3);
        const half = xor(a, b);
        column.push(c ? xor(half, c) : half);
        if (weight + 1 < width) carries.push(c ? -and(-and(a, b), -and(half, c)) : and(a, b));
      }
      return column[0];
    });
  };
  const random = new Random(seed);
  const first = multiply(1, bits + 1, (column) => column);
  const second = multiply(bits + 1, 1, (column) => random.shuffled(column));
  clauses.push(first.map((bit, i) => xor(bit, second[i])));
  return clauses;
}
