// Common parts for a CircuitBuilder. Every number and every select has its lowest bit first.
import { bitCount } from '../logic/bit-count.ts';
import type { CircuitBuilder, Wire } from './builder.ts';

/** Joins wires by an associative function of how many are 1, in a shallow tree of full LUTs. */
function tree(builder: CircuitBuilder, wires: readonly Wire[], value: (ones: number, of: number) => boolean): Wire {
  const queue = [...wires];
  do {
    const group = queue.splice(0, builder.lutInputs);
    queue.push(builder.lut(group, (entry) => value(bitCount(entry), group.length)));
  } while (queue.length > 1);
  return queue[0];
}

export const not = (builder: CircuitBuilder, wire: Wire): Wire => builder.lut([wire], '10');
export const and = (builder: CircuitBuilder, wires: readonly Wire[]): Wire => tree(builder, wires, (n, of) => n === of);
export const or = (builder: CircuitBuilder, wires: readonly Wire[]): Wire => tree(builder, wires, (n) => n > 0);
export const xor = (builder: CircuitBuilder, wires: readonly Wire[]): Wire => tree(builder, wires, (n) => n % 2 === 1);

/** The wire that the select numbers. Past the last choice the result is some other choice. */
export function multiplex(builder: CircuitBuilder, select: readonly Wire[], choices: readonly Wire[]): Wire {
  if (choices.length > 2 ** select.length)
    throw new Error(`${select.length} bits cannot select from ${choices.length}`);
  if (choices.length <= 1) return choices[0] ?? 0;
  const bits = builder.lutInputs >= 6 && choices.length > 2 ? 2 : 1;
  const chosen: Wire[] = [];
  for (let first = 0; first < choices.length; first += 1 << bits) {
    const group = choices.slice(first, first + (1 << bits));
    const pick = (entry: number): number => Math.min(entry >> group.length, group.length - 1);
    chosen.push(builder.lut([...group, ...select.slice(0, bits)], (entry) => (entry >> pick(entry)) & 1));
  }
  return multiplex(builder, select.slice(bits), chosen);
}

export function equals(builder: CircuitBuilder, wires: readonly Wire[], value: number): Wire {
  const matches: Wire[] = [];
  for (let first = 0; first < wires.length; first += builder.lutInputs) {
    const group = wires.slice(first, first + builder.lutInputs);
    matches.push(builder.lut(group, (entry) => entry === Math.floor(value / 2 ** first) % 2 ** group.length));
  }
  return and(builder, matches);
}
