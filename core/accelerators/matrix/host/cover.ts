import { minimumCover, type CoverResult } from '../../../solvers/cover/minimum-cover.ts';
import { reduce, taking, without, type Minor } from '../../../solvers/cover/minor.ts';
import { columnName, isCover, weightOf, type CoverProblem } from '../../../solvers/cover/problem.ts';
import { guidedCover, relax, wholeBound } from '../../../solvers/cover/relaxation.ts';
import { COST_BITS } from '../protocol.ts';
import type { Effort, NodeOrigin, Session } from './session.ts';

export type CoverOutcome = CoverResult & Effort;

/** The covers that hold `taken` and take the rest from the minor. None weighs less than `bound`. */
interface Node extends NodeOrigin {
  readonly minor: () => Minor;
  readonly taken: readonly number[];
  readonly bound: number;
}

const BOUND_STEPS = 100;

/** The lightest for what they cover come first, as both the host and the hardware try them first. */
function byPromise({ columns, weights }: Minor, some: Iterable<number>): number[] {
  return [...some].sort((a, b) => weights[a] * columns[b].length - weights[b] * columns[a].length);
}

const totalWeight = ({ weights }: Minor): number => weights.reduce((sum, weight) => sum + weight, 0);

/** Branch and bound on the shortest row, until a minor fits the hardware, which then finds its lightest cover. */
export async function coverSplit(problem: CoverProblem, session: Session): Promise<CoverOutcome> {
  const weights = problem.weights ?? new Array<number>(problem.columns).fill(1);
  // Stopped at once, the software solver checks the problem and gives a greedy cover.
  let best = minimumCover(problem, { shouldStop: () => true }).columns;
  const offer = (columns: readonly number[]): void => {
    if (!isCover(problem.rows, columns)) throw new Error('the co-processor gave a wrong cover');
    if (weightOf(columns, weights) <= weightOf(best, weights)) best = columns;
  };
  const least = (): number => weightOf(best, weights);
  const fits = (minor: Minor): boolean =>
    session.fits(minor.rows.length, minor.columns.length) && totalWeight(minor) < 2 ** COST_BITS - 1;
  const relaxed = (minor: Minor, enough: number): ReturnType<typeof relax> =>
    relax(minor, new Float64Array(minor.rows.length), enough, BOUND_STEPS, session.shouldStop);

  /** Gives the node back if it was stopped. */
  const inHardware = async (node: Node, minor: Minor, limit: number): Promise<Node[]> => {
    const order = byPromise(minor, minor.columns.keys());
    const places = new Map(order.map((column, place) => [column, place + 1]));
    const { finished, answer } = await session.send(node, {
      rows: minor.rows.map((row) => row.flatMap((column) => places.get(column) ?? [])),
      columns: order.length,
      weights: order.map((column) => minor.weights[column]),
      limit: Math.min(limit, totalWeight(minor) + 1),
    });
    if (answer)
      offer([...node.taken, ...order.filter((_, at) => answer.values[at]).map((own) => minor.columnIds[own])]);
    return finished ? [] : [node];
  };

  const childrenOf = async (node: Node): Promise<Node[]> => {
    const given = node.minor();
    const reduced = node.bound < least() ? reduce(given) : undefined;
    const minor = reduced?.minor ?? given;
    const note = (outcome: 'closed' | 'solved' | 'split'): number =>
      session.note(node, minor.rows.length, minor.columns.length, outcome);
    const taken = [...node.taken, ...(reduced?.taken ?? [])];
    const spent = weightOf(taken, weights);
    const isHopeful = reduced !== undefined && spent < least();
    if (!isHopeful || minor.rows.length === 0) {
      if (isHopeful) offer(taken);
      note(isHopeful ? 'solved' : 'closed');
      return [];
    }
    if (fits(minor)) return inHardware({ ...node, taken }, minor, least() - spent);
    const { prices, bound: rest } = relaxed(minor, least() - spent);
    const bound = Math.max(node.bound, spent + wholeBound(rest));
    offer([...taken, ...guidedCover(minor, prices).map((column) => minor.columnIds[column])]);
    const parent = note(bound < least() ? 'split' : 'closed');
    if (bound >= least()) return [];
    const shortest = minor.rows.reduce((short, row) => (row.length < short.length ? row : short));
    return byPromise(minor, shortest).map((chosen, rank, choices) => ({
      parent,
      label: `column ${columnName(problem, minor.columnIds[chosen])}`,
      minor: () => taking(minor, [chosen], (column) => choices.slice(0, rank).includes(column)),
      taken: [...taken, minor.columnIds[chosen]],
      bound,
    }));
  };

  const rows = problem.rows.map((row) => [...new Set(row)].sort((a, b) => a - b));
  const matrix = { rows, columns: [], weights, rowIds: [...rows.keys()], columnIds: [...weights.keys()] };
  const none = (): boolean => false;
  const whole = without(matrix, none, none);
  const bound = Math.max(0, wholeBound(relaxed(whole, least()).bound));
  const root = { parent: -1, label: 'matrix', minor: () => whole, taken: [], bound };
  // A matrix that fits is the hardware's alone: the limit lets it find a cover as light as the greedy one, too.
  const open = fits(whole) ? await inHardware(root, whole, least() + 1) : (await childrenOf(root)).reverse();
  while (open.length > 0 && !session.shouldStop())
    for (const child of (await childrenOf(open.splice(-1)[0])).reverse()) open.push(child);

  const [columns, weight, effort] = [best.toSorted((a, b) => a - b), least(), session.effort()];
  const lowerBound = open.reduce((lowest, node) => Math.min(lowest, node.bound), weight);
  const nodes = effort.figures.softwareNodes + effort.figures.hardwareDecisions;
  return { columns, size: columns.length, weight, lowerBound, optimal: lowerBound === weight, nodes, ...effort };
}
