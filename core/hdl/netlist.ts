import type { Circuit } from '../circuit/circuit.ts';
import { circuitCost } from '../circuit/cost.ts';
import type { Scope } from './scope.ts';
import { counted } from './text.ts';

/** One name for each register and LUT. Single bits simulate faster than the bits of a long vector. */
export function innerNets(circuit: Circuit, scope: Scope): { registers: string[]; luts: string[] } {
  const { codeBits } = circuit;
  return {
    registers: circuit.registers.map((_, i) => scope.fresh(i < codeBits ? `code${i}` : `delay${i - codeBits}`)),
    luts: circuit.luts.map((_, i) => scope.fresh(`lut${i}`)),
  };
}

export function circuitSummary(circuit: Circuit): string {
  const { luts, ffs, depth } = circuitCost(circuit);
  return `${counted(luts, 'LUT')}, ${counted(ffs, 'register')}, depth ${depth}`;
}
