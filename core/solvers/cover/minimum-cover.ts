import type { OptimumControl } from '../optimum.ts';
import { reduce, taking, without, type Minor } from './minor.ts';
import { isCover, weightOf, type CoverProblem } from './problem.ts';
import { guidedCover, relax, wholeBound } from './relaxation.ts';

export interface CoverResult {
  /** In ascending order, counted from 0. */
  readonly columns: readonly number[];
  readonly size: number;
  readonly weight: number;
  /** No cover weighs less. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  readonly nodes: number;
}

/** The covers that hold `taken` and take the rest from the minor. */
interface Node {
  readonly minor: () => Minor;
  readonly taken: readonly number[];
  readonly bound: number;
  /** The parent's prices, by row of the whole matrix. */
  readonly prices: ReadonlyMap<number, number>;
}

const [ROOT_STEPS, STEPS] = [1000, 40];

function wholeMatrix({ rows, columns, weights = new Array<number>(columns).fill(1) }: CoverProblem): Minor {
  if (weights.length !== columns || !weights.every((weight) => Number.isSafeInteger(weight) && weight >= 0))
    throw new RangeError('each column needs a weight that is a whole number, and not negative');
  rows.forEach((row, index) => {
    if (row.length === 0) throw new RangeError(`row ${index + 1} has no 1, so there is no cover`);
    if (!row.every((column) => Number.isInteger(column) && column >= 0 && column < columns))
      throw new RangeError(`row ${index + 1} names a column that does not exist`);
  });
  const sorted = rows.map((row) => [...new Set(row)].sort((a, b) => a - b));
  const matrix = { rows: sorted, columns: [], weights, rowIds: [...rows.keys()], columnIds: [...weights.keys()] };
  const none = (): boolean => false;
  return without(matrix, none, none);
}

/**
 * The lightest cover, by branch and bound. Each node is reduced and bounded; columns whose cost alone would spoil the
 * bound are ruled out; and the shortest row is covered by each of its columns in turn, without the earlier ones.
 */
export function minimumCover(problem: CoverProblem, control: OptimumControl = {}): CoverResult {
  const { shouldStop = () => false, onProgress } = control;
  const whole = wholeMatrix(problem);
  const weights = problem.weights ?? new Array<number>(problem.columns).fill(1);
  let best = { columns: [] as readonly number[], weight: Infinity };
  const offer = (taken: readonly number[], minor: Minor, prices: Float64Array): void => {
    const columns = [...taken, ...guidedCover(minor, prices).map((column) => minor.columnIds[column])];
    const weight = weightOf(columns, weights);
    if (weight < best.weight) best = { columns, weight };
  };

  const childrenOf = (node: Node, steps: number): Node[] => {
    const reduced = reduce(node.minor(), shouldStop);
    if (!reduced) return [];
    const { minor } = reduced;
    const taken = [...node.taken, ...reduced.taken];
    const spent = weightOf(taken, weights);
    const start = Float64Array.from(minor.rowIds, (id) => node.prices.get(id) ?? 0);
    const { prices, costs, ...relaxed } = relax(minor, start, best.weight - spent, steps, shouldStop);
    const boundWith = (cost: number): number =>
      Math.max(node.bound, spent + wholeBound(relaxed.bound + Math.max(0, cost)));
    if (boundWith(0) < best.weight) offer(taken, minor, prices);
    if (boundWith(0) >= best.weight) return [];
    const isHopeless = (column: number): boolean => boundWith(costs[column]) >= best.weight;
    const inherited = new Map(minor.rowIds.map((id, row) => [id, prices[row]]));
    const choices = minor.rows
      .map((row) => row.filter((column) => !isHopeless(column)))
      .reduce((shortest, row) => (row.length < shortest.length ? row : shortest))
      .sort((a, b) => costs[a] - costs[b]);
    return choices.map((chosen, rank) => ({
      minor() {
        const earlier = new Set(choices.slice(0, rank));
        return taking(minor, [chosen], (column) => earlier.has(column) || isHopeless(column));
      },
      taken: [...taken, minor.columnIds[chosen]],
      bound: boundWith(costs[chosen]),
      prices: inherited,
    }));
  };

  offer([], whole, new Float64Array(whole.rows.length));
  const open: Node[] = [{ minor: () => whole, taken: [], bound: 0, prices: new Map() }];
  const lowerBound = (): number => open.reduce((least, { bound }) => Math.min(least, bound), best.weight);
  let nodes = 0;
  for (let node = open.pop(); node; node = shouldStop() ? undefined : open.pop()) {
    if (node.bound >= best.weight) continue;
    for (const child of childrenOf(node, nodes++ === 0 ? ROOT_STEPS : STEPS).reverse()) open.push(child);
    onProgress?.({ best: best.weight, lowerBound: lowerBound(), nodes });
  }
  if (!isCover(problem.rows, best.columns)) throw new Error('the search made a wrong cover');
  const columns = [...best.columns].sort((a, b) => a - b);
  const { weight } = best;
  return { columns, size: columns.length, weight, lowerBound: lowerBound(), optimal: lowerBound() === weight, nodes };
}
