import { signalLayout, type Circuit, type Signal } from '../../../core/circuit/circuit.ts';
import { signalLevels } from '../../../core/circuit/cost.ts';
import { formulaText, lutFormula } from '../../../core/hdl/formula.ts';
import { VERILOG_OPERATORS } from '../../../core/hdl/verilog.ts';
import { columnNames } from '../../../core/machine/machine.ts';

/** Where a path ends: an output, or a register's data pin. */
export interface Endpoint {
  readonly name: string;
  readonly driver: Signal;
  readonly isRegister: boolean;
}

/** A circuit with the names of its HDL, and the questions that a schematic asks of it. */
export class Netlist {
  readonly circuit: Circuit;
  readonly firstRegister: Signal;
  readonly firstLut: Signal;
  readonly names: readonly string[];
  readonly levels: readonly number[];
  readonly endpoints: readonly Endpoint[];
  /** One of the longest paths, from its input or register to the driver of `criticalEnd`. Empty without LUTs. */
  readonly criticalPath: readonly Signal[];
  readonly criticalEnd: Endpoint | undefined;

  constructor(circuit: Circuit) {
    const { registers, codeBits, luts, drivers } = circuit;
    const registerNames = registers.map((_, i) => (i < codeBits ? `code${i}` : `delay${i - codeBits}`));
    this.circuit = circuit;
    ({ firstRegister: this.firstRegister, firstLut: this.firstLut } = signalLayout(circuit));
    this.names = ['0', '1', ...columnNames(circuit.inputs), ...registerNames, ...luts.map((_, i) => `lut${i}`)];
    this.levels = signalLevels(circuit);
    this.endpoints = [
      ...registers.map(({ next }, i) => ({ name: `${registerNames[i]}.D`, driver: next, isRegister: true })),
      ...columnNames(circuit.outputs).map((name, i) => ({ name, driver: drivers[i], isRegister: false })),
    ];

    const last = this.deepest(this.endpoints.map(({ driver }) => driver));
    const path: Signal[] = [];
    if (last !== undefined && this.isLut(last))
      for (let at: Signal | undefined = last; at !== undefined; at = this.deepest(this.fanins(at))) path.push(at);
    this.criticalEnd = this.endpoints.find(({ driver }) => driver === path[0]);
    this.criticalPath = path.reverse();
  }

  get luts(): Signal[] {
    return this.circuit.luts.map((_, i) => this.firstLut + i);
  }

  isLut(signal: Signal): boolean {
    return signal >= this.firstLut;
  }

  fanins(signal: Signal): readonly Signal[] {
    return this.isLut(signal) ? this.circuit.luts[signal - this.firstLut].fanins : [];
  }

  readers(signal: Signal): Signal[] {
    return this.luts.filter((lut) => this.fanins(lut).includes(signal));
  }

  /** The roots and all that they depend on within a cycle, the nearest first. */
  cone(roots: readonly Signal[]): Set<Signal> {
    const found = new Set(roots);
    for (const signal of found) for (const fanin of this.fanins(signal)) found.add(fanin);
    return found;
  }

  formula(lut: Signal): string {
    return formulaText(
      lutFormula(this.circuit.luts[lut - this.firstLut]),
      VERILOG_OPERATORS,
      (signal) => this.names[signal],
    );
  }

  /** The truth table as vendors write INIT: the first fan-in is the lowest address bit. */
  init(lut: Signal): string {
    const { table } = this.circuit.luts[lut - this.firstLut];
    const digits = BigInt(`0b${[...table].reverse().join('')}`).toString(16);
    return `${table.length}'h${digits.toUpperCase().padStart(Math.ceil(table.length / 4), '0')}`;
  }

  private deepest(signals: readonly Signal[]): Signal | undefined {
    return signals.reduce<Signal | undefined>(
      (best, signal) => (best === undefined || this.levels[signal] > this.levels[best] ? signal : best),
      undefined,
    );
  }
}
