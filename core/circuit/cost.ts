import { LUTS_ONLY, countCells, type Packing } from '../logic/cells.ts';
import { signalLayout, type Circuit } from './circuit.ts';

export interface Cost {
  /** The cells that it takes on its target; on a generic one, its LUTs. */
  readonly logicCells: number;
  readonly luts: number;
  readonly ffs: number;
  /** The most LUTs on a path from an input or a register to an output or a register. */
  readonly depth: number;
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
