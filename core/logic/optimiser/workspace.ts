import { CONSTANTS, EITHER, ONE, ZERO, ternary, type Network, type Row, type Table } from '../network.ts';
import type { Random } from '../random.ts';
import { Graph, type CellRules } from './graph.ts';
import { loadKernel, type Kernel } from './kernel.ts';
import {
  DEMANDS_AREA,
  KIND,
  LUT,
  ORDER_COUNT,
  PAIR_BYTES,
  REGISTER,
  TABLE_HIGH,
  TABLE_LOW,
  VALUES_AREA,
  VECTOR_PATTERNS,
  WANTED_AREA,
} from './layout.ts';
import { SECOND_RAIL, wordOf } from './patterns.ts';

function slotsFor({ inputs }: Table, { registers, luts }: Network): number {
  const size = registers.length + luts.length;
  return CONSTANTS + inputs + size + Math.min(size, 200) + 16;
}

const MOST_BYTES = 1.5e9;

/** Whether the kernel can hold a network: each signal has settled values, trial values and a demand on every row. */
export function fitsKernel(table: Table, network: Network): boolean {
  return 3 * slotsFor(table, network) * Math.ceil(table.rows.length / VECTOR_PATTERNS) * PAIR_BYTES <= MOST_BYTES;
}

/** A network loaded into the kernel, with the value of every signal on every pattern. */
export class Workspace {
  readonly kernel: Kernel = loadKernel();
  readonly graph: Graph;
  readonly table: Table;
  /** The whole of the kernel's memory; offsets below count its words. */
  readonly words: Int32Array;
  /** The words of one signal's values, or of one demand. */
  readonly stride: number;
  /** Each pattern's state and next state. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** A pattern of each state that has one. */
  readonly firstPattern: Int32Array;
  /** By register. A code is replaced, never changed, so that snapshots can share it. */
  readonly codes: Uint8Array[] = [];
  readonly inits: Uint8Array;
  /** The signals of the state bits that a memory stores. */
  readonly stored: readonly number[];
  private readonly slots: number;
  private readonly values: number;
  private readonly wanted: number;
  private readonly demands: number;

  constructor(table: Table, network: Network, rules: CellRules, random: Random) {
    const { kernel } = this;
    const patterns = table.rows;
    const sources = CONSTANTS + table.inputs;
    const vectors = Math.max(1, Math.ceil(patterns.length / VECTOR_PATTERNS));
    this.slots = slotsFor(table, network);
    if (!kernel.allocate(vectors, this.slots, sources, table.outputs, random.bits()))
      throw new RangeError('there is not enough memory for the search');
    this.table = table;
    this.graph = new Graph(kernel, this.slots, sources, table.outputs, rules);
    this.words = this.graph.header;
    this.stride = (vectors * PAIR_BYTES) / 4;
    this.values = kernel.addressOf(VALUES_AREA) / 4;
    this.wanted = kernel.addressOf(WANTED_AREA) / 4;
    this.demands = kernel.addressOf(DEMANDS_AREA) / 4;
    this.from = Int32Array.from(patterns, (row) => row.from);
    this.to = Int32Array.from(patterns, (row) => row.to);
    this.firstPattern = new Int32Array(table.states);
    for (let pattern = patterns.length - 1; pattern >= 0; pattern--) this.firstPattern[this.from[pattern]] = pattern;
    this.inits = new Uint8Array(this.slots);
    this.loadPatterns(patterns);
    const { stored = [] } = network;
    this.stored = stored.map((_, bit) => sources - stored.length + bit);
    stored.forEach((code, bit) => this.storeCode(this.stored[bit], code));
    this.loadNetwork(network, sources);
  }

  valuesOf(signal: number): number {
    return this.values + signal * this.stride;
  }

  /** The demand of a register on its input. */
  wantedByRegister(register: number): number {
    return this.wanted + register * this.stride;
  }

  wantedByOutput(output: number): number {
    return this.wanted + (this.slots + output) * this.stride;
  }

  demand(index: number): number {
    return this.demands + index * this.stride;
  }

  valueAt(start: number, pattern: number): number {
    const word = start + wordOf(pattern);
    return ((this.words[word] >>> pattern) & 1) | (((this.words[word + SECOND_RAIL] >>> pattern) & 1) << 1);
  }

  /** Writes, for each pattern, the value that it selects; `rest` where it selects none, and in the padding. */
  private write(start: number, selectors: Int32Array, choices: Uint8Array, rest: number): void {
    const patterns = this.stride * 16;
    for (let first = 0; first < patterns; first += 32) {
      const count = Math.max(0, Math.min(32, selectors.length - first));
      const padding = count === 32 ? 0 : -1 << count;
      let zeros = rest & ZERO ? padding : 0;
      let ones = rest & ONE ? padding : 0;
      for (let bit = 0; bit < count; bit++) {
        const selector = selectors[first + bit];
        const value = selector < 0 ? rest : choices[selector];
        zeros |= (value & 1) << bit;
        ones |= (value >> 1) << bit;
      }
      this.words[start + wordOf(first)] = zeros;
      this.words[start + wordOf(first) + SECOND_RAIL] = ones;
    }
    this.kernel.spend(20 + selectors.length);
  }

  /** Turns a set of values into the demand to keep them where they are known. */
  demandKnown(values: number, demand: number): void {
    for (let vector = 0; vector < this.stride; vector += 2 * SECOND_RAIL) {
      for (let word = vector; word < vector + SECOND_RAIL; word++) {
        const zeros = this.words[values + word];
        const ones = this.words[values + word + SECOND_RAIL];
        this.words[demand + word] = zeros & ~ones;
        this.words[demand + word + SECOND_RAIL] = ones & ~zeros;
      }
    }
  }

  /** Sets a register's values, but not yet what it asks of its input. */
  assumeCode(register: number, code: Uint8Array): void {
    this.write(this.valuesOf(register), this.from, code, EITHER);
  }

  /** Sets a stored state bit, which asks nothing of the network. */
  storeCode(bit: number, code: Uint8Array): void {
    this.codes[bit] = code;
    this.assumeCode(bit, code);
  }

  setCode(register: number, code: Uint8Array): void {
    const wanted = this.wantedByRegister(register);
    this.codes[register] = code;
    this.assumeCode(register, code);
    this.write(wanted, this.to, code, EITHER);
    this.demandKnown(wanted, wanted);
    const atReset = code[this.table.reset];
    if (atReset !== EITHER) this.inits[register] = atReset === ONE ? 1 : 0;
  }

  evaluateAll(): void {
    for (const lut of this.graph.liveLuts()) this.kernel.evaluate(lut);
  }

  private loadPatterns(patterns: readonly Row[]): void {
    const each = Int32Array.from(patterns.keys());
    const column = (of: (row: Row) => string): Uint8Array => Uint8Array.from(patterns, (row) => ternary(of(row)));
    this.write(this.valuesOf(0), each.subarray(0, 0), new Uint8Array(), ZERO);
    this.write(this.valuesOf(1), each.subarray(0, 0), new Uint8Array(), ONE);
    for (let input = 0; input < this.table.inputs; input++)
      this.write(
        this.valuesOf(CONSTANTS + input),
        each,
        column((row) => row.when[input]),
        EITHER,
      );
    for (let output = 0; output < this.table.outputs; output++) {
      const wanted = this.wantedByOutput(output);
      this.write(
        wanted,
        each,
        column((row) => row.outputs[output]),
        EITHER,
      );
      this.demandKnown(wanted, wanted);
    }
  }

  private loadNetwork({ registers, luts, drivers }: Network, sources: number): void {
    const { graph } = this;
    registers.forEach(({ next, init, code }, index) => {
      const register = sources + index;
      graph.set(register, KIND, REGISTER);
      graph.wire(register, [next], 1);
      graph.listRegister(register);
      this.inits[register] = init;
      this.setCode(register, code);
    });
    luts.forEach(({ fanins, low, high }, index) => {
      const lut = sources + registers.length + index;
      graph.set(lut, KIND, LUT);
      graph.wire(lut, fanins, fanins.length);
      graph.set(lut, TABLE_LOW, low);
      graph.set(lut, TABLE_HIGH, high);
      graph.order[graph.header[ORDER_COUNT]++] = lut;
      this.kernel.evaluate(lut);
    });
    graph.drivers.set(drivers);
  }

  snapshot(): Network {
    const { graph } = this;
    const registers = graph.liveRegisters();
    const luts = graph.liveLuts();
    const numbers = Int32Array.from({ length: this.slots }, (_, signal) => signal);
    [...registers, ...luts].forEach((signal, index) => (numbers[signal] = CONSTANTS + this.table.inputs + index));
    return {
      registers: registers.map((register) => ({
        next: numbers[graph.get(register, 0)],
        init: this.inits[register] ? 1 : 0,
        code: this.codes[register],
      })),
      luts: luts.map((lut) => ({
        fanins: graph.fanins(lut).map((fanin) => numbers[fanin]),
        low: graph.get(lut, TABLE_LOW),
        high: graph.get(lut, TABLE_HIGH),
      })),
      drivers: Array.from(graph.drivers, (driver) => numbers[driver]),
      ...(this.stored.length > 0 && { stored: this.stored.map((bit) => this.codes[bit]) }),
    };
  }
}
