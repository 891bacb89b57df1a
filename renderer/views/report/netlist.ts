import { signalLayout, type Circuit, type Signal } from '../../../core/circuit/circuit.ts';
import { signalLevels } from '../../../core/circuit/cost.ts';
import type { Piece } from '../../../core/circuit/pieces.ts';
import { findTarget } from '../../../core/circuit/targets.ts';
import { formulaText, lutFormula } from '../../../core/hdl/formula.ts';
import { VERILOG_OPERATORS } from '../../../core/hdl/verilog.ts';
import { columnNames } from '../../../core/machine/machine.ts';
import { fitForDisplay, type BlockMemory } from './block-rams.ts';

/** Where a path ends: an output, a register's data pin, an address pin of block RAM, or a pin of a write port. */
export interface Endpoint {
  readonly name: string;
  readonly driver: Signal;
  readonly isRegister: boolean;
  readonly address?: { readonly memory: BlockMemory; readonly pin: number };
}

/** The pieces of one memory share most pins, and those are listed once. */
function writeEndpoints(pieces: readonly Piece[]): Endpoint[] {
  const ends = pieces.flatMap(({ name, write }) => {
    const end = (pin: string, driver: Signal): Endpoint => ({ name: `${name}.${pin}`, driver, isRegister: true });
    const bus = (pin: string, drivers: readonly Signal[]): Endpoint[] => drivers.map((one, bit) => end(pin + bit, one));
    return write ? [end('WE', write.enable), ...bus('WA', write.address), ...bus('WD', write.data)] : [];
  });
  return [...new Map(ends.map((end) => [`${end.driver} ${end.name}`, end])).values()];
}

/** A circuit with the names of its HDL, and the questions that a schematic asks of it. */
export class Netlist {
  readonly circuit: Circuit;
  readonly memories: readonly BlockMemory[];
  readonly firstRegister: Signal;
  readonly firstLut: Signal;
  readonly names: readonly string[];
  readonly levels: readonly number[];
  readonly endpoints: readonly Endpoint[];
  /** One of the longest paths, from its input or register to the driver of `criticalEnd`. Empty without LUTs. */
  readonly criticalPath: readonly Signal[];
  readonly criticalEnd: Endpoint | undefined;

  /** The target decides what logic its memories need around them. */
  constructor(given: Circuit, target = 'lut6') {
    const { logic: circuit, registerNames, blocks, pieces } = fitForDisplay(given, findTarget(target));
    const { registers, luts, drivers } = circuit;
    this.memories = blocks;
    this.circuit = circuit;
    ({ firstRegister: this.firstRegister, firstLut: this.firstLut } = signalLayout(circuit));
    const names = ['0', '1', ...columnNames(circuit.inputs), ...registerNames, ...luts.map((_, i) => `lut${i}`)];
    for (const { signal, name } of blocks.flatMap(({ data }) => data)) names[signal] = name;
    this.names = names;
    this.levels = signalLevels(circuit);
    this.endpoints = [
      ...registers.map(({ next }, i) => ({ name: `${registerNames[i]}.D`, driver: next, isRegister: true })),
      ...columnNames(circuit.outputs).map((name, i) => ({ name, driver: drivers[i], isRegister: false })),
      ...writeEndpoints(pieces),
      ...blocks.flatMap((memory) =>
        memory.address.map((driver, pin) => ({
          name: `${memory.name}.A${pin}`,
          driver,
          isRegister: true,
          address: { memory, pin },
        })),
      ),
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

  /** Whether it changes only at the clock edge: a register, or a data bit of block RAM. */
  isClocked(signal: Signal): boolean {
    if (signal >= this.firstRegister) return !this.isLut(signal);
    return this.memories.some(({ data }) => data.some((bit) => bit.signal === signal));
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
