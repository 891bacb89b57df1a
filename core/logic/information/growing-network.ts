import type { RowValues } from '../first-network/row-values.ts';
import { CONSTANTS, EITHER, HIGH_ONES, LOW_ONES, ONE, ZERO, type Gate } from '../network.ts';
import { PartialTable } from '../optimiser/partial-table.ts';
import { Random } from '../random.ts';
import type { Demand } from './information-set.ts';

/** LUTs, built from the inputs up, with the value of every signal on every row. Signals are numbered as in a Network. */
export class GrowingNetwork {
  readonly signals: RowValues[];
  readonly levels: number[];
  readonly sources: number;
  readonly luts: Gate[] = [];
  private readonly random = new Random(1);

  constructor(rows: number, sources: readonly RowValues[]) {
    this.signals = [new Uint8Array(rows).fill(ZERO), new Uint8Array(rows).fill(ONE), ...sources];
    this.sources = CONSTANTS + sources.length;
    this.levels = this.signals.map(() => 0);
  }

  /** A signal that meets a demand, from fan-ins that make all its distinctions. */
  realise({ on, off }: Demand, fanins: readonly number[]): number {
    if (on.length === 0 || off.length === 0) return on.length === 0 ? 0 : 1;
    if (fanins.length === 1 && this.signals[fanins[0]][on[0]] === ONE) return fanins[0];
    const [low, high] = this.cubesOver(fanins);
    const table = new PartialTable();
    for (const row of on) [table.onLow, table.onHigh] = [table.onLow | low[row], table.onHigh | high[row]];
    for (const row of off) [table.offLow, table.offHigh] = [table.offLow | low[row], table.offHigh | high[row]];
    table.fillSimply(fanins.length, this.random);
    const [usedLow, usedHigh] = usedEntries(fanins.length);
    this.luts.push({ fanins, low: table.low & usedLow, high: table.high & usedHigh });
    this.levels.push(1 + Math.max(...fanins.map((fanin) => this.levels[fanin])));
    const values = this.signals[0].map(
      (_, row) =>
        ((low[row] & table.low) | (high[row] & table.high) ? ONE : 0) |
        ((low[row] & ~table.low) | (high[row] & ~table.high) ? ZERO : 0),
    );
    return this.signals.push(values) - 1;
  }

  /** Forgets the signals from this one on. */
  truncate(signal: number): void {
    this.signals.length = this.levels.length = signal;
    this.luts.length = signal - this.sources;
  }

  /** For each row, the entries that it can reach in the two halves of a table. */
  private cubesOver(fanins: readonly number[]): Int32Array[] {
    return usedEntries(fanins.length).map((used, half) => {
      const cubes = new Int32Array(this.signals[0].length).fill(used);
      fanins.forEach((fanin, at) => {
        const [signal, ones] = [this.signals[fanin], (half === 0 ? LOW_ONES : HIGH_ONES)[at]];
        for (let row = 0; row < cubes.length; row++)
          if (signal[row] !== EITHER) cubes[row] &= signal[row] === ONE ? ones : ~ones;
      });
      return cubes;
    });
  }
}

function usedEntries(fanins: number): number[] {
  return [fanins >= 5 ? -1 : (1 << (1 << fanins)) - 1, fanins === 6 ? -1 : 0];
}
