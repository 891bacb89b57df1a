import type { Lut } from './circuit.ts';

export function tabulate(width: number, value: (entry: number) => boolean | number): string {
  let table = '';
  for (let entry = 0; entry < 1 << width; entry++) table += value(entry) ? '1' : '0';
  return table;
}

function matters(table: string, fanin: number): boolean {
  for (let entry = 0; entry < table.length; entry++) if (table[entry] !== table[entry | (1 << fanin)]) return true;
  return false;
}

/** The same function of just the given wires, in their order. Of the others, the constant 1 is 1 and the rest are 0. */
function over({ fanins, table }: Lut, wires: readonly number[]): Lut {
  const places = fanins.map((fanin) => wires.indexOf(fanin));
  const bitOf = (entry: number, i: number): number => (places[i] < 0 ? +(fanins[i] === 1) : (entry >> places[i]) & 1);
  const original = (entry: number): number => fanins.reduce((sum, _, i) => sum | (bitOf(entry, i) << i), 0);
  return { fanins: wires, table: tabulate(wires.length, (entry) => table[original(entry)] === '1') };
}

/** The same function without the constants 0 and 1, repeated wires, and wires that do not matter. */
export function simplified(given: Lut): Lut {
  const distinct = [...new Set(given.fanins)].filter((fanin) => fanin > 1);
  const plain = distinct.length < given.fanins.length ? over(given, distinct) : given;
  const needed = distinct.filter((_, fanin) => matters(plain.table, fanin));
  return needed.length < distinct.length ? over(plain, needed) : plain;
}

export function inverse(table: string): string {
  return table.replace(/./g, (bit) => (bit === '1' ? '0' : '1'));
}
