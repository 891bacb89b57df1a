import type { Budget } from '../../machine/minimize/budget.ts';
import { bitCount } from '../bit-count.ts';
import type { RowValues } from '../first-network/row-values.ts';
import { ONE, ZERO } from '../network.ts';
import { InformationSet, type Demand } from './information-set.ts';

/** One serial decomposition, f = h(g(U), V). */
export interface Predecessor {
  /** The bound set U, as positions in the support. */
  readonly bound: readonly number[];
  /** The free set V, which may share signals with U. */
  readonly free: readonly number[];
  /** The binary functions that encode the values of g. */
  readonly functions: readonly Demand[];
}

/** A bound set as a mask. Its `consumed` signals leave the support; the rest stay in the free set too. */
interface Candidate {
  readonly bound: number;
  readonly consumed: number;
  /** How many blocks g has, Infinity if there is no g; and how many LUTs encode them. */
  readonly values: number;
  readonly luts: number;
  /** By how many signals the support shrinks. */
  readonly gain: number;
  /** How many distinctions only the consumed signals make. */
  readonly unique: number;
}

/** Bound sets come from this many signals at the head of the support. */
const WINDOW = 24;
const BEAM = 8;
/** A step that removes fewer signals for each LUT than this does worse than a split. */
const LEAST_CONVERGENCE = 1;

function positionsIn(mask: number): number[] {
  const positions: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) positions.push(31 - Math.clz32(rest & -rest));
  return positions;
}

/**
 * Finds the bound set that converges best. The distinctions that the free set lacks must pass through g, so their rows
 * need different values of g. A row is a cube over the bound set and g must be constant on it, so cubes that meet are
 * one block; colouring the blocks merges them into few values.
 */
export class BoundSets {
  private readonly width: number;
  private readonly budget: Budget;
  /** The different patterns that rows have in the window, and a row for each. */
  private readonly zeros: number[] = [];
  private readonly ones: number[] = [];
  private readonly rows: number[] = [];
  /** For each set of signals small enough to be bound, the pairs of patterns that just these tell apart. */
  private readonly carriers: number[];
  private readonly pairs: number[][];
  private readonly entryOf: Int8Array;
  private readonly parent = new Int8Array(64);
  private readonly colour = new Int8Array(64);
  private readonly neighbours = new Int32Array(128);
  private readonly lutInputs: number;
  private readonly excess: number;

  constructor(demand: Demand, support: readonly RowValues[], lutInputs: number, budget: Budget) {
    this.width = Math.min(support.length, WINDOW);
    this.budget = budget;
    this.lutInputs = lutInputs;
    this.excess = support.length - lutInputs;
    const numbers = new Map<number, number>();
    const patternOf: number[] = [];
    const distinct = (rows: readonly number[]): number[] =>
      rows.filter((row) => {
        let [zeros, ones] = [0, 0];
        for (let at = 0; at < this.width; at++) {
          if (support[at][row] === ZERO) zeros |= 1 << at;
          if (support[at][row] === ONE) ones |= 1 << at;
        }
        const key = zeros * 2 ** WINDOW + ones;
        const known = numbers.get(key);
        numbers.set(key, (patternOf[row] = known ?? this.rows.length));
        if (known !== undefined) return support.length > WINDOW;
        this.zeros.push(zeros);
        this.ones.push(ones);
        this.rows.push(row);
        return true;
      });
    const [on, off] = [distinct(demand.on), distinct(demand.off)];
    const byCarriers = new Map<number, number[]>();
    budget.spend(4 * on.length * off.length);
    new InformationSet({ on, off }).without(support.slice(WINDOW)).forEach((row, other) => {
      const a = patternOf[row];
      const b = patternOf[other];
      const carriers = (this.zeros[a] & this.ones[b]) | (this.ones[a] & this.zeros[b]);
      if (bitCount(carriers) <= lutInputs && !byCarriers.get(carriers)?.push(a, b)) byCarriers.set(carriers, [a, b]);
    });
    this.carriers = [...byCarriers.keys()];
    this.pairs = [...byCarriers.values()];
    this.entryOf = new Int8Array(this.rows.length);
  }

  /** Grows bound sets signal by signal, keeping the most promising of each size. */
  best(): Predecessor | undefined {
    const merit = ({ gain, luts }: Candidate): number => Math.min(gain, this.excess) / luts + gain / 1000;
    let beam = Array.from({ length: this.width }, (_, at) => this.evaluate(1 << at, 1 << at));
    let best: Candidate | undefined;
    for (let size = 2; size <= this.lutInputs; size++) {
      const grown = new Map<number, Candidate>();
      const consider = (bound: number, consumed: number): void => {
        const key = bound * 2 ** WINDOW + consumed;
        if (!grown.has(key)) grown.set(key, this.evaluate(bound, consumed));
      };
      for (const { bound, consumed, values } of beam)
        for (const at of positionsIn(~bound & ((1 << this.width) - 1))) {
          consider(bound | (1 << at), consumed | (1 << at));
          if (values > 2) consider(bound | (1 << at), consumed);
        }
      const promise = ({ consumed, values }: Candidate): number =>
        bitCount(consumed) - 1.5 * Math.log2(Math.min(values, 2 << bitCount(consumed)));
      beam = [...grown.values()].sort((a, b) => promise(b) - promise(a) || a.unique - b.unique);
      for (const candidate of beam)
        if (candidate.gain > 0 && (!best || merit(candidate) > merit(best))) best = candidate;
      beam = beam.slice(0, size === 2 ? 2 * BEAM : BEAM);
    }
    return best && merit(best) >= LEAST_CONVERGENCE ? this.encode(best) : undefined;
  }

  private encode({ bound, consumed, luts }: Candidate): Predecessor {
    this.evaluate(bound, consumed);
    const where = (bit: number, value: number): number[] =>
      this.rows.filter((_, pattern) => {
        const entry = this.entryOf[pattern];
        return entry >= 0 && ((this.colour[this.blockOf(entry)] >> bit) & 1) === value;
      });
    return {
      bound: positionsIn(bound),
      free: [...Array(this.lutInputs + this.excess).keys()].filter((at) => at >= WINDOW || !((consumed >> at) & 1)),
      functions: Array.from({ length: luts }, (_, bit) => ({ on: where(bit, 1), off: where(bit, 0) })),
    };
  }

  private blockOf(entry: number): number {
    const { parent } = this;
    let block = entry;
    while (parent[block] !== block) block = parent[block] = parent[parent[block]];
    return block;
  }

  /** Joins the entries of a pattern's cube into one block. */
  private place(pattern: number, positions: readonly number[]): void {
    let base = 0;
    let free = 0;
    for (let i = 0; i < positions.length; i++) {
      if ((this.ones[pattern] >> positions[i]) & 1) base |= 1 << i;
      else if (!((this.zeros[pattern] >> positions[i]) & 1)) free |= 1 << i;
    }
    this.entryOf[pattern] = base;
    const block = this.blockOf(base);
    for (let part = free; part !== 0; part = (part - 1) & free) this.parent[this.blockOf(base | part)] = block;
  }

  private evaluate(bound: number, consumed: number): Candidate {
    const { entryOf, parent, carriers } = this;
    const positions = positionsIn(bound);
    const lists: number[][] = [];
    for (let at = 0; at < carriers.length; at++) if ((carriers[at] & ~consumed) === 0) lists.push(this.pairs[at]);
    entryOf.fill(-1);
    for (let entry = 0; entry < 1 << positions.length; entry++) parent[entry] = entry;
    let unique = 0;
    for (const list of lists) {
      unique += list.length / 2;
      for (const pattern of list) if (entryOf[pattern] < 0) this.place(pattern, positions);
    }
    this.budget.spend(200 + carriers.length + 16 * unique);
    const values = this.colourBlocks(lists, 1 << positions.length);
    const luts = Math.max(1, Math.ceil(Math.log2(values)));
    return { bound, consumed, values, luts, gain: bitCount(consumed) - luts, unique };
  }

  /** Colours the block with the most differently coloured neighbours first, and returns the number of colours. */
  private colourBlocks(lists: readonly number[][], entries: number): number {
    const { neighbours, colour, entryOf } = this;
    neighbours.fill(0);
    for (const list of lists)
      for (let at = 0; at < list.length; at += 2) {
        const a = this.blockOf(entryOf[list[at]]);
        const b = this.blockOf(entryOf[list[at + 1]]);
        if (a === b) return Infinity;
        neighbours[2 * a + (b >> 5)] |= 1 << b;
        neighbours[2 * b + (a >> 5)] |= 1 << a;
      }
    const open: number[] = [];
    const barred: number[] = [];
    for (let block = 0; block < entries; block++) {
      barred.push(0);
      if (neighbours[2 * block] | neighbours[2 * block + 1]) open.push(block);
    }
    this.budget.spend(2 * open.length ** 2);
    let values = 2;
    while (open.length > 0) {
      let next = 0;
      for (let at = 1; at < open.length; at++) if (bitCount(barred[open[at]]) > bitCount(barred[open[next]])) next = at;
      const block = open[next];
      open[next] = open[open.length - 1];
      open.pop();
      if (barred[block] === -1) return Infinity;
      colour[block] = 31 - Math.clz32(~barred[block] & (barred[block] + 1));
      values = Math.max(values, colour[block] + 1);
      for (const other of open)
        if ((neighbours[2 * block + (other >> 5)] >>> other) & 1) barred[other] |= 1 << colour[block];
    }
    return values;
  }
}
