import type { Budget } from '../../machine/minimize/budget.ts';
import { bitCount } from '../bit-count.ts';
import type { RowValues } from '../first-network/row-values.ts';
import { EITHER, ONE, ZERO } from '../network.ts';

/** What a function must be: the rows on which it is 1, and those on which it is 0. */
export interface Demand {
  readonly on: readonly number[];
  readonly off: readonly number[];
}

export function demandOf(values: RowValues): Demand {
  const on: number[] = [];
  const off: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (values[row] === ONE) on.push(row);
    else if (values[row] === ZERO) off.push(row);
  }
  return { on, off };
}

/** The information similarity of two signals: how many pairs of rows both tell apart. */
export function similarity(first: RowValues, second: RowValues): number {
  const counts = new Int32Array(16);
  for (let row = 0; row < first.length; row++) counts[4 * first[row] + second[row]]++;
  return counts[4 * ONE + ONE] * counts[4 * ZERO + ZERO] + counts[4 * ONE + ZERO] * counts[4 * ZERO + ONE];
}

/** The distinctions between rows that a function needs and still lacks, as a bit matrix of its two sides. */
export class InformationSet {
  private readonly few: readonly number[];
  private readonly many: readonly number[];
  private readonly words: number;
  private readonly bits: Int32Array;

  constructor({ on, off }: Demand) {
    [this.few, this.many] = on.length <= off.length ? [on, off] : [off, on];
    const words = (this.words = (this.many.length + 31) >> 5);
    this.bits = new Int32Array(this.few.length * words).fill(-1);
    const last = -1 >>> -this.many.length;
    for (let i = 1; i <= this.few.length; i++) this.bits[i * words - 1] = last;
  }

  /** Visits each distinction, and drops those that `keeps` refuses. */
  filter(keeps: (row: number, other: number) => boolean): this {
    const { few, many, words, bits } = this;
    for (let i = 0, at = 0; i < few.length; i++)
      for (let word = 0; word < words; word++, at++)
        for (let rest = bits[at]; rest !== 0; rest &= rest - 1)
          if (!keeps(few[i], many[32 * word + 31 - Math.clz32(rest & -rest)])) bits[at] ^= rest & -rest;
    return this;
  }

  forEach(visit: (row: number, other: number) => unknown): void {
    this.filter((row, other) => (visit(row, other), true));
  }

  /** Leaves the information that is missing from the signals. */
  without(signals: readonly RowValues[]): this {
    const rails = this.railsOf(signals);
    signals.forEach((signal, index) => this.remove(this.bits, signal, rails, index));
    return this;
  }

  /**
   * The indices of few signals that together make every distinction: first those with unique information, then always
   * the one with most of what is missing (the earliest of equals), and at last without those that became redundant.
   */
  support(signals: readonly RowValues[], budget?: Budget): number[] {
    if (this.bits.length === 0) return [];
    budget?.spend(signals.length * (this.many.length + 4 * this.bits.length) + 100);
    const rails = this.railsOf(signals);
    const unique = this.uniqueCarriers(signals, rails);
    const lacking = this.bits.slice();
    for (const index of unique) this.remove(lacking, signals[index], rails, index);
    const missing = lacking.slice();
    // A signal's share only falls, so an old figure is a bound that saves most recounts.
    const bounds = new Int32Array(signals.length).fill(2 ** 31 - 1);
    const chosen: number[] = [];
    while (!isEmpty(missing)) {
      let [best, most] = [-1, 0];
      for (let index = 0; index < signals.length; index++) {
        if (bounds[index] <= most) continue;
        bounds[index] = this.share(missing, signals[index], rails, index);
        budget?.spend(missing.length);
        if (bounds[index] > most) [best, most] = [index, bounds[index]];
      }
      if (best < 0) throw new Error('two rows that disagree cannot be told apart');
      chosen.push(best);
      this.remove(missing, signals[best], rails, best);
    }
    for (let at = chosen.length - 2; at >= 0; at--) {
      missing.set(lacking);
      for (const index of chosen) if (index !== chosen[at]) this.remove(missing, signals[index], rails, index);
      budget?.spend(chosen.length * missing.length);
      if (isEmpty(missing)) chosen.splice(at, 1);
    }
    return [...unique, ...chosen].sort((a, b) => a - b);
  }

  /** For each signal and each of ZERO and ONE, the rows of the larger side that have the opposite value. */
  private railsOf(signals: readonly RowValues[]): Int32Array {
    const { many, words } = this;
    const rails = new Int32Array(2 * signals.length * words);
    for (let index = 0; index < signals.length; index++) {
      const signal = signals[index];
      for (let j = 0; j < many.length; j++) {
        const value = signal[many[j]];
        if (value !== EITHER) rails[(2 * index + 2 - value) * words + (j >> 5)] |= 1 << j;
      }
    }
    return rails;
  }

  private remove(bits: Int32Array, signal: RowValues, rails: Int32Array, index: number): void {
    const { few, words } = this;
    for (let i = 0; i < few.length; i++) {
      if (signal[few[i]] === EITHER) continue;
      const rail = (2 * index + signal[few[i]] - 1) * words;
      for (let word = 0; word < words; word++) bits[i * words + word] &= ~rails[rail + word];
    }
  }

  private share(bits: Int32Array, signal: RowValues, rails: Int32Array, index: number): number {
    const { few, words } = this;
    let count = 0;
    for (let i = 0; i < few.length; i++) {
      if (signal[few[i]] === EITHER) continue;
      const rail = (2 * index + signal[few[i]] - 1) * words;
      for (let word = 0; word < words; word++) count += bitCount(bits[i * words + word] & rails[rail + word]);
    }
    return count;
  }

  /** The signals that make some distinction which no other does. */
  private uniqueCarriers(signals: readonly RowValues[], rails: Int32Array): number[] {
    const { few, words, bits } = this;
    const carriers = new Set<number>();
    const known = new Int32Array(signals.length);
    for (let i = 0; i < few.length; i++) {
      let count = 0;
      for (let index = 0; index < signals.length; index++) {
        const value = signals[index][few[i]];
        if (value !== EITHER) known[count++] = 2 * index + value - 1;
      }
      for (let word = 0; word < words; word++) {
        let once = 0;
        let twice = 0;
        for (let k = 0; k < count; k++) {
          const told = rails[known[k] * words + word];
          twice |= once & told;
          once |= told;
        }
        const unique = bits[i * words + word] & ~twice;
        if (unique !== 0)
          for (let k = 0; k < count; k++) if (rails[known[k] * words + word] & unique) carriers.add(known[k] >> 1);
      }
    }
    return [...carriers];
  }
}

function isEmpty(bits: Int32Array): boolean {
  for (let at = 0; at < bits.length; at++) if (bits[at] !== 0) return false;
  return true;
}
