import type { Cube } from '../../logic/cube.ts';
import type { Circuit } from '../circuit.ts';
import { expandMemories } from '../expand-memories.ts';
import { checkMarks } from '../memories.ts';
import { netlistOf, type Netlist } from './netlist.ts';

/**
 * Assumes that registers keep the values that `assumed` gives them, and gives up each assumption that three-valued
 * simulation does not bear out. What remains holds by induction from power-up, under any inputs. `known` has the
 * signals that are constant then.
 */
export function steadyRegisters(netlist: Netlist, assumed: Cube): { steady: Set<number>; known: Uint8Array } {
  const steady = new Set([...Array(assumed.length).keys()].filter((i) => assumed[i] !== '-'));
  for (;;) {
    const known = netlist.simulate(Array.from(assumed, (bit, i) => (steady.has(i) ? bit : '-')).join(''));
    const moving = [...steady].filter((i) => known[netlist.next[i]] !== Number(assumed[i]));
    if (moving.length === 0) return { steady, known };
    for (const i of moving) steady.delete(i);
  }
}

export interface AtRest {
  readonly netlist: Netlist;
  readonly start: Cube;
  /** For each register, whether it moves on while the clock enable is low. Absent if no output can show that. */
  readonly freeRunning?: readonly boolean[];
}

/**
 * A circuit while its own inputs are 0, and the contents that a reset can leave in it.
 *
 * Registers beyond the code that never change are constants, whatever the reset and the enable do. A memory whose
 * write enable is not then plainly 0 becomes free-running registers. Any free-running register that can change may
 * hold anything after a reset, which is more than it really can.
 */
export function atRest(circuit: Circuit): AtRest {
  let netlist = netlistOf(circuit);
  checkMarks(circuit);
  const { registers, codeBits, memories = [], ownPorts } = circuit;
  const writable = memories.filter(({ write }) => write);
  if (!ownPorts && writable.length === 0 && !registers.some(({ freeRunning }) => freeRunning))
    return { netlist, start: registers.map(({ init }) => init).join('') };

  const { steady, known } = steadyRegisters(
    netlist,
    registers.map(({ init }, i) => (i < codeBits ? '-' : init)).join(''),
  );
  const written = writable.filter((_, i) => known[netlist.writeEnables[i]] !== 0);
  if (written.length > 0) return atRest(expandMemories(circuit, written));

  if (steady.size > 0) netlist = netlistOf(circuit, steady);
  const drifts = (i: number): boolean => registers[i].freeRunning === true && !steady.has(i);
  const observed = netlist.cone(netlist.outputs, true);
  const start = registers.map(({ init }, i) => (drifts(i) ? '-' : init)).join('');
  if (!circuit.clocking.enable || !registers.some((_, i) => drifts(i) && observed[netlist.register(i)]))
    return { netlist, start };
  return { netlist, start, freeRunning: registers.map((_, i) => drifts(i)) };
}
