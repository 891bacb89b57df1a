import type { Cube } from '../../logic/cube.ts';
import { digitOf, EITHER, ONE, ZERO } from '../../logic/network.ts';

export const MOST_BITS = 30;

/** A code in the making. Each bit is a dichotomy: for each state, the bits where it is on the left, and on the right. */
export class Dichotomies {
  readonly zeros: Int32Array;
  readonly ones: Int32Array;
  width = 0;

  constructor(states: number) {
    this.zeros = new Int32Array(states);
    this.ones = new Int32Array(states);
  }

  get states(): number {
    return this.zeros.length;
  }

  copy(): Dichotomies {
    const copy = new Dichotomies(this.states);
    copy.zeros.set(this.zeros);
    copy.ones.set(this.ones);
    copy.width = this.width;
    return copy;
  }

  /** The bits that tell two states apart. */
  telling(a: number, b: number): number {
    return (this.zeros[a] & this.ones[b]) | (this.ones[a] & this.zeros[b]);
  }

  /** The bits that cannot take the ordered dichotomy with these states on its left and right. */
  barring(left: number, right: number): number {
    return this.ones[left] | this.zeros[right];
  }

  valueAt(state: number, bit: number): number {
    return (this.zeros[state] >> bit) & 1 ? ZERO : (this.ones[state] >> bit) & 1 ? ONE : EITHER;
  }

  set(state: number, bit: number, value: number): void {
    this.zeros[state] = (this.zeros[state] & ~(1 << bit)) | (Number(value === ZERO) << bit);
    this.ones[state] = (this.ones[state] & ~(1 << bit)) | (Number(value === ONE) << bit);
  }

  /** For each bit that tells some states apart, its value in each state. */
  columns(): Uint8Array[] {
    return Array.from({ length: this.width }, (_, bit) =>
      new Uint8Array(this.states).map((_, state) => this.valueAt(state, bit)),
    ).filter((column) => column.includes(ZERO) && column.includes(ONE));
  }

  cubes(): Cube[] {
    const columns = this.columns();
    return Array.from(this.zeros, (_, state) => columns.map((column) => digitOf(column[state])).join(''));
  }
}
