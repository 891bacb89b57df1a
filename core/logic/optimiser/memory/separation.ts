import { EITHER, ZERO, type Addressing } from '../../network.ts';
import { SECOND_RAIL, wordOf } from '../patterns.ts';
import type { Workspace } from '../workspace.ts';

/** For each row, the set of rows whose words disagree with its own. Cubes that agree in pairs agree all together. */
function conflictsOf(words: Addressing['words']): Int32Array {
  const span = (words.length + 31) >> 5;
  const conflicts = new Int32Array(words.length * span);
  for (let column = 0; column < (words[0]?.length ?? 0); column++) {
    const [zeros, ones] = [new Int32Array(span), new Int32Array(span)];
    words.forEach((word, row) => {
      if (word[column] !== '-') (word[column] === '1' ? ones : zeros)[row >> 5] |= 1 << row;
    });
    words.forEach((word, row) => {
      if (word[column] === '-') return;
      const opposed = word[column] === '1' ? zeros : ones;
      for (let at = 0; at < span; at++) conflicts[row * span + at] |= opposed[at];
    });
  }
  return conflicts;
}

/** Which rows an address tells apart, among those that it must. Sets of rows are `span` words long. */
export class Separation {
  readonly rows: number;
  readonly span: number;
  readonly addressBits: number;
  /** The output that is address bit 0. */
  readonly firstOutput: number;
  /** For each address bit, the rows on which it can be 0, then those on which it can be 1. */
  readonly rails: Int32Array;
  /** What `confused` found. */
  readonly left: Int32Array;
  private readonly space: Workspace;
  private readonly conflicts: Int32Array;

  constructor(space: Workspace, { addressBits, words }: Addressing) {
    this.space = space;
    this.rows = words.length;
    this.span = (this.rows + 31) >> 5;
    this.addressBits = addressBits;
    this.firstOutput = space.table.outputs - addressBits;
    this.rails = new Int32Array(2 * addressBits * this.span);
    this.left = new Int32Array(this.span);
    this.conflicts = conflictsOf(words);
  }

  driverOf(bit: number): number {
    return this.space.graph.drivers[this.firstOutput + bit];
  }

  /** Takes a signal's values for those of an address bit. */
  assume(bit: number, signal: number): void {
    const { rails, span, space } = this;
    for (let at = 0; at < span; at++) {
      const word = space.valuesOf(signal) + wordOf(at << 5);
      rails[2 * bit * span + at] = space.words[word];
      rails[(2 * bit + 1) * span + at] = space.words[word + SECOND_RAIL];
    }
  }

  /** Takes the address as the network gives it now. */
  load(): void {
    for (let bit = 0; bit < this.addressBits; bit++) this.assume(bit, this.driverOf(bit));
  }

  valueAt(bit: number, row: number): number {
    const at = 2 * bit * this.span + (row >> 5);
    return ((this.rails[at] >>> row) & 1) | (((this.rails[at + this.span] >>> row) & 1) << 1);
  }

  /** Finds the rows that conflict with one and can reach the same address. Returns whether there are any. */
  confused(row: number): boolean {
    const { left, rails, span, conflicts } = this;
    for (let at = 0; at < span; at++) left[at] = conflicts[row * span + at];
    for (let bit = 0; bit < this.addressBits; bit++) {
      const value = this.valueAt(bit, row);
      if (value === EITHER) continue;
      const rail = (2 * bit + value - ZERO) * span;
      for (let at = 0; at < span; at++) left[at] &= rails[rail + at];
    }
    let any = 0;
    for (let at = 0; at < span; at++) any |= left[at];
    this.space.kernel.spend(this.addressBits * (4 + span));
    return any !== 0;
  }

  /**
   * Turns what the memory needs into demands on the address bits, which the ordinary moves then keep. Each conflict
   * falls to the first bit in the order that resolves it, so the last bits are asked for the least.
   */
  demand(order: readonly number[]): void {
    const { left, rails, span, conflicts, space } = this;
    const first = space.wantedByOutput(this.firstOutput);
    this.load();
    space.words.fill(0, first, first + this.addressBits * space.stride);
    for (let row = 0; row < this.rows; row++) {
      for (let at = 0; at < span; at++) left[at] = conflicts[row * span + at];
      for (const bit of order) {
        const value = this.valueAt(bit, row);
        if (value === EITHER) continue;
        const rail = (2 * bit + value - ZERO) * span;
        let resolved = 0;
        for (let at = 0; at < span; at++) {
          resolved |= left[at] & ~rails[rail + at];
          left[at] &= rails[rail + at];
        }
        if (resolved !== 0)
          space.words[first + bit * space.stride + wordOf(row) + (value - ZERO) * SECOND_RAIL] |= 1 << row;
      }
    }
    space.kernel.spend(this.rows * this.addressBits * (6 + span));
  }
}
