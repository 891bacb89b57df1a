import { inverseCode } from '../network.ts';
import { KIND, ORDER_COUNT, REGISTER, SIZE, SOURCE, SUPPORT, TABLE_LOW } from './layout.ts';
import { SECOND_RAIL } from './patterns.ts';
import { Proposal, type Search } from './search.ts';

const refitted = new Proposal();

/** Gives a LUT a table that keeps its known values, after its fan-ins were replaced by equals or inverted. */
function refit(search: Search, lut: number, fanins: readonly number[]): void {
  const { space, graph } = search;
  const demand = space.demand(2);
  space.demandKnown(space.valuesOf(lut), demand);
  graph.header.set(fanins, SUPPORT);
  search.fit(demand, fanins.length, refitted);
  graph.rewire(lut, refitted.fanins, refitted.size);
  search.program(lut, refitted);
}

/** The signals that must change polarity together: a register and its input are one. None if a port ties them down. */
function polarityGroup({ graph, rules }: Search, signal: number): Set<number> | undefined {
  const group = new Set([signal]);
  const registers = graph.liveRegisters();
  for (const member of group) {
    const kind = graph.get(member, KIND);
    if (kind === SOURCE || graph.drivers.includes(member) || (kind === REGISTER && rules.keepCodes)) return undefined;
    if (kind === REGISTER) group.add(graph.get(member, 0));
    for (const register of registers) if (graph.get(register, 0) === member) group.add(register);
  }
  return group;
}

function invert(search: Search, group: ReadonlySet<number>): void {
  const { space, graph } = search;
  for (const signal of group) {
    if (graph.isLut(signal)) {
      const values = space.valuesOf(signal);
      const before = space.words.slice(values, values + space.stride);
      before.forEach((word, index) => (space.words[values + (index ^ SECOND_RAIL)] = word));
    } else {
      space.inits[signal] ^= 1;
      space.setCode(signal, inverseCode(space.codes[signal]));
    }
  }
  for (const lut of graph.liveLuts()) {
    const fanins = graph.fanins(lut);
    if (graph.isRead(lut) && (group.has(lut) || fanins.some((fanin) => group.has(fanin)))) refit(search, lut, fanins);
    else search.kernel.evaluate(lut);
  }
}

/** Turns an inverter that drives outputs or registers into a buffer, by inverting one of its sides. */
function absorbInverter(search: Search, lut: number): boolean {
  const source = search.graph.get(lut, 0);
  const group = [lut, source]
    .map((side) => polarityGroup(search, side))
    .find((found) => found && found.has(lut) !== found.has(source));
  if (group) invert(search, group);
  return group !== undefined;
}

function isInverter({ graph }: Search, lut: number): boolean {
  return graph.get(lut, SIZE) === 1 && (graph.get(lut, TABLE_LOW) & 3) === 1;
}

/**
 * Removes the constants, buffers and inverters among the LUTs from a place in the order on, as far as ports allow.
 * Each later LUT is simulated again, because a refitted table may know more values than the old one.
 */
export function tidy(search: Search, first: number): void {
  const { graph, kernel } = search;
  const isTrivial = (signal: number): boolean => graph.isLut(signal) && graph.get(signal, SIZE) <= 1;
  for (let at = first; at < graph.header[ORDER_COUNT]; at++) {
    const lut = graph.order[at];
    kernel.spend(60);
    if (!graph.isRead(lut)) continue;
    const fanins = graph.fanins(lut);
    if (fanins.some(isTrivial))
      refit(
        search,
        lut,
        fanins.map((fanin) => (isTrivial(fanin) ? graph.get(fanin, 0) : fanin)),
      );
    else kernel.evaluate(lut);
    if (!isTrivial(lut) || !graph.drivesSink(lut)) continue;
    if (!isInverter(search, lut))
      graph.moveSinks(lut, graph.get(lut, SIZE) ? graph.get(lut, 0) : graph.get(lut, TABLE_LOW) & 1);
    // Inverting refits LUTs anywhere in the order, so everything is looked at again.
    else if (absorbInverter(search, lut)) at = -1;
  }
  search.retime();
}
