/** How LUTs and registers share a device's logic cells. */
export interface Packing {
  /**
   * Which LUT's cell a register can join: none is needed (`free`), that of any LUT, that of the LUT that drives it, or
   * that only if nothing else reads the LUT (`sole-reader`). Any other register takes a cell for itself.
   */
  readonly registers: 'free' | 'any' | 'driver' | 'sole-reader';
  readonly registersPerCell: number;
  /** Two functions share one LUT if they have at most so many inputs between them; 0 where a LUT cannot be split. */
  readonly sharedInputs: number;
}

export const LUTS_ONLY: Packing = { registers: 'free', registersPerCell: 1, sharedInputs: 0 };

/** What networks and circuits have in common. */
export interface Netlist {
  readonly luts: readonly { readonly fanins: readonly number[] }[];
  readonly registers: readonly { readonly next: number }[];
  readonly drivers: readonly number[];
}

/** Past this many candidates a LUT stops looking for a partner, which keeps pairing linear in large networks. */
const PARTNER_SEARCH = 200;

/**
 * Pairs of LUTs, by index, that can share one fractured LUT. The LUTs with the fewest possible partners choose first.
 * Partners lie on one level, so that no path runs through a cell twice and no cell feeds itself.
 */
export function pairLuts({ luts }: Netlist, firstLut: number, sharedInputs: number): [number, number][] {
  const levels: number[] = [];
  for (const { fanins } of luts) levels.push(1 + Math.max(0, ...fanins.map((fanin) => levels[fanin - firstLut] ?? 0)));
  const narrow = [...luts.keys()].filter((lut) => luts[lut].fanins.length <= sharedInputs);
  narrow.sort((a, b) => levels[a] - levels[b]);
  const partners = luts.map((): number[] => []);
  narrow.forEach((lut, at) => {
    const own = luts[lut].fanins;
    for (const other of narrow.slice(at + 1, at + 1 + PARTNER_SEARCH)) {
      if (levels[other] !== levels[lut]) break;
      if (luts[other].fanins.reduce((size, fanin) => size + (own.includes(fanin) ? 0 : 1), own.length) > sharedInputs)
        continue;
      partners[lut].push(other);
      partners[other].push(lut);
    }
  });
  const choosier = (a: number, b: number): number => partners[a].length - partners[b].length;
  const taken = new Set<number>();
  return narrow.sort(choosier).flatMap((lut): [number, number][] => {
    const [partner] = taken.has(lut) ? [] : partners[lut].filter((other) => !taken.has(other)).sort(choosier);
    if (partner === undefined) return [];
    taken.add(lut).add(partner);
    return [[Math.min(lut, partner), Math.max(lut, partner)]];
  });
}

/** The cells for so many LUTs and registers, of which `joined` registers sit in the cell of the LUT that drives them. */
export function cellsFor(luts: number, registers: number, joined: number, packing: Packing): number {
  if (packing.registers === 'free') return luts;
  if (packing.registers === 'any') return Math.max(luts, Math.ceil(registers / packing.registersPerCell));
  return luts + registers - joined;
}

export function countCells(netlist: Netlist, firstLut: number, packing: Packing): number {
  const { luts, registers, drivers } = netlist;
  const nexts = registers.map(({ next }) => next);
  const readers = new Int32Array(firstLut + luts.length);
  for (const signal of [...nexts, ...drivers, ...luts.flatMap(({ fanins }) => fanins)]) readers[signal]++;
  const hosts = nexts.filter((next) => next >= firstLut && (packing.registers === 'driver' || readers[next] === 1));
  const pairs = pairLuts(netlist, firstLut, packing.sharedInputs).length;
  return cellsFor(luts.length - pairs, registers.length, new Set(hosts).size, packing);
}
