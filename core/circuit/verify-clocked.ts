import { readBlif, type BlifGate, type BlifModel, type Word } from '../formats/blif-reader.ts';
import { columnNames, columnsOf, portWidth, type Machine, type Port } from '../machine/machine.ts';
import type { Circuit } from './circuit.ts';
import { steadyRegisters } from './prover/at-rest.ts';
import { UNKNOWN, type Netlist } from './prover/netlist.ts';
import { latchClock, type Pins } from './prover/pins.ts';
import { proveSubject, withinLimits, type Verdict } from './prover/product.ts';
import { netlistOfModel } from './verify.ts';

/** A module's ports, by their names in Verilog. */
export interface Outside {
  readonly clock: string;
  readonly reset?: string;
  readonly enable?: string;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** The structure's own ports. Those inputs are held at 0. */
  readonly own?: Pick<Circuit, 'inputs' | 'outputs'>;
}

/** Yosys writes a bus of one bit without its index. */
function yosysNames(ports: readonly Port[]): string[] {
  const names = columnNames(ports);
  return columnsOf(ports).map(({ port }, i) => (portWidth(port) === 1 ? port.name : names[i]));
}

/** Each register's next value while all hold `value`; `UNKNOWN` where it may depend on more than its own. */
function ownNextValues(netlist: Netlist, value: 0 | 1): number[] {
  const nothingKnown = netlist.nothingKnown();
  const known = netlist.simulate(`${value}`.repeat(netlist.registers));
  return netlist.next.map((next, i) => {
    const support = netlist.residue([next], nothingKnown);
    const isOwn = support.every((signal) => signal >= netlist.firstGate || signal === netlist.register(i));
    return isOwn ? known[next] : UNKNOWN;
  });
}

/** The model with constants in place of its own inputs, and of the latches that then never change, such as a RAM's. */
function resting(model: BlifModel, pins: Pins, ownInputs: readonly string[], file: string): BlifModel {
  const constant = (output: Word, value: string): BlifGate => ({
    output,
    fanins: [],
    cubes: value === '1' ? [''] : [],
    value: '1',
  });
  const ties = model.inputs.filter(({ text }) => ownInputs.includes(text)).map((net) => constant(net, '0'));
  const tied = { ...model, gates: [...ties, ...model.gates] };
  const inputs = [...pins.inputs, pins.reset, pins.enable].filter((name) => name !== undefined);
  const netlist = netlistOfModel(tied, { inputs, outputs: [], notes: [] }, 0, file);
  const { steady } = steadyRegisters(netlist, model.latches.map(({ init }) => init).join(''));
  const held = model.latches.filter((_, i) => steady.has(i)).map(({ output, init }) => constant(output, init));
  return { ...tied, latches: model.latches.filter((_, i) => !steady.has(i)), gates: [...held, ...tied.gates] };
}

/**
 * Decides whether a BLIF model with clock, reset and enable ports, as Yosys writes it, meets a machine. If the reset
 * always restores the power-up values and nothing moves while the enable is low, every run is made of steps from
 * power-up, and the proof covers those. Gives the fault in words if one of the two does not hold, or the ports differ.
 *
 * With `hasMemories`, a latch need not be reset, as a block's own register often cannot be. The proof then lets it
 * start at either value.
 */
export function verifyClocked(
  machine: Machine,
  blif: string,
  outside: Outside,
  { clocking, latency }: Pick<Circuit, 'clocking' | 'latency'>,
  hasMemories = false,
): Verdict | { readonly fault: string } {
  const file = 'netlist.blif';
  const whole = readBlif(blif, file);
  const { clock, reset, enable, own } = outside;
  const [ownInputs, ownOutputs] = [own?.inputs, own?.outputs].map((ports = []) => yosysNames(ports));
  const controls = [clock, reset, enable].filter((name) => name !== undefined);
  const pins = { inputs: yosysNames(outside.inputs), outputs: yosysNames(outside.outputs), reset, enable, notes: [] };
  const same = (nets: readonly { text: string }[], names: readonly string[]): boolean =>
    String(nets.map(({ text }) => text).sort()) === String([...names].sort());
  if (
    !same(whole.inputs, [...controls, ...pins.inputs, ...ownInputs]) ||
    !same(whole.outputs, [...pins.outputs, ...ownOutputs])
  )
    return { fault: "its ports are not the machine's" };
  if ((latchClock(whole, file)?.text ?? clock) !== clock) return { fault: `its clock is not ${clock}` };

  const model = hasMemories ? resting(whole, pins, ownInputs, file) : whole;
  const [active, idle] = clocking.resetLevel === 'high' ? ([1, 0] as const) : ([0, 1] as const);
  const under = (resetValue: 0 | 1, enableValue: 0 | 1): Netlist =>
    netlistOfModel(model, pins, resetValue, file, enableValue);
  const start = model.latches.map(({ init }) => init);
  const resetting = reset === undefined ? [] : [under(active, 0), under(active, 1)];
  const netlist = under(idle, 1);
  const observed = netlist.cone(netlist.outputs, true);
  const matters = (latch: number): boolean => !hasMemories || observed[netlist.register(latch)] === 1;
  for (const value of [0, 1] as const) {
    const missed = resetting.flatMap((one) =>
      ownNextValues(one, value).flatMap((next, i) => (String(next) === start[i] ? [] : [i])),
    );
    if (missed.length > 0 && !hasMemories)
      return { fault: 'its reset does not always give the registers their power-up values' };
    for (const latch of missed) start[latch] = '-';
    if (clocking.enable && ownNextValues(under(idle, 0), value).some((next, i) => next !== value && matters(i)))
      return { fault: `its registers can change while ${enable} is 0` };
  }
  return withinLimits(() => proveSubject(machine, { netlist, latency, start: start.join('') }));
}
