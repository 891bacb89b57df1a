import { LUTS_ONLY, countCells, type Packing } from '../logic/cells.ts';
import type { Pinout } from '../machine/machine.ts';
import { signalLayout, type Circuit } from './circuit.ts';
import { forPacking, lower, type Lowered } from './lower.ts';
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
}

export function isDeviceCost(cost: Cost): boolean {
  return cost.estimatedFmaxMHz !== undefined;
}

/** For each signal, the most LUTs on a path that ends in it. */
export function signalLevels(circuit: Circuit): number[] {
  const levels = new Array<number>(signalLayout(circuit).firstLut).fill(0);
  for (const { fanins } of circuit.luts) levels.push(1 + Math.max(0, ...fanins.map((fanin) => levels[fanin])));
  return levels;
}

export function circuitCost(circuit: Circuit, packing: Packing = LUTS_ONLY): Cost {
  const depth = signalLevels(circuit).reduce((most, level) => Math.max(most, level), 0);
  const logicCells = countCells(circuit, signalLayout(circuit).firstLut, packing);
  return { logicCells, luts: circuit.luts.length, ffs: circuit.registers.length, depth };
}

export function deviceCells(netlist: Lowered, { lutInputs, packing, device }: DeviceTarget): number {
  const { firstLut, registers, luts, drivers } = netlist;
  const cells = countCells(forPacking(netlist, packing), firstLut, packing);
  if (!device.constantCells) return cells;
  const tiesLow =
    luts.some(({ fanins }) => fanins.length < lutInputs || fanins.includes(0)) ||
    registers.some(({ next }) => next === 0) ||
    drivers.includes(0);
  return cells + (tiesLow ? 2 : 1);
}

/** On a device, the cells and the clock are those of the circuit in the family's primitives. */
export function targetCost(circuit: Circuit, target: Target, pinout?: Pinout): Cost {
  const cost = circuitCost(circuit);
  if (!isDevice(target)) return cost;
  const netlist = lower(circuit, target, !pinout || pinout.reset !== undefined);
  return { ...cost, logicCells: deviceCells(netlist, target), estimatedFmaxMHz: estimateFmaxMHz(netlist, target) };
}
