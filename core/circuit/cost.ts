import { LUTS_ONLY, countCells, type Packing } from '../logic/cells.ts';
import type { Pinout } from '../machine/machine.ts';
import { signalLayout, type Circuit } from './circuit.ts';
import { fitMemories } from './fit-memories.ts';
import { forPacking, lower, outerReads, type Lowered } from './lower.ts';
import { memoryBits } from './memories.ts';
import { blockCount, lutRamSurplus } from './memory-cost.ts';
import type { Fitted } from './pieces.ts';
import { isDevice, type DeviceTarget, type Target } from './targets.ts';
import { estimateFmaxMHz } from './timing.ts';

export interface Cost {
  /** The cells that it takes on its target, glue included; on a generic one, its LUTs. */
  readonly logicCells: number;
  readonly luts: number;
  readonly ffs: number;
  /** The most LUTs on a path from an input or a register to an output or a register. */
  readonly depth: number;
  /** Only on a device target; null if no path leads from a register to a register. */
  readonly estimatedFmaxMHz?: number | null;
  /** These two only for a circuit with memories. The bits are those of its memories, however much of a block is spare. */
  readonly brams?: number;
  readonly memoryBits?: number;
}

export function isDeviceCost(cost: Cost): boolean {
  return cost.estimatedFmaxMHz !== undefined;
}

/** For each signal, the most LUTs on a path that ends in it. A block RAM is no LUT. */
export function signalLevels(circuit: Circuit): number[] {
  const levels = new Array<number>(signalLayout(circuit).firstLut).fill(0);
  const inBlocks = new Set(circuit.memories?.flatMap(({ bits, registers }) => (registers ? bits : [])));
  for (const { fanins } of circuit.luts)
    levels.push((inBlocks.has(levels.length) ? 0 : 1) + Math.max(0, ...fanins.map((fanin) => levels[fanin])));
  return levels;
}

/** The logic around the memories. What those take depends on the target, so only `targetCost` counts it. */
export function circuitCost(circuit: Circuit, packing: Packing = LUTS_ONLY): Cost {
  const depth = signalLevels(circuit).reduce((most, level) => Math.max(most, level), 0);
  const { firstLut } = signalLayout(circuit);
  const { memories = [] } = circuit;
  const own = new Set(memories.flatMap(({ registers = [] }) => registers));
  const registers = circuit.registers.filter((_, i) => !own.has(i));
  const luts = circuit.luts.length - memories.reduce((sum, { bits }) => sum + bits.length, 0);
  const logicCells = countCells({ ...circuit, registers }, firstLut, packing) - (circuit.luts.length - luts);
  return {
    logicCells,
    luts,
    ffs: registers.length,
    depth,
    ...(memories.length > 0 && { memoryBits: memoryBits(circuit) }),
  };
}

/** The cost of a circuit whose memories are fitted, before its cells are packed. */
export function fittedCost({ logic, pieces }: Fitted, target: Target): Cost {
  const cost = circuitCost(logic);
  if (pieces.length === 0) return cost;
  const luts = cost.luts + lutRamSurplus(pieces, target);
  return { ...cost, logicCells: luts, luts, brams: blockCount(pieces, target) };
}

export function deviceCells(netlist: Lowered, target: DeviceTarget): number {
  const { lutInputs, packing, device } = target;
  const { firstLut, registers, luts, pieces } = netlist;
  const packed = forPacking(netlist, packing);
  const ramLuts = Array.from({ length: lutRamSurplus(pieces, target) }, () => ({
    fanins: new Array<number>(lutInputs).fill(1),
  }));
  const cells = countCells({ ...packed, luts: [...packed.luts, ...ramLuts] }, firstLut, packing);
  if (!device.constantCells) return cells;
  const tiesLow =
    luts.some(({ fanins }) => fanins.length < lutInputs || fanins.includes(0)) ||
    registers.some(({ next }) => next === 0) ||
    outerReads(netlist).includes(0) ||
    pieces.length > 0;
  return cells + (tiesLow ? 2 : 1);
}

/** On a device, the cells and the clock are those of the circuit in the family's primitives. */
export function targetCost(circuit: Circuit, target: Target, pinout?: Pinout): Cost {
  const hasReset = !pinout || pinout.reset !== undefined;
  const fitted = fitMemories(circuit, target, hasReset);
  let cost = fittedCost(fitted, target);
  if (circuit.memories?.length) cost = { ...cost, brams: cost.brams ?? 0, memoryBits: memoryBits(circuit) };
  if (!isDevice(target)) return cost;
  const netlist = lower(fitted.logic, target, hasReset, fitted.pieces);
  return { ...cost, logicCells: deviceCells(netlist, target), estimatedFmaxMHz: estimateFmaxMHz(netlist, target) };
}
