import { readBlif } from '../formats/blif-reader.ts';
import { columnNames, columnsOf, portWidth, type Machine, type Port } from '../machine/machine.ts';
import type { Circuit } from './circuit.ts';
import { UNKNOWN, type Netlist } from './prover/netlist.ts';
import { latchClock } from './prover/pins.ts';
import { proveSubject, withinLimits, type Verdict } from './prover/product.ts';
import { netlistOfModel } from './verify.ts';

/** A module's ports, by their names in Verilog. */
export interface Outside {
  readonly clock: string;
  readonly reset?: string;
  readonly enable?: string;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
}

/** Yosys writes a bus of one bit without its index. */
function yosysNames(ports: readonly Port[]): string[] {
  const names = columnNames(ports);
  return columnsOf(ports).map(({ port }, i) => (portWidth(port) === 1 ? port.name : names[i]));
}

/** Each register's next value while all hold `value`; `UNKNOWN` where it may depend on more than its own. */
function ownNextValues(netlist: Netlist, value: 0 | 1): number[] {
  const nothingKnown = new Uint8Array(netlist.size).fill(UNKNOWN);
  nothingKnown.set([0, 1]);
  const known = nothingKnown.slice().fill(value, netlist.register(0), netlist.input(0));
  for (let gate = netlist.firstGate; gate < netlist.size; gate++) known[gate] = netlist.ternary(gate, known);
  return netlist.next.map((next, i) => {
    const support = netlist.residue([next], nothingKnown);
    const isOwn = support.every((signal) => signal >= netlist.firstGate || signal === netlist.register(i));
    return isOwn ? known[next] : UNKNOWN;
  });
}

/**
 * Decides whether a BLIF model with clock, reset and enable ports, as Yosys writes it, meets a machine. If the reset
 * always restores the power-up values and nothing moves while the enable is low, every run is made of steps from
 * power-up, and the proof covers those. Gives the fault in words if one of the two does not hold, or the ports differ.
 */
export function verifyClocked(
  machine: Machine,
  blif: string,
  outside: Outside,
  { clocking, latency }: Pick<Circuit, 'clocking' | 'latency'>,
): Verdict | { readonly fault: string } {
  const file = 'netlist.blif';
  const model = readBlif(blif, file);
  const { clock, reset, enable } = outside;
  const controls = [clock, reset, enable].filter((name) => name !== undefined);
  const pins = { inputs: yosysNames(outside.inputs), outputs: yosysNames(outside.outputs), reset, enable, notes: [] };
  const same = (nets: readonly { text: string }[], names: readonly string[]): boolean =>
    String(nets.map(({ text }) => text).sort()) === String([...names].sort());
  if (!same(model.inputs, [...controls, ...pins.inputs]) || !same(model.outputs, pins.outputs))
    return { fault: "its ports are not the machine's" };
  if ((latchClock(model, file)?.text ?? clock) !== clock) return { fault: `its clock is not ${clock}` };

  const [active, idle] = clocking.resetLevel === 'high' ? ([1, 0] as const) : ([0, 1] as const);
  const under = (resetValue: 0 | 1, enableValue: 0 | 1): Netlist =>
    netlistOfModel(model, pins, resetValue, file, enableValue);
  const start = model.latches.map(({ init }) => init).join('');
  const resetting = reset === undefined ? [] : [under(active, 0), under(active, 1)];
  for (const value of [0, 1] as const) {
    if (resetting.some((netlist) => ownNextValues(netlist, value).join('') !== start))
      return { fault: 'its reset does not always give the registers their power-up values' };
    if (clocking.enable && ownNextValues(under(idle, 0), value).some((next) => next !== value))
      return { fault: `its registers can change while ${enable} is 0` };
  }
  return withinLimits(() => proveSubject(machine, { netlist: under(idle, 1), latency, start }));
}
