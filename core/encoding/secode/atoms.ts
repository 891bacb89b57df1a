import { InformationSet, demandOf, type Demand } from '../../logic/information/information-set.ts';
import { inputValues, outputValues, type RowValues } from '../../logic/first-network/row-values.ts';
import type { Table } from '../../logic/network.ts';
import { fewestBits } from '../plain.ts';

/** An atomic dichotomy, the distinction of two states: the lower number in the high byte. */
export type Atom = number;

export const MOST_STATES = 256;

export const atomOf = (a: number, b: number): Atom => (a < b ? (a << 8) | b : (b << 8) | a);
export const leftOf = (atom: Atom): number => atom >> 8;
export const rightOf = (atom: Atom): number => atom & 255;

export function allAtoms(states: number): Atom[] {
  const atoms: Atom[] = [];
  for (let a = 0; a < states; a++) for (let b = a + 1; b < states; b++) atoms.push(atomOf(a, b));
  return atoms;
}

/** What a function of the atomically encoded machine reads. Both lists are sorted. */
export interface Support {
  readonly inputs: readonly number[];
  readonly atoms: readonly Atom[];
}

/** How information flows when each pair of states has a state bit of its own. */
export interface Flows {
  readonly table: Table;
  readonly outputs: readonly Support[];
  readonly next: ReadonlyMap<Atom, Support>;
  /** The length that the final code is expected to have. */
  readonly bits: number;
  readonly inputWeights: Float64Array;
  readonly atomWeights: Float64Array;
}

/**
 * Rows whose inputs meet can be told apart only by the atom of their states, and all others by inputs. An input that a
 * single atom can replace gives way to it.
 */
function supportOf({ rows }: Table, demand: Demand, inputs: readonly RowValues[]): Support {
  const atomFor = (row: number, other: number): Atom => atomOf(rows[row].from, rows[other].from);
  const atoms = new Set<Atom>();
  new InformationSet(demand).without(inputs).forEach((row, other) => atoms.add(atomFor(row, other)));
  const isOpen = (row: number, other: number): boolean => !atoms.has(atomFor(row, other));
  let chosen = new InformationSet(demand).filter(isOpen).support(inputs);
  for (const input of [...chosen]) {
    const others = chosen.filter((other) => other !== input);
    const rivals = new Set<Atom>();
    new InformationSet(demand)
      .without(others.map((other) => inputs[other]))
      .forEach((row, other) => rivals.size < 2 && isOpen(row, other) && rivals.add(atomFor(row, other)));
    const [rival] = rivals;
    if (rivals.size !== 1 || leftOf(rival) === rightOf(rival)) continue;
    atoms.add(rival);
    chosen = others;
  }
  return { inputs: chosen, atoms: [...atoms].sort((a, b) => a - b) };
}

const PEAK_SHARE = 0.3;
const LEAST_WEIGHT = 0.1;

/** A signal that nearly all functions read, or nearly none, leaves little to save. */
function weightOf(share: number): number {
  return Math.max(LEAST_WEIGHT, share <= PEAK_SHARE ? share / PEAK_SHARE : (1 - share) / (1 - PEAK_SHARE));
}

/** The supports of the outputs, and of the state bits of the given atoms. */
export function analyseFlows(table: Table, atoms: readonly Atom[]): Flows {
  const inputs = inputValues(table);
  const rowsInto = Array.from({ length: table.states }, (): number[] => []);
  table.rows.forEach(({ to }, row) => to >= 0 && rowsInto[to].push(row));
  const outputs = outputValues(table).map((values) => supportOf(table, demandOf(values), inputs));
  const next = new Map(
    atoms.map((atom) => [atom, supportOf(table, { on: rowsInto[rightOf(atom)], off: rowsInto[leftOf(atom)] }, inputs)]),
  );
  const bits = fewestBits(table.states);
  const weights = (part: keyof Support, size: number): Float64Array => {
    const readers = new Float64Array(size);
    for (const support of outputs) for (const signal of support[part]) readers[signal]++;
    for (const support of next.values()) for (const signal of support[part]) readers[signal] += bits / next.size;
    return readers.map((count) => weightOf(count / Math.max(1, table.outputs + bits)));
  };
  const atomWeights = weights('atoms', table.states * MOST_STATES);
  return { table, outputs, next, bits, inputWeights: weights('inputs', table.inputs), atomWeights };
}
