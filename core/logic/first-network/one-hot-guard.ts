import { bitCount } from '../bit-count.ts';
import { CONSTANTS, tableBit, withoutUnread, type Gate, type Network } from '../network.ts';

function gateOf(fanins: readonly number[], valueAt: (entry: number) => boolean): Gate {
  const halves = [0, 0];
  for (let entry = 0; entry < 1 << fanins.length; entry++) if (valueAt(entry)) halves[entry >> 5] |= 1 << entry;
  return { fanins, low: halves[0], high: halves[1] };
}

/**
 * Makes a one-hot network safe: unless just one register is 1, all take their reset values.
 *
 * The ones among some signals, counted up to two, are as many as those among "at least one" and "at least two". So two
 * LUTs stand in for a LUT's worth of signals, until one LUT can read all that are left.
 */
export function withOneHotGuard(network: Network, inputs: number, lutInputs: number): Network {
  const { registers, drivers } = network;
  const sources = CONSTANTS + inputs + registers.length;
  const luts = [...network.luts];
  const add = (fanins: readonly number[], valueAt: (entry: number) => boolean): number =>
    sources + luts.push(gateOf(fanins, valueAt)) - 1;

  const counted = registers.map((_, bit) => CONSTANTS + inputs + bit);
  while (counted.length > lutInputs) {
    const group = counted.splice(0, lutInputs);
    counted.push(...[1, 2].map((least) => add(group, (entry) => bitCount(entry) >= least)));
  }
  const isLegal = add(counted, (entry) => bitCount(entry) === 1);

  const guarded = registers.map(({ next, init }) => {
    const own = next >= sources ? luts[next - sources] : undefined;
    const gate = own && own.fanins.length < lutInputs ? own : gateOf([next], (entry) => entry === 1);
    return add([isLegal, ...gate.fanins], (entry) => (entry & 1 ? tableBit(gate, entry >> 1) : init) === 1);
  });
  const kept = withoutUnread(luts, [...guarded, ...drivers], sources);
  return {
    registers: registers.map((register, bit) => ({ ...register, next: kept.roots[bit] })),
    luts: kept.luts,
    drivers: kept.roots.slice(registers.length),
  };
}
