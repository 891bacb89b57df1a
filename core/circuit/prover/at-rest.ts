import type { Cube } from '../../logic/cube.ts';
import type { Circuit } from '../circuit.ts';
import { expandMemories } from '../expand-memories.ts';
import { checkMarks } from '../memories.ts';
import { netlistOf, UNKNOWN, type Netlist } from './netlist.ts';

/** Three-valued simulation while the registers in `steady` hold their initial values and all else is unknown. */
function settle(circuit: Circuit, netlist: Netlist, steady: ReadonlySet<number>): Uint8Array {
  const known = new Uint8Array(netlist.size).fill(UNKNOWN);
  known.set([0, 1]);
  for (const i of steady) known[netlist.register(i)] = circuit.registers[i].init;
  for (let gate = netlist.firstGate; gate < netlist.size; gate++) known[gate] = netlist.ternary(gate, known);
  return known;
}

/**
 * A circuit while its own inputs are 0, and the contents that a reset can leave in it.
 *
 * It assumes that no register beyond the code ever changes and no memory is written, and gives up each assumption that
 * three-valued simulation does not bear out. What remains holds by induction from power-up, under any inputs, resets
 * and stalls, so those registers are constants. A memory that may be written becomes free-running registers. Any
 * free-running register that can change may hold anything after a reset, which is more than it really can.
 */
export function atRest(circuit: Circuit): { netlist: Netlist; start: Cube } {
  let netlist = netlistOf(circuit);
  checkMarks(circuit);
  const { registers, codeBits, memories = [], ownPorts } = circuit;
  const writable = memories.filter(({ write }) => write);
  if (!ownPorts && writable.length === 0 && !registers.some(({ freeRunning }) => freeRunning))
    return { netlist, start: registers.map(({ init }) => init).join('') };

  const steady = new Set([...registers.keys()].slice(codeBits));
  let known: Uint8Array;
  for (let before = Infinity; ; before = steady.size) {
    known = settle(circuit, netlist, steady);
    for (const i of steady) if (known[netlist.next[i]] !== registers[i].init) steady.delete(i);
    if (steady.size === before) break;
  }
  const written = writable.filter((_, i) => known[netlist.writeEnables[i]] !== 0);
  if (written.length > 0) return atRest(expandMemories(circuit, written));

  if (steady.size > 0) netlist = netlistOf(circuit, steady);
  const drifts = (i: number): boolean => registers[i].freeRunning === true && !steady.has(i);
  const observed = netlist.cone(netlist.outputs, true);
  if (circuit.clocking.enable && registers.some((_, i) => drifts(i) && observed[netlist.register(i)]))
    throw new Error('The circuit cannot be proved: its outputs depend on what changes while its clock enable is low.');
  return { netlist, start: registers.map(({ init }, i) => (drifts(i) ? '-' : init)).join('') };
}
