import { Random } from '../../logic/random.ts';
import type { OptimumControl } from '../optimum.ts';
import { ColouringQuestion } from './exact.ts';
import {
  colourCount,
  colourInOrder,
  induced,
  isColouring,
  neighboursOf,
  peel,
  type Graph,
  type Neighbours,
} from './graph.ts';
import { TabuSearch, largeClique, saturationColouring } from './heuristics.ts';

export interface ColouringResult {
  /** The colour of each vertex, counted from 0. */
  readonly colors: readonly number[];
  readonly size: number;
  /** No colouring has fewer colours. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** Vertices that are all neighbours of each other. */
  readonly clique: readonly number[];
  readonly nodes: number;
}

/** A stretch of each search takes about a twentieth of a second. */
const [TABU_WORK, SAT_WORK] = [1e7, 2e5];
/** Past this many clauses the exact search is not begun, and the tabu search gets a fixed number of stretches. */
const [MOST_CLAUSES, STRETCHES_ALONE] = [3e7, 400];

/** The attempt to colour a graph in a given number of colours. */
class Attempt {
  readonly count: number;
  readonly fits: boolean;
  private readonly neighbours: Neighbours;
  private readonly core: number[];
  private readonly peeled: number[];
  private readonly inner: Neighbours;
  private tabu?: TabuSearch;
  private question?: ColouringQuestion;

  constructor(neighbours: Neighbours, count: number) {
    [this.neighbours, this.count] = [neighbours, count];
    ({ core: this.core, peeled: this.peeled } = peel(neighbours, count));
    this.inner = induced(neighbours, this.core);
    this.fits = (count * this.inner.reduce((ends, list) => ends + list.length, 0)) / 2 <= MOST_CLAUSES;
  }

  private completed(coreColours: readonly number[]): number[] {
    const colours = this.neighbours.map(() => -1);
    this.core.forEach((vertex, at) => (colours[vertex] = coreColours[at]));
    return colourInOrder(this.neighbours, colours, [...this.peeled].reverse());
  }

  guess(start: readonly number[], random: Random): number[] | undefined {
    const startOf = (vertex: number): number => start[vertex];
    this.tabu ??= new TabuSearch(this.inner, this.count, this.core.map(startOf), random);
    return this.tabu.run(TABU_WORK) ? this.completed(this.tabu.colours) : undefined;
  }

  decide(clique: readonly number[]): { answer: number[] | 'unsat' | 'unknown'; nodes: number } {
    if (!this.fits) return { answer: 'unknown', nodes: 0 };
    const inCore = (): number[] => clique.map((vertex) => this.core.indexOf(vertex)).filter((at) => at >= 0);
    const question = (this.question ??= new ColouringQuestion(this.inner, this.count, inCore()));
    const before = question.decisions;
    const answer = question.ask(SAT_WORK);
    return { answer: typeof answer === 'string' ? answer : this.completed(answer), nodes: question.decisions - before };
  }
}

/**
 * The fewest colours. A clique bounds them from below and a greedy colouring from above. Then a tabu search presses
 * the upper bound down, in turns with a SAT solver that presses the lower one up, until they meet.
 */
export function minimumColouring(graph: Graph, control: OptimumControl = {}): ColouringResult {
  const { seed = 1, shouldStop = () => false, onProgress } = control;
  const neighbours = neighboursOf(graph);
  const random = new Random(seed);
  let colours = saturationColouring(neighbours);
  const clique = largeClique(neighbours, colourCount(colours)).sort((a, b) => a - b);
  let [lowerBound, nodes] = [clique.length, 0];
  let [above, below]: (Attempt | undefined)[] = [];
  for (let idle = 0; lowerBound < colourCount(colours) && idle < STRETCHES_ALONE && !shouldStop();) {
    const best = colourCount(colours);
    onProgress?.({ best, lowerBound, nodes });
    if (above?.count !== best - 1) above = below?.count === best - 1 ? below : new Attempt(neighbours, best - 1);
    const guessed = above.guess(colours, random);
    if (guessed) {
      [colours, idle] = [guessed, 0];
      continue;
    }
    if (below?.count !== lowerBound) below = above.count === lowerBound ? above : new Attempt(neighbours, lowerBound);
    if (!below.fits) idle++;
    const decided = below.decide(clique);
    nodes += decided.nodes;
    if (decided.answer === 'unsat') lowerBound++;
    else if (decided.answer !== 'unknown') colours = decided.answer;
  }
  if (colours.includes(-1) || !isColouring(graph, colours)) throw new Error('the search made a wrong colouring');
  const size = colourCount(colours);
  return { colors: colours, size, lowerBound, optimal: lowerBound === size, clique, nodes };
}
