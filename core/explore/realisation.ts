import { FIRST_INPUT, type Circuit, type Register } from '../circuit/circuit.ts';
import type { Cube } from '../logic/cube.ts';
import { digitOf, tableBit, type Network } from '../logic/network.ts';
import { columnCount, type Machine } from '../machine/machine.ts';
import { restingValue } from '../machine/resting.ts';
import { clockingOf, type SynthOptions } from './options.ts';

export function stateCode({ registers }: Network, state: number): Cube {
  return registers.map(({ code }) => digitOf(code[state])).join('');
}

/** The circuit with the name and the pins of the module that its machine was imported from, if it was. */
export function withPinout(circuit: Circuit, { name, pinout }: Machine): Circuit {
  return pinout ? { ...circuit, replaces: { name, ...pinout } } : circuit;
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
  const circuit: Circuit = {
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
    clocking: clockingOf(options),
  };
  return withPinout(circuit, machine);
}
