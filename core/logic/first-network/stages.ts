import {
  digitOf,
  CONSTANTS,
  EITHER,
  ONE,
  ZERO,
  withoutUnread,
  type Gate,
  type Network,
  type Row,
  type Table,
} from '../network.ts';
import { mapFunctions, outputFunctions, stateBits } from './first-network.ts';
import { codeValues, columnValues, inputValues, type RowValues } from './row-values.ts';

/** All that a block may read. Its functions may be split by the `selects`, as others are by state bits. */
export interface Reads {
  readonly selects: readonly number[];
  readonly data: readonly number[];
}

/** Past this many rows, a block is not also tried as sums of products. */
const MOST_COVERED_ROWS = 600;

/**
 * A first network that is built block by block. Each block is mapped as a table of its own, whose columns are the
 * signals that it may read, so it can read no others. What a block was asked for on a row is what three-valued
 * simulation gives there, so later blocks can rely on it.
 */
export class Stages {
  readonly inputs: readonly number[];
  readonly stateBits: readonly number[];
  private readonly table: Table;
  private readonly codes: readonly Uint8Array[];
  private readonly lutInputs: number;
  private readonly sources: number;
  /** What is known of each signal. */
  private readonly values: RowValues[];
  private readonly luts: (Gate & { block: string })[] = [];
  private readonly used = new Map<string, Set<number>>();

  constructor(table: Table, codes: readonly Uint8Array[], lutInputs: number) {
    this.table = table;
    this.codes = codes;
    this.lutInputs = lutInputs;
    this.inputs = Array.from({ length: table.inputs }, (_, input) => CONSTANTS + input);
    this.stateBits = codes.map((_, bit) => CONSTANTS + table.inputs + bit);
    this.values = [this.filled(ZERO), this.filled(ONE), ...inputValues(table), ...codeValues(table, codes, 'from')];
    this.sources = this.values.length;
  }

  private filled(value: number): RowValues {
    return new Uint8Array(this.table.rows.length).fill(value);
  }

  /** Adds functions to a block, and returns their signals. What it reads must tell apart all rows on which one differs. */
  add(block: string, reads: Reads, functions: readonly RowValues[]): number[] {
    const selects = [...new Set(reads.selects)].filter((signal) => signal >= CONSTANTS);
    const data = [...new Set(reads.data)].filter((signal) => signal >= CONSTANTS && !selects.includes(signal));
    const { table, codes } = this.project(selects, data, functions);
    // Where one LUT can read everything, no function needs more than one.
    const shallow = selects.length + data.length <= this.lutInputs;
    const limits =
      selects.length === 0 || shallow ? [Infinity] : table.rows.length > MOST_COVERED_ROWS ? [1] : [1, Infinity];
    const { luts, signals } = limits
      .map((coverRows) =>
        mapFunctions(table, codes, outputFunctions(table), { lutInputs: this.lutInputs, coverRows, shallow }),
      )
      .reduce((best, other) => (other.luts.length < best.luts.length ? other : best));

    const first = this.values.length;
    const outer = [0, 1, ...data, ...selects, ...luts.map((_, lut) => first + lut)];
    const used = this.used.get(block) ?? new Set();
    this.used.set(block, used);
    for (const inner of [...signals, ...luts.flatMap((lut) => lut.fanins)])
      if (inner >= CONSTANTS && outer[inner] < first) used.add(outer[inner]);
    for (const lut of luts) {
      this.luts.push({ ...lut, fanins: lut.fanins.map((inner) => outer[inner]), block });
      this.values.push(this.filled(EITHER));
    }
    return signals.map((inner, at) => {
      const known = this.values[outer[inner]];
      for (let row = 0; row < known.length; row++) known[row] &= functions[at][row];
      return outer[inner];
    });
  }

  /** Those of some signals that a block does read. */
  readBy(block: string, signals: readonly number[]): number[] {
    return [...new Set(signals)].filter((signal) => this.used.get(block)?.has(signal));
  }

  /** The distinct rows as a block sees them, with each pattern of the selects as a state. */
  private project(
    selects: number[],
    data: number[],
    functions: readonly RowValues[],
  ): { table: Table; codes: Uint8Array[] } {
    const columns = [
      selects.map((signal) => this.values[signal]),
      data.map((signal) => this.values[signal]),
      functions,
    ];
    const patterns = new Map<string, number>();
    const rows = new Map<string, Row>();
    for (let row = 0; row < this.table.rows.length; row++) {
      const [pattern, when, outputs] = columns.map((group) =>
        group.reduce((cube, values) => cube + digitOf(values[row]), ''),
      );
      if (!/[01]/.test(outputs)) continue;
      const from = patterns.get(pattern) ?? patterns.size;
      patterns.set(pattern, from);
      rows.set(pattern + when + outputs, { from, when, to: -1, outputs });
    }
    return {
      table: {
        inputs: data.length,
        outputs: functions.length,
        states: patterns.size,
        reset: 0,
        rows: [...rows.values()],
      },
      codes: columnValues([...patterns.keys()], selects.length),
    };
  }

  /** The network without the LUTs that nothing reads, and how many each block keeps. */
  finish(drivers: readonly number[], nextBits: readonly number[]): { network: Network; lutsIn(block: string): number } {
    const { luts, roots } = withoutUnread(this.luts, [...drivers, ...nextBits], this.sources);
    return {
      network: {
        drivers: roots.slice(0, drivers.length),
        registers: stateBits(this.table, this.codes, roots.slice(drivers.length)),
        luts: luts.map(({ fanins, low, high }) => ({ fanins, low, high })),
      },
      lutsIn: (block) => luts.filter((lut) => lut.block === block).length,
    };
  }
}
