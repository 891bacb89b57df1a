import { CdclSolver } from '../cdcl.ts';
import type { Neighbours } from './graph.ts';

/** The clique first; then each time the vertex with the most neighbours before it. */
function connectedOrder(neighbours: Neighbours, clique: readonly number[], length: number): number[] {
  const pull = neighbours.map((list) => list.length / neighbours.length);
  const order: number[] = [];
  while (order.length < Math.min(length, neighbours.length)) {
    const vertex = clique[order.length] ?? pull.reduce((best, value, at) => (value > pull[best] ? at : best), 0);
    order.push(vertex);
    pull[vertex] = -Infinity;
    for (const other of neighbours[vertex]) pull[other]++;
  }
  return order;
}

const MOST_ORDERED = 100;

/**
 * Decides whether some number of colours suffices, by SAT, in stretches. Colours can always be renamed so that they
 * first appear in ascending order along any list of vertices; asking for that saves trying every renaming.
 */
export class ColouringQuestion {
  private readonly solver = new CdclSolver();
  private readonly has: number[][];

  constructor(neighbours: Neighbours, count: number, clique: readonly number[]) {
    const { solver } = this;
    const has = neighbours.map(() => Array.from({ length: count }, () => solver.newVariable()));
    this.has = has;
    neighbours.forEach((list, vertex) => {
      solver.addClause(has[vertex]);
      for (const other of list.filter((other) => other < vertex))
        for (let colour = 0; colour < count; colour++) solver.addClause([-has[vertex][colour], -has[other][colour]]);
    });
    const order = connectedOrder(neighbours, clique, MOST_ORDERED);
    order.forEach((vertex, rank) => {
      for (let colour = 1; colour < count; colour++)
        solver.addClause([-has[vertex][colour], ...order.slice(0, rank).map((earlier) => has[earlier][colour - 1])]);
    });
  }

  get decisions(): number {
    return this.solver.statistics.decisions;
  }

  ask(workLimit: number): number[] | 'unsat' | 'unknown' {
    const answer = this.solver.solve({ workLimit });
    return answer === 'sat' ? this.has.map((row) => row.findIndex((variable) => this.solver.value(variable))) : answer;
  }
}
