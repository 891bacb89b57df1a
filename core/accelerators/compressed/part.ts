import { clauseCount, clausesOf, compacted, type Formula } from '../../solvers/formula.ts';
import { withShortClauses } from '../parts/three-sat.ts';
import { ROW_ELEMENTS, requestFor, type Capacity } from './protocol.ts';

/** A formula as the hardware takes it. */
export interface Part {
  readonly request: Uint8Array;
  /** The true literals of the formula's variables, from the values of the columns. */
  literalsOf(values: readonly number[]): number[];
}

/** The rows and columns of a formula once its long clauses are chains. */
function sizeAsChains({ variables, starts }: Formula): Capacity {
  let links = 0;
  for (let clause = 1; clause < starts.length; clause++)
    links += Math.max(0, starts[clause] - starts[clause - 1] - ROW_ELEMENTS);
  return { rows: starts.length - 1 + links, columns: variables + links };
}

/** None if the formula does not fit. The hardware decides on columns in their order, which is by their elements. */
export function partFor(formula: Formula, capacity: Capacity, fullestFirst: boolean): Part | undefined {
  if (clauseCount(formula) > capacity.rows) return undefined;
  const { formula: dense, names } = compacted(formula);
  const { rows, columns } = sizeAsChains(dense);
  if (rows > capacity.rows || columns > capacity.columns) return undefined;

  const short = withShortClauses(dense, ROW_ELEMENTS);
  const elements = new Int32Array(columns + 1);
  for (const literal of short.literals) elements[Math.abs(literal)]++;
  const order = Array.from({ length: columns }, (_, at) => at + 1);
  order.sort((a, b) => (fullestFirst ? elements[b] - elements[a] : elements[a] - elements[b]));
  const places = new Int32Array(columns + 1);
  order.forEach((variable, at) => (places[variable] = at + 1));
  const sorted = clausesOf(short).map((row) => row.map((literal) => Math.sign(literal) * places[Math.abs(literal)]));
  return {
    request: requestFor(sorted, capacity.columns),
    literalsOf: (values) => Array.from(names.subarray(1), (name, at) => (values[places[at + 1] - 1] ? name : -name)),
  };
}
