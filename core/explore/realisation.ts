import { FIRST_INPUT, type Circuit, type Register } from '../circuit/circuit.ts';
import type { Encoding } from '../encoding/encoders.ts';
import type { Cube } from '../logic/cube.ts';
import { ternary, tableBit, type Network, type Table } from '../logic/network.ts';
import { ANY_STATE, columnCount, reachableStates, rowsByState, type Machine } from '../machine/machine.ts';
import type { SynthOptions } from './options.ts';

/** A machine without its unreachable states, and for each state the designer's states that it stands for. */
export interface Reduction {
  readonly machine: Machine;
  readonly classes: readonly (readonly number[])[];
}

export function keepReachable({ machine, classes }: Reduction): Reduction {
  const kept = reachableStates(machine).sort((a, b) => a - b);
  const numbers = new Map([[ANY_STATE, ANY_STATE], ...kept.map((state, index): [number, number] => [state, index])]);
  const renumber = (state: number): number => numbers.get(state) ?? ANY_STATE;
  return {
    machine: {
      ...machine,
      states: kept.map((state) => machine.states[state]),
      reset: renumber(machine.reset),
      transitions: machine.transitions
        .filter((row) => numbers.has(row.from))
        .map((row) => ({ ...row, from: renumber(row.from), to: renumber(row.to) })),
    },
    classes: kept.map((state) => classes[state]),
  };
}

export function unmerged(machine: Machine): Reduction {
  return keepReachable({ machine, classes: machine.states.map((_, state) => [state]) });
}

export function tableOf(machine: Machine): Table {
  return {
    inputs: columnCount(machine.inputs),
    outputs: columnCount(machine.outputs),
    states: machine.states.length,
    reset: machine.reset,
    rows: rowsByState(machine).flatMap((rows, from) =>
      rows.map(({ when, to, outputs }) => ({ from, when, to, outputs })),
    ),
  };
}

/** Disjoint cubes that hold every unused code: the branches that the tree of used codes lacks. */
export function* unusedCodes(used: Encoding, prefix = ''): Generator<Cube> {
  for (let [codes, path] = [used, prefix]; path.length < used[0].length;) {
    const [zeros, ones] = ['0', '1'].map((value) => codes.filter((code) => code[path.length] === value));
    const [fewer, rare, common] = zeros.length < ones.length ? [zeros, '0', '1'] : [ones, '1', '0'];
    if (fewer.length === 0) yield (path + rare).padEnd(used[0].length, '-');
    else yield* unusedCodes(fewer, path + rare);
    [codes, path] = [fewer === zeros ? ones : zeros, path + common];
  }
}

/** From a code for each state to a value in each state for each register. */
export function registerCodes(encoding: readonly Cube[]): Uint8Array[] {
  return Array.from(encoding[0], (_, bit) => Uint8Array.from(encoding, (code) => ternary(code[bit])));
}

export function stateCode({ registers }: Network, state: number): Cube {
  return registers.map(({ code }) => '-01-'[code[state]]).join('');
}

/** What a registered output shows after reset: its value in the reset state if that is fixed, else its default or 0. */
function restingValue(machine: Machine, column: number): 0 | 1 {
  const rows = machine.transitions.filter(({ from }) => from === machine.reset || from === ANY_STATE);
  const values = new Set(rows.map((row) => row.outputs[column]).filter((value) => value !== '-'));
  return (values.size === 1 ? [...values][0] : machine.outputDefaults?.[column]) === '1' ? 1 : 0;
}

export function circuitOf(machine: Machine, network: Network, options: SynthOptions): Circuit {
  const codeBits = network.registers.length;
  const firstDelay = FIRST_INPUT + columnCount(machine.inputs) + codeBits;
  const delays = options.registerOutputs ? network.drivers.length : 0;
  const shifted = (signal: number): number => (signal < firstDelay ? signal : signal + delays);
  const registers: Register[] = [
    ...network.registers.map(({ next, init }) => ({ next: shifted(next), init })),
    ...network.drivers
      .slice(0, delays)
      .map((driver, column) => ({ next: shifted(driver), init: restingValue(machine, column) })),
  ];
  return {
    inputs: machine.inputs,
    outputs: machine.outputs,
    registers,
    codeBits,
    luts: network.luts.map((lut) => ({
      fanins: lut.fanins.map(shifted),
      table: Array.from({ length: 1 << lut.fanins.length }, (_, entry) => tableBit(lut, entry)).join(''),
    })),
    drivers: network.drivers.map((driver, column) => (options.registerOutputs ? firstDelay + column : driver)),
    latency: options.registerOutputs ? 1 : 0,
    clocking: { reset: options.reset, resetLevel: options.resetLevel, enable: options.enable },
  };
}
