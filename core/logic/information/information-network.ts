import { Budget } from '../../machine/minimize/budget.ts';
import { mapFunctions, outputFunctions, stateBits } from '../first-network/first-network.ts';
import { codeValues, inputValues, outputValues } from '../first-network/row-values.ts';
import { EITHER, withoutUnread, type Network, type Row, type Table } from '../network.ts';
import { Decomposer } from './decomposer.ts';
import { GrowingNetwork } from './growing-network.ts';
import { demandOf } from './information-set.ts';

export interface InformationSettings {
  readonly lutInputs: number;
  readonly shallow: boolean;
  /** The work for all functions together, in steps of about one machine word. */
  readonly work?: number;
}

const WORK = 300_000_000;
/** A function is not begun unless the work left would pay for this many searches for its support. */
const SEARCHES_FORESEEN = 16;
/** Wider codes are sparse, and suit products better. */
const MOST_COFACTORED_BITS = 16;
/** Decomposed next-state logic for wider codes is right, but can be too hard to prove safe. */
const MOST_SAFE_BITS = 24;

/** Safe mode adds states that no row leads to. */
function listsUnusedCodes({ rows, reset, states }: Table): boolean {
  return new Set([reset, ...rows.map((row) => row.to).filter((to) => to >= 0)]).size < states;
}

/** A network by information-driven functional decomposition. `stubborn` counts the functions that were finished by cofactors or products. */
export function informationNetwork(
  table: Table,
  codes: readonly Uint8Array[],
  settings: InformationSettings,
): { network: Network; stubborn: number } {
  const sources = [...inputValues(table), ...codeValues(table, codes, 'from')];
  const functions = [...outputValues(table), ...codeValues(table, codes, 'to')];
  const growing = new GrowingNetwork(table.rows.length, sources);
  const budget = new Budget(settings.work ?? WORK);
  const decomposer = new Decomposer(growing, settings, budget);
  const roots = functions.map(() => 0);
  const stubborn: number[] = [];
  // Functions that need little information come first, so that the others can use their LUTs.
  const queue = functions
    .map((values, index) => ({ index, ...demandOf(values) }))
    .sort((a, b) => a.on.length * a.off.length - b.on.length * b.off.length);
  const leavesNextState = codes.length > MOST_SAFE_BITS && listsUnusedCodes(table);
  for (const { index, on, off } of queue) {
    const search = sources.length * (on.length + off.length + (on.length * off.length) / 8);
    const isTried = SEARCHES_FORESEEN * search <= budget.left && !(leavesNextState && index >= table.outputs);
    const root = isTried ? decomposer.build({ on, off }) : undefined;
    if (root === undefined) stubborn.push(index);
    else roots[index] = root;
  }

  let luts = growing.luts;
  if (stubborn.length > 0) {
    const all = [...outputFunctions(table), ...codes.map((code) => (row: Row) => (row.to < 0 ? EITHER : code[row.to]))];
    const left = stubborn.map((index) => all[index]);
    const coverRows = codes.length > MOST_COFACTORED_BITS ? Infinity : 1;
    const rest = mapFunctions(table, codes, left, { ...settings, coverRows });
    const shifted = (signal: number): number => (signal < growing.sources ? signal : signal + growing.luts.length);
    luts = luts.concat(rest.luts.map((lut) => ({ ...lut, fanins: lut.fanins.map(shifted) })));
    stubborn.forEach((index, at) => (roots[index] = shifted(rest.signals[at])));
  }
  const used = withoutUnread(luts, roots, growing.sources);
  const registers = stateBits(table, codes, used.roots.slice(table.outputs));
  return {
    network: { registers, luts: used.luts, drivers: used.roots.slice(0, table.outputs) },
    stubborn: stubborn.length,
  };
}
