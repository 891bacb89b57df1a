import type { Bdd, Diagrams } from '../../logic/bdd.ts';
import type { Cube } from '../../logic/cube.ts';
import { columnCount } from '../../machine/machine.ts';
import { demand, FIRST_INPUT, machinePorts, signalLayout, type Circuit, type Signal } from '../circuit.ts';

/** Five fan-ins make a truth table of one machine word. */
const GATE_WIDTH = 5;
const FANIN_IS_1 = new Int32Array([0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000]);
/** Fan-in 2 chooses between fan-ins 0 and 1. */
const MULTIPLEXER = 0xcacacaca | 0;

/** The third value of a signal, beside 0 and 1. */
export const UNKNOWN = 2;

function cofactor(table: number, fanin: number, value: number): number {
  if (value === 1) return (table & FANIN_IS_1[fanin]) | ((table & FANIN_IS_1[fanin]) >>> (1 << fanin));
  return (table & ~FANIN_IS_1[fanin]) | ((table & ~FANIN_IS_1[fanin]) << (1 << fanin));
}

/**
 * The prover's form of a circuit. Signals are the constants 0 and 1, the leaves (registers, then inputs), and gates in
 * topological order. Leaf `i` is variable `i` of the decision diagrams.
 */
export class Netlist {
  readonly registers: number;
  readonly inputs: number;
  readonly firstGate: Signal;
  readonly next: Signal[] = [];
  readonly outputs: Signal[] = [];
  /** One for each memory that can be written. */
  readonly writeEnables: Signal[] = [];
  /** The parts of wide functions. The bits of a memory repeat them often. */
  private readonly parts = new Map<string, Signal>();
  private readonly tables: number[];
  /** Signal `s` reads `fanins` from `starts[s]` up to `starts[s + 1]`. */
  private readonly starts: number[];
  private readonly fanins: Signal[] = [];

  constructor(registers: number, inputs: number) {
    this.registers = registers;
    this.inputs = inputs;
    this.firstGate = 2 + registers + inputs;
    this.tables = new Array<number>(this.firstGate).fill(0);
    this.starts = new Array<number>(this.firstGate + 1).fill(0);
  }

  get size(): number {
    return this.tables.length;
  }

  register(index: number): Signal {
    return 2 + index;
  }

  input(index: number): Signal {
    return 2 + this.registers + index;
  }

  faninsOf(signal: Signal): Signal[] {
    return this.fanins.slice(this.starts[signal], this.starts[signal + 1]);
  }

  /** Adds a function of any width, given as in `Lut`. */
  lut(fanins: readonly Signal[], table: string): Signal {
    if (fanins.length <= GATE_WIDTH) {
      let word = 0;
      for (let m = 0; m < 32; m++) if (table[m % table.length] === '1') word |= 1 << m;
      return this.gate(fanins, word);
    }
    const rest = fanins.slice(0, -1);
    const [low, high] = [table.slice(0, table.length / 2), table.slice(table.length / 2)];
    const select = fanins[rest.length];
    if (low === high || select === 0) return this.part(rest, low);
    if (select === 1) return this.part(rest, high);
    return this.gate([this.part(rest, low), this.part(rest, high), select], MULTIPLEXER);
  }

  /** Adds the function that is 1 just where each signal has its bit of `values`. */
  product(signals: readonly Signal[], values: string): Signal {
    if (signals.length <= GATE_WIDTH) {
      const word = signals.reduce((all, _, i) => all & (values[i] === '1' ? FANIN_IS_1[i] : ~FANIN_IS_1[i]), -1);
      return this.gate(signals, word);
    }
    const parts: Signal[] = [];
    for (let i = 0; i < signals.length; i += GATE_WIDTH) {
      parts.push(this.product(signals.slice(i, i + GATE_WIDTH), values.slice(i, i + GATE_WIDTH)));
    }
    return this.product(parts, '1'.repeat(parts.length));
  }

  /**
   * The same circuit with its outputs a cycle earlier: a copy of their logic reads the registers' next values, and a
   * second set of inputs, after the first, that stands for the following cycle's.
   */
  withEarlyOutputs(): Netlist {
    const early = new Netlist(this.registers, 2 * this.inputs);
    const now = this.copyInto(early);
    for (const signal of this.next) early.next.push(now[signal]);
    const laterInputs = Array.from({ length: this.inputs }, (_, i) => early.input(this.inputs + i));
    const later = this.copyInto(early, [...early.next, ...laterInputs], this.cone(this.outputs, false));
    for (const signal of this.outputs) early.outputs.push(later[signal]);
    return early;
  }

  /** The same circuit with a last input, which while it is 0 holds all registers but the `freeRunning` ones. */
  withEnable(freeRunning: readonly boolean[]): Netlist {
    const gated = new Netlist(this.registers, this.inputs + 1);
    const copies = this.copyInto(gated);
    const enable = gated.input(this.inputs);
    for (const [i, next] of this.next.entries())
      gated.next.push(
        freeRunning[i] ? copies[next] : gated.gate([gated.register(i), copies[next], enable], MULTIPLEXER),
      );
    for (const signal of this.outputs) gated.outputs.push(copies[signal]);
    return gated;
  }

  /** Each signal's value, 0, 1 or `UNKNOWN`, under any inputs while the first registers lie in a cube. */
  simulate(contents: Cube): Uint8Array {
    const known = this.nothingKnown();
    for (let i = 0; i < contents.length; i++) if (contents[i] !== '-') known[this.register(i)] = Number(contents[i]);
    for (let gate = this.firstGate; gate < this.size; gate++) known[gate] = this.ternary(gate, known);
    return known;
  }

  /** `UNKNOWN` for every signal but the constants. */
  nothingKnown(): Uint8Array {
    const known = new Uint8Array(this.size).fill(UNKNOWN);
    known.set([0, 1]);
    return known;
  }

  /** Marks the signals that the roots depend on, within one cycle or through any number. */
  cone(roots: readonly Signal[], throughRegisters: boolean): Uint8Array {
    const marked = new Uint8Array(this.size);
    const pending = [...roots];
    for (let signal = pending.pop(); signal !== undefined; signal = pending.pop()) {
      if (marked[signal]) continue;
      marked[signal] = 1;
      if (signal >= this.firstGate) pending.push(...this.faninsOf(signal));
      else if (throughRegisters && signal >= 2 && signal < this.input(0)) pending.push(this.next[signal - 2]);
    }
    return marked;
  }

  /** A gate's value, 0, 1 or `UNKNOWN`, from such values of its fan-ins. */
  ternary(gate: Signal, known: Uint8Array): number {
    let possible = -1;
    for (let at = this.starts[gate], i = 0; at < this.starts[gate + 1]; at++, i++) {
      const value = known[this.fanins[at]];
      if (value !== UNKNOWN) possible &= FANIN_IS_1[i] ^ (value - 1);
    }
    const ones = this.tables[gate] & possible;
    return ones === 0 ? 0 : ones === possible ? 1 : UNKNOWN;
  }

  /** The unknown signals that the roots still depend on, given the known ones, in topological order. */
  residue(roots: readonly Signal[], known: Uint8Array): Int32Array {
    const found = new Set(roots.filter((root) => known[root] === UNKNOWN));
    for (const signal of found) {
      const first = this.starts[signal];
      const width = this.starts[signal + 1] - first;
      const table = this.simplified(signal, known);
      for (let i = 0; i < width; i++) {
        if (cofactor(table, i, 0) !== cofactor(table, i, 1)) found.add(this.fanins[first + i]);
      }
    }
    return Int32Array.from(found).sort();
  }

  /** A gate's function. It reads `functions` only for the fan-ins that `residue` lists. */
  symbolic(gate: Signal, known: Uint8Array, functions: Int32Array, diagrams: Diagrams): Bdd {
    return this.expand(this.simplified(gate, known), this.starts[gate], 0, functions, diagrams);
  }

  /** Adds the gates, or just the `needed` ones, to another netlist. By default the leaves keep their numbers. */
  private copyInto(
    other: Netlist,
    leaves = Array.from({ length: this.firstGate - 2 }, (_, leaf) => 2 + leaf),
    needed?: Uint8Array,
  ): Signal[] {
    const copies = [0, 1, ...leaves];
    for (let gate = this.firstGate; gate < this.size; gate++) {
      const fanins = this.faninsOf(gate).map((fanin) => copies[fanin]);
      copies.push(needed?.[gate] === 0 ? 0 : other.gate(fanins, this.tables[gate]));
    }
    return copies;
  }

  private part(fanins: readonly Signal[], table: string): Signal {
    const key = `${String(fanins)} ${table}`;
    const signal = this.parts.get(key) ?? this.lut(fanins, table);
    this.parts.set(key, signal);
    return signal;
  }

  private simplified(gate: Signal, known: Uint8Array): number {
    let table = this.tables[gate];
    for (let at = this.starts[gate], i = 0; at < this.starts[gate + 1]; at++, i++) {
      const value = known[this.fanins[at]];
      if (value !== UNKNOWN) table = cofactor(table, i, value);
    }
    return table;
  }

  private expand(table: number, first: number, i: number, functions: Int32Array, diagrams: Diagrams): Bdd {
    for (; table !== 0 && table !== -1; i++) {
      const low = cofactor(table, i, 0);
      const high = cofactor(table, i, 1);
      if (low === high) continue;
      const f = functions[this.fanins[first + i]];
      if (f > 1) {
        const whereLow = this.expand(low, first, i + 1, functions, diagrams);
        return diagrams.ite(f, this.expand(high, first, i + 1, functions, diagrams), whereLow);
      }
      table = f === 1 ? high : low;
    }
    return table & 1;
  }

  /** Constants and wires need no gate. */
  private gate(fanins: readonly Signal[], table: number): Signal {
    for (const [i, fanin] of fanins.entries()) if (fanin < 2) table = cofactor(table, i, fanin);
    if (table === 0 || table === -1) return table & 1;
    const wire = FANIN_IS_1.indexOf(table);
    if (wire >= 0) return fanins[wire];
    this.starts.push(this.fanins.push(...fanins));
    return this.tables.push(table) - 1;
  }
}

/**
 * The circuit with its own inputs at 0, without its own outputs, and with the registers in `steady` read as their
 * initial values. Throws if it breaks the rules of its type.
 */
export function netlistOf(circuit: Circuit, steady?: ReadonlySet<number>): Netlist {
  const { registers, codeBits, drivers } = circuit;
  const { firstRegister } = signalLayout(circuit);
  const netlist = new Netlist(registers.length, columnCount(machinePorts(circuit, 'inputs')));
  const signals = [
    0,
    1,
    ...Array.from({ length: firstRegister - FIRST_INPUT }, (_, i) => (i < netlist.inputs ? netlist.input(i) : 0)),
    ...registers.map(({ init }, i) => (steady?.has(i) ? init : netlist.register(i))),
  ];
  const read = (signal: Signal, reader: string): Signal => {
    demand(Number.isInteger(signal) && signal >= 0, `${reader} reads ${signal}, which is no signal`);
    demand(signal < signals.length, `${reader} reads signal ${signal}, which is not defined before it`);
    return signals[signal];
  };
  for (const [i, { fanins, table }] of circuit.luts.entries()) {
    const entries = 2 ** fanins.length;
    demand(table.length === entries && /^[01]+$/.test(table), `the table of LUT ${i} is not ${entries} bits`);
    const sources = fanins.map((fanin) => read(fanin, `LUT ${i}`));
    signals.push(netlist.lut(sources, table));
  }
  for (const [i, { next, init }] of registers.entries()) {
    demand([0, 1].includes(init), `register ${i} starts at ${init}`);
    netlist.next.push(read(next, `register ${i}`));
  }
  for (const [i, driver] of drivers.entries()) netlist.outputs.push(read(driver, `output ${i}`));
  netlist.outputs.splice(columnCount(machinePorts(circuit, 'outputs')));
  for (const { name, write } of circuit.memories ?? [])
    if (write) netlist.writeEnables.push(read(write.enable, `the memory ${name}`));
  const outputs = columnCount(circuit.outputs);
  demand(drivers.length === outputs, `it has ${drivers.length} drivers for ${outputs} outputs`);
  demand(
    Number.isInteger(codeBits) && codeBits >= 0 && codeBits <= registers.length,
    `it has ${codeBits} code bits in ${registers.length} registers`,
  );
  demand([0, 1].includes(circuit.latency), `its latency is ${circuit.latency}`);
  return netlist;
}
