import { outerReads, type Lowered } from './lower.ts';
import { pinsOf } from './pieces.ts';
import type { DeviceTarget } from './targets.ts';

/**
 * The clock that the slowest path from a register to a register allows, or null if there is no such path. The model is
 * that of the search (kernel/timing.ts): a level for each LUT, and for each wire the logarithm of its fan-out. A block
 * RAM is a register that answers late.
 */
export function estimateFmaxMHz(netlist: Lowered, { packing, device }: DeviceTarget): number | null {
  const { firstRegister, firstLut, registers, luts, pieces } = netlist;
  const { registerNs, levelNs, fanout, blockNs } = device.timing;
  const nexts = registers.map(({ next }) => next);
  const readers = new Int32Array(firstLut + luts.length);
  for (const signal of [...nexts, ...outerReads(netlist), ...luts.flatMap(({ fanins }) => fanins)]) readers[signal]++;
  const wire = (signal: number): number => (fanout * Math.log2(Math.max(1, readers[signal]))) / 4;

  const arrivals = new Array<number>(firstRegister).fill(-Infinity);
  for (const { register, data } of pieces)
    if (register) for (const signal of data) arrivals[signal] = blockNs / levelNs + wire(signal);
  for (let signal = firstRegister; signal < firstLut; signal++) arrivals.push(wire(signal));
  for (const { fanins } of luts)
    arrivals.push(Math.max(...fanins.map((fanin) => arrivals[fanin])) + 1 + wire(arrivals.length));
  // In such a cell the only way to the register is through the LUT.
  const passage = packing.registers === 'sole-reader' ? 1 : 0;
  const levels = nexts.reduce(
    (most, next) => Math.max(most, arrivals[next] + (next < firstLut ? passage : 0)),
    pieces
      .flatMap((piece) => pinsOf(piece.register ? piece : { ...piece, address: [] }))
      .reduce((most, pin) => Math.max(most, arrivals[pin]), -Infinity),
  );
  return levels < 0 ? null : Math.round(1000 / (registerNs + levelNs * levels));
}
