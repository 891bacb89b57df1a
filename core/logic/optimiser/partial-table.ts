import type { Random } from '../random.ts';

const WHERE_ZERO = Int32Array.of(0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff);

/** A half table with each entry also copied to its neighbour along one of the first five variables. */
function smear(half: number, variable: number): number {
  const distance = 1 << variable;
  const mask = WHERE_ZERO[variable];
  return half | ((half & mask) << distance) | ((half >>> distance) & mask);
}

/** The entries of a six-input table that must be 1 (on) and that must be 0 (off), each in two halves. */
export class PartialTable {
  onLow = 0;
  onHigh = 0;
  offLow = 0;
  offHigh = 0;
  /** The table that `fill` chose. */
  low = 0;
  high = 0;

  /** Makes the table independent of a variable, if it can do without it. */
  tryIgnore(variable: number): boolean {
    const last = variable === 5;
    const onLow = last ? this.onLow | this.onHigh : smear(this.onLow, variable);
    const onHigh = last ? onLow : smear(this.onHigh, variable);
    if ((onLow & this.offLow) !== 0 || (onHigh & this.offHigh) !== 0) return false;
    this.onLow = onLow;
    this.onHigh = onHigh;
    this.offLow = last ? this.offLow | this.offHigh : smear(this.offLow, variable);
    this.offHigh = last ? this.offLow : smear(this.offHigh, variable);
    return true;
  }

  /** Gives the free entries random values. */
  fillAtRandom(random: Random): void {
    this.low = (random.bits() | this.onLow) & ~this.offLow;
    this.high = (random.bits() | this.onHigh) & ~this.offHigh;
  }

  /** Covers one phase with large cubes. A simple function masks its fan-ins often, which leaves them more freedom. */
  fillSimply(size: number, random: Random): void {
    const inverted = random.bits() < 0;
    const avoidLow = inverted ? this.onLow : this.offLow;
    const avoidHigh = inverted ? this.onHigh : this.offHigh;
    let openLow = inverted ? this.offLow : this.onLow;
    let openHigh = inverted ? this.offHigh : this.onHigh;
    let low = 0;
    let high = 0;
    while ((openLow | openHigh) !== 0) {
      let cubeLow = openLow & -openLow;
      let cubeHigh = openLow === 0 ? openHigh & -openHigh : 0;
      for (let step = 0, variable = random.below(size); step < size; step++) {
        const widerLow = variable === 5 ? cubeLow | cubeHigh : smear(cubeLow, variable);
        const widerHigh = variable === 5 ? widerLow : smear(cubeHigh, variable);
        if (((widerLow & avoidLow) | (widerHigh & avoidHigh)) === 0) {
          cubeLow = widerLow;
          cubeHigh = widerHigh;
        }
        variable = variable + 1 === size ? 0 : variable + 1;
      }
      low |= cubeLow;
      high |= cubeHigh;
      openLow &= ~cubeLow;
      openHigh &= ~cubeHigh;
    }
    this.low = inverted ? ~low : low;
    this.high = inverted ? ~high : high;
  }
}
