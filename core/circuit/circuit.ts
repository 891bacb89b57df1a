import { columnCount, type Pinout, type Port } from '../machine/machine.ts';

/** Signals are numbered: the constants 0 and 1, the input columns, the registers, then the LUTs. */
export type Signal = number;

export interface Lut {
  /** Only signals with lower numbers than the LUT's own. */
  readonly fanins: readonly Signal[];
  /** Character `m` is the output where fan-in `i` equals bit `i` of `m`. */
  readonly table: string;
}

export interface Register {
  readonly next: Signal;
  /** Its value after reset, and at power-up. */
  readonly init: 0 | 1;
}

/** The pins that all registers share. They cost no logic. */
export interface Clocking {
  readonly reset: 'sync' | 'async';
  readonly resetLevel: 'high' | 'low';
  /** Whether an `en` port gates the clock. Reset works whatever its value. */
  readonly enable: boolean;
}

export const PLAIN_CLOCKING: Clocking = { reset: 'sync', resetLevel: 'high', enable: false };

/** LUTs and registers on one rising clock edge. Plain data, safe to store as JSON. */
export interface Circuit {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly registers: readonly Register[];
  /** The first so many registers hold the state's code; any others only delay outputs. */
  readonly codeBits: number;
  readonly luts: readonly Lut[];
  /** The signal on each output column. */
  readonly drivers: readonly Signal[];
  /** The cycles between a transition and its outputs. */
  readonly latency: 0 | 1;
  readonly clocking: Clocking;
  /** The module that it stands in for, if its machine has a pinout. */
  readonly replaces?: Pinout & { readonly name: string };
}

export const FIRST_INPUT: Signal = 2;

/** Where the registers and the LUTs begin among the signals. */
export function signalLayout(circuit: Circuit): { firstRegister: Signal; firstLut: Signal } {
  const firstRegister = FIRST_INPUT + columnCount(circuit.inputs);
  return { firstRegister, firstLut: firstRegister + circuit.registers.length };
}
