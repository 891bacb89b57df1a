import type { Minor } from './minor.ts';

/**
 * A Lagrangian bound. Give each row a price that is not negative, and let a column cost its weight less the prices of
 * its rows. A cover pays every price at least once, so it weighs no less than all the prices plus the costs of its
 * columns, and so no less than `bound`, which counts just the negative costs. That holds for any prices.
 */
export interface Relaxation {
  readonly bound: number;
  readonly prices: Float64Array;
  readonly costs: Float64Array;
}

/** Weights are whole, so a bound rounds up; the margin is far above the error of the sums. */
export function wholeBound(bound: number): number {
  return Math.ceil(bound - 1e-6 - 1e-9 * Math.abs(bound));
}

/** Moves the prices towards the best bound by subgradient steps. It ends early once the bound reaches `enough`. */
export function relax(
  minor: Minor,
  start: Float64Array,
  enough: number,
  steps: number,
  shouldStop: () => boolean,
): Relaxation {
  const { columns, weights } = minor;
  const prices = start.slice();
  const costs = new Float64Array(columns.length);
  const slopes = new Float64Array(prices.length);
  let best: Relaxation = { bound: -Infinity, prices, costs };
  for (let step = 0, stride = 1, stalled = 0; ; step++) {
    let bound = prices.reduce((sum, price) => sum + price, 0);
    slopes.fill(1);
    for (let column = 0; column < columns.length; column++) {
      const rows = columns[column];
      let cost = weights[column];
      for (let at = 0; at < rows.length; at++) cost -= prices[rows[at]];
      costs[column] = cost;
      if (cost >= 0) continue;
      bound += cost;
      for (let at = 0; at < rows.length; at++) slopes[rows[at]]--;
    }
    if (bound > best.bound) [best, stalled] = [{ bound, prices: prices.slice(), costs: costs.slice() }, 0];
    else if (++stalled > steps / 16) [stride, stalled] = [stride / 2, 0];
    const norm = slopes.reduce((sum, slope, row) => (slope < 0 && prices[row] === 0 ? sum : sum + slope * slope), 0);
    if (norm === 0 || step >= steps || stride < 1e-3 || wholeBound(best.bound) >= enough || shouldStop()) return best;
    const length = (stride * (enough - bound)) / norm;
    for (let row = 0; row < prices.length; row++) prices[row] = Math.max(0, prices[row] + length * slopes[row]);
  }
}

/** A cover that follows the prices: each row, the dearest first, gets the column that costs least for what it adds. */
export function guidedCover({ rows, columns, weights }: Minor, prices: Float64Array): number[] {
  const covering = new Int32Array(rows.length);
  const gains = columns.map((held) => held.length);
  const costs = columns.map((held, column) => held.reduce((cost, row) => cost - prices[row], weights[column]));
  const score = (column: number): number =>
    costs[column] > 0 ? costs[column] / gains[column] : costs[column] * gains[column];
  const cover: number[] = [];
  for (const needy of [...rows.keys()].sort((a, b) => prices[b] - prices[a])) {
    if (covering[needy] > 0) continue;
    const chosen = rows[needy].reduce((best, column) => (score(column) < score(best) ? column : best));
    cover.push(chosen);
    for (const row of columns[chosen]) {
      if (covering[row]++ > 0) continue;
      for (const column of rows[row]) {
        gains[column]--;
        costs[column] += prices[row];
      }
    }
  }
  return cover
    .sort((a, b) => weights[b] - weights[a])
    .filter((column) => {
      if (columns[column].some((row) => covering[row] === 1)) return true;
      for (const row of columns[column]) covering[row]--;
      return false;
    });
}
