import { Diagrams, type Bdd } from '../../logic/bdd.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Signal } from '../circuit.ts';
import { UNKNOWN, type Netlist } from './netlist.ts';

/** A point at which a cycle begins: a bit for each register and for each input. */
export interface Point {
  readonly registers: string;
  readonly inputs: string;
}

/**
 * One clock cycle of a netlist, from a set of register contents and under a cube of inputs.
 *
 * Within one state most registers are constant, and with them most gates. `enter` finds those by three-valued
 * simulation, visiting only gates with a changed fan-in; `apply` builds decision diagrams for the few that remain.
 * Free registers are constrained to the set, so a signal is constant just if it is constant on the set.
 */
export class Cycle {
  readonly netlist: Netlist;
  /** The registers whose next values are computed, in ascending order. */
  readonly tracked: readonly number[];
  /** Its functions last until the next `enter`. */
  readonly diagrams: Diagrams;
  private readonly roots: Signal[];
  private readonly readers: Signal[][];
  private readonly known: Uint8Array;
  private readonly stale: Uint8Array;
  private readonly functions: Int32Array;
  private residue: Int32Array = new Int32Array(0);
  private hull: Cube = '';
  private care: Bdd = 1;
  private when: Cube = '';

  constructor(netlist: Netlist, tracked: readonly number[], nodeLimit: number) {
    this.netlist = netlist;
    this.tracked = tracked;
    this.diagrams = new Diagrams(nodeLimit);
    this.roots = [...netlist.outputs, ...tracked.map((register) => netlist.next[register])];
    this.stale = netlist.cone(this.roots, false);
    this.readers = Array.from({ length: netlist.size }, (): Signal[] => []);
    for (let gate = netlist.firstGate; gate < netlist.size; gate++) {
      if (this.stale[gate]) for (const fanin of netlist.faninsOf(gate)) this.readers[fanin].push(gate);
    }
    this.known = netlist.nothingKnown();
    this.functions = new Int32Array(netlist.size);
  }

  /** Takes the contents in `hull`, or only those of them that satisfy a function of its free registers. */
  enter(hull: Cube, only?: { readonly store: Diagrams; readonly rest: Bdd }): void {
    const { netlist, diagrams, known, stale } = this;
    diagrams.release();
    this.hull = hull;
    this.care = only ? diagrams.copy(only.store, only.rest) : 1;
    for (let i = 0; i < hull.length; i++) {
      const f = hull[i] === '-' ? diagrams.constrain(diagrams.variable(i), this.care) : hull[i] === '1' ? 1 : 0;
      this.functions[netlist.register(i)] = f;
      this.settle(netlist.register(i), Math.min(f, UNKNOWN));
    }
    for (let gate = netlist.firstGate; gate < stale.length; gate++) {
      if (stale[gate] === 0) continue;
      stale[gate] = 0;
      this.settle(gate, netlist.ternary(gate, known));
    }
    this.residue = netlist.residue(this.roots, known);
  }

  /** Computes the outputs and the next values. Inputs beyond the cube's end are free. */
  apply(when: Cube): void {
    const { netlist, diagrams, functions, residue } = this;
    this.when = when;
    const firstInput = netlist.input(0);
    for (let at = 0; at < residue.length; at++) {
      const signal = residue[at];
      if (signal >= netlist.firstGate) functions[signal] = netlist.symbolic(signal, this.known, functions, diagrams);
      else if (signal >= firstInput) {
        const bit = when.charAt(signal - firstInput);
        functions[signal] = bit === '0' ? 0 : bit === '1' ? 1 : diagrams.variable(signal - 2);
      }
    }
  }

  next(register: number): Bdd {
    return this.value(this.netlist.next[register]);
  }

  /** The first output that can differ from `wanted`, or -1. */
  wrongOutput(wanted: Cube): number {
    for (let i = 0; i < wanted.length; i++) {
      if (wanted[i] !== '-' && this.output(i) !== (wanted[i] === '1' ? 1 : 0)) return i;
    }
    return -1;
  }

  output(column: number): Bdd {
    return this.value(this.netlist.outputs[column]);
  }

  /** Where the tracked registers' next values lie in a cube. */
  landsIn(cube: Cube): Bdd {
    let where = 1;
    for (let at = this.tracked.length - 1; at >= 0 && where !== 0; at--) {
      const register = this.tracked[at];
      if (cube[register] === '1') where = this.diagrams.and(this.next(register), where);
      else if (cube[register] === '0') where = this.diagrams.without(where, this.next(register));
    }
    return where;
  }

  /** The smallest cube that holds all next contents; registers that are not tracked are free in it. */
  nextHull(): Cube {
    const bits = new Array<string>(this.netlist.registers).fill('-');
    for (const register of this.tracked) bits[register] = '01-'[Math.min(this.next(register), UNKNOWN)];
    return bits.join('');
  }

  /** A point of the set and the input cube at which `f`, made of this cycle's functions and not 0, holds. */
  witness(f: Bdd): Point {
    const { registers, inputs } = this.netlist;
    const fixed = this.hull + this.when.padEnd(inputs, '-');
    const chosen = this.diagrams.witness(this.diagrams.and(f, this.care), registers + inputs);
    const bits = fixed.replace(/-/g, (_, at: number) => chosen[at]);
    return { registers: bits.slice(0, registers), inputs: bits.slice(registers) };
  }

  private value(signal: Signal): Bdd {
    return this.known[signal] === UNKNOWN ? this.functions[signal] : this.known[signal];
  }

  private settle(signal: Signal, value: number): void {
    if (this.known[signal] === value) return;
    this.known[signal] = value;
    const readers = this.readers[signal];
    for (let i = 0; i < readers.length; i++) this.stale[readers[i]] = 1;
  }
}
