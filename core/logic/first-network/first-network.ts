import {
  CONSTANTS,
  ONE,
  ZERO,
  ternary,
  type Gate,
  type Network,
  type Row,
  type StateBit,
  type Table,
} from '../network.ts';
import { Covers, type Literal } from './covers.ts';
import { FALSE, Gates, TRUE } from './gates.ts';
import { Packer } from './packing.ts';
import { rowSet, sizeOf, type RowSet } from './row-set.ts';

export interface FirstNetworkSettings {
  readonly lutInputs: number;
  /** A function of more rows than this is first split by a state bit; a smaller one becomes a sum of products. */
  readonly coverRows: number;
  /** Whether to spend LUTs on fewer levels. */
  readonly shallow: boolean;
}

/** A function's value on a row: ZERO, ONE, or anything else where it is free. */
type RowFunction = (row: Row) => number;

export function outputFunctions(table: Table): RowFunction[] {
  return Array.from({ length: table.outputs }, (_, output) => (row) => ternary(row.outputs[output]));
}

/**
 * LUTs over a table's inputs and state bits, and the signal that carries each function. Products hold whole rows and
 * multiplexers select on state bits, so three-valued simulation of the rows shows them right, as the optimiser needs.
 */
export function mapFunctions(
  table: Table,
  codes: readonly Uint8Array[],
  functions: readonly RowFunction[],
  settings: FirstNetworkSettings,
): { luts: Gate[]; signals: number[] } {
  const covers = new Covers(table, codes);
  const gates = new Gates(CONSTANTS + table.inputs + codes.length);

  const sumOfProducts = (on: RowSet, off: RowSet): Literal => {
    const inverted = sizeOf(off) < sizeOf(on);
    const [fewer, more] = inverted ? [off, on] : [on, off];
    const first = covers.cover(fewer, more, Infinity) ?? [];
    const second = covers.cover(
      more,
      fewer,
      first.reduce((sum, product) => sum + product.length + 1, -1),
    );
    const sum = gates.or((second ?? first).map((product) => gates.and(product)));
    return inverted === (second === undefined) ? sum ^ 1 : sum;
  };
  const cofactor = (on: RowSet, off: RowSet, bit: number): Literal => {
    if (on.length === 0) return FALSE;
    if (off.length === 0) return TRUE;
    if (bit === codes.length || sizeOf(on) + sizeOf(off) <= settings.coverRows) return sumOfProducts(on, off);
    const select = 2 * covers.stateBits[bit];
    const sides = [select + 1, select].map((literal) => [covers.allowing(on, literal), covers.allowing(off, literal)]);
    const [low, high = low] = sides
      .filter(([ones, zeros]) => ones.length + zeros.length > 0)
      .map(([ones, zeros]) => cofactor(ones, zeros, bit + 1));
    return gates.mux(select, low, high);
  };
  const realise = (valueOn: RowFunction): Literal => {
    const values = table.rows.map(valueOn);
    const where = (value: number): RowSet => rowSet(values.length, (row) => values[row] === value);
    return cofactor(where(ONE), where(ZERO), 0);
  };

  const roots = functions.map(realise);
  if (!settings.shallow) gates.shareCommonInputs(settings.lutInputs);
  const packer = new Packer(gates, roots, settings.lutInputs, settings.shallow);
  return { signals: roots.map((literal) => packer.signalOf(literal)), luts: packer.luts };
}

export function stateBits(table: Table, codes: readonly Uint8Array[], next: readonly number[]): StateBit[] {
  return codes.map((code, bit) => ({ next: next[bit], init: code[table.reset] === ONE ? 1 : 0, code }));
}

/** A network for a table under given codes (for each register, its value in each state). */
export function firstNetwork(table: Table, codes: readonly Uint8Array[], settings: FirstNetworkSettings): Network {
  const nextBits = codes.map((code) => (row: Row) => (row.to < 0 ? 0 : code[row.to]));
  const { luts, signals } = mapFunctions(table, codes, [...outputFunctions(table), ...nextBits], settings);
  return {
    drivers: signals.slice(0, table.outputs),
    registers: stateBits(table, codes, signals.slice(table.outputs)),
    luts,
  };
}
