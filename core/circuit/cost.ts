import { signalLayout, type Circuit } from './circuit.ts';

export interface Cost {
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

export function circuitCost(circuit: Circuit): Cost {
  const depth = signalLevels(circuit).reduce((most, level) => Math.max(most, level), 0);
  return { luts: circuit.luts.length, ffs: circuit.registers.length, depth };
}
