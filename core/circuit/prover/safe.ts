import { Diagrams, type Bdd } from '../../logic/bdd.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Signal } from '../circuit.ts';
import type { Point } from './cycle.ts';
import { UNKNOWN, type Netlist } from './netlist.ts';

/** Constraining every register takes nodes in the square of their number, which only short codes repay. */
const MOST_CONSTRAINED_BITS = 128;

/** Whether three-valued simulation alone shows that every code of a cube goes to `resetCode`. */
export function plainlyResets(netlist: Netlist, resetCode: Cube, codes: Cube): boolean {
  const known = netlist.simulate(codes);
  return [...resetCode].every((bit, register) => bit === '-' || known[netlist.next[register]] === Number(bit));
}

/**
 * A point outside `usedCodes` from which the first registers do not go to `resetCode`, if there is one.
 *
 * With all registers free, the next-state logic of a one-hot circuit has huge diagrams. But a safe circuit overrides
 * that logic with a detector of unused codes, which reads registers only. So the gates that read no input come first,
 * those that are constant on the unused codes are propagated, and only what is then left is built.
 */
export function unsafePoint(netlist: Netlist, resetCode: Cube, usedCodes: readonly Cube[]): Point | undefined {
  const diagrams = new Diagrams();
  const unused = diagrams.not(diagrams.cover(usedCodes));
  if (unused === 0) return undefined;
  const roots = netlist.next.slice(0, resetCode.length);
  const known = netlist.nothingKnown();
  const functions = new Int32Array(netlist.size).fill(-1);
  const build = (signal: Signal): Bdd => {
    if (known[signal] !== UNKNOWN) return known[signal];
    if (functions[signal] >= 0) return functions[signal];
    let f: Bdd;
    if (signal >= netlist.firstGate) f = netlist.symbolic(signal, known, functions, diagrams);
    else f = diagrams.constrain(diagrams.variable(signal - 2), resetCode.length > MOST_CONSTRAINED_BITS ? 1 : unused);
    functions[signal] = !diagrams.takes(f, 1, unused) ? 0 : !diagrams.takes(f, 0, unused) ? 1 : f;
    return functions[signal];
  };

  const readsInput = new Uint8Array(netlist.size).fill(1, netlist.input(0), netlist.firstGate);
  for (const signal of netlist.residue(roots, known)) {
    if (netlist.faninsOf(signal).some((fanin) => readsInput[fanin])) readsInput[signal] = 1;
    if (!readsInput[signal]) known[signal] = Math.min(build(signal), UNKNOWN);
    else if (signal >= netlist.firstGate) known[signal] = netlist.ternary(signal, known);
  }

  for (const [bit, root] of roots.entries()) {
    if (resetCode[bit] === '-') continue;
    for (const signal of netlist.residue([root], known)) build(signal);
    const wrong = resetCode[bit] === '1' ? diagrams.without(unused, build(root)) : diagrams.and(build(root), unused);
    if (wrong === 0) continue;
    const bits = diagrams.witness(wrong, netlist.registers + netlist.inputs);
    return { registers: bits.slice(0, netlist.registers), inputs: bits.slice(netlist.registers) };
  }
  return undefined;
}
