import type { Signal } from '../circuit/circuit.ts';
import { Netlist } from '../circuit/prover/netlist.ts';
import type { Cone, Gate, Net } from './module.ts';

function addGate(netlist: Netlist, { cubes, value }: Gate, fanins: readonly Signal[]): Signal {
  if (fanins.length <= 4) {
    const holds = (m: number): boolean =>
      cubes.some((cube) => fanins.every((_, i) => cube[i] === '-' || Number(cube[i]) === ((m >> i) & 1)));
    let table = '';
    for (let m = 0; m < 1 << fanins.length; m++) table += Number(holds(m) === (value === '1'));
    return netlist.lut(fanins, table);
  }
  const terms = cubes.map((cube) =>
    netlist.product(
      fanins.filter((_, i) => cube[i] !== '-'),
      cube.replaceAll('-', ''),
    ),
  );
  const outside = netlist.product(terms, '0'.repeat(terms.length));
  return value === '0' ? outside : netlist.product([outside], '0');
}

export interface Wiring {
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  /** Inputs that are held at a constant. */
  readonly tied?: readonly (readonly [Net, 0 | 1])[];
  /** The input that is the registers' asynchronous reset, and its value that resets. */
  readonly asyncReset?: { readonly net: Net; readonly active: 0 | 1 };
}

/**
 * A cone in the prover's form. Each undefined net is a further input after the real ones, so whatever is proved holds
 * for every value of every `x`. An asynchronous reset overrides both what a register shows and what it stores.
 */
export function netlistOfCone(cone: Cone, { inputs, outputs, tied = [], asyncReset }: Wiring): Netlist {
  const free = [...inputs, ...cone.undefinedNets];
  const netlist = new Netlist(cone.flops.length, free.length);
  const signals = new Map<Net, Signal>([
    [0, 0],
    [1, 1],
    ...free.map((net, i) => [net, netlist.input(i)] as const),
    ...tied,
  ]);
  const read = (net: Net): Signal => {
    const signal = signals.get(net);
    if (signal === undefined) throw new Error(`net ${net} of the imported module has no source`);
    return signal;
  };
  const unlessReset = (signal: Signal, flop: number): Signal => {
    if (!asyncReset) return signal;
    const forced = (cone.flops[flop].asyncReset?.value ?? '').repeat(2);
    return netlist.lut([signal, read(asyncReset.net)], asyncReset.active ? `01${forced}` : `${forced}01`);
  };
  cone.flops.forEach(({ output }, i) => signals.set(output, unlessReset(netlist.register(i), i)));
  for (const [net, gate] of cone.gates) signals.set(net, addGate(netlist, gate, gate.fanins.map(read)));
  cone.flops.forEach(({ next }, i) => netlist.next.push(unlessReset(read(next), i)));
  for (const net of outputs) netlist.outputs.push(read(net));
  return netlist;
}
