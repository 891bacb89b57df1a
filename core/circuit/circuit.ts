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
  /** Set if neither the reset nor the clock enable touches it, as suits a stack's words or a template's settings. */
  readonly freeRunning?: true;
}

/**
 * A memory is a mark on ordinary parts of a circuit. Each data bit is an entry of `luts`, however wide, whose fan-ins
 * are the read address and whose table is its column of the contents at power-up. So whatever ignores the mark still
 * sees the right behaviour, for as long as nothing is written.
 */
export interface Memory {
  readonly name: string;
  /** The signals of its data bits. All have the same fan-ins. */
  readonly bits: readonly Signal[];
  /**
   * Only for block RAM, which reads at the clock edge: for each data bit, the index of the register that alone reads
   * it, which is the block's own. Without them it is LUT RAM, which reads at once.
   */
  readonly registers?: readonly number[];
  readonly write?: WritePort;
}

/**
 * Writes at the clock edge, whatever the reset and the clock enable. It may read any signal. No circuit may rely on
 * what block RAM reads from a word at the edge that writes it.
 */
export interface WritePort {
  readonly enable: Signal;
  /** The lowest bit first, as in a read address. */
  readonly address: readonly Signal[];
  readonly data: readonly Signal[];
}

/** The pins that all registers share. They cost no logic. */
export interface Clocking {
  readonly reset: 'sync' | 'async';
  readonly resetLevel: 'high' | 'low';
  /** Whether an `en` port gates the clock. Reset works whatever its value. */
  readonly enable: boolean;
}

export const PLAIN_CLOCKING: Clocking = { reset: 'sync', resetLevel: 'high', enable: false };

/** LUTs, registers and memories on one rising clock edge. Plain data, safe to store as JSON. */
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
  readonly memories?: readonly Memory[];
  /**
   * How many ports at the ends of `inputs` and `outputs` are the structure's and not the machine's, such as a write
   * port. The circuit is the machine while those inputs are 0.
   */
  readonly ownPorts?: { readonly inputs: number; readonly outputs: number };
  /** The module that it stands in for, if its machine has a pinout. */
  readonly replaces?: Pinout & { readonly name: string };
}

export const FIRST_INPUT: Signal = 2;

/** Where the registers and the LUTs begin among the signals. */
export function signalLayout(circuit: Circuit): { firstRegister: Signal; firstLut: Signal } {
  const firstRegister = FIRST_INPUT + columnCount(circuit.inputs);
  return { firstRegister, firstLut: firstRegister + circuit.registers.length };
}

/** The ports of one side that are the machine's, and not the structure's own. */
export function machinePorts(
  circuit: Pick<Circuit, 'inputs' | 'outputs' | 'ownPorts'>,
  side: 'inputs' | 'outputs',
): readonly Port[] {
  return circuit[side].slice(0, circuit[side].length - (circuit.ownPorts?.[side] ?? 0));
}

/** Throws unless a circuit keeps a rule of these types. */
export function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`The circuit is malformed: ${fault}.`);
}
