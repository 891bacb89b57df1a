import type { Random } from '../../logic/random.ts';
import { colourInOrder, type Neighbours } from './graph.ts';

/** Past this many vertices the order is by degree alone, as choosing by saturation takes their square. */
const MOST_SATURATED = 10_000;

/** DSATUR: colours next the vertex whose neighbours show the most colours. */
export function saturationColouring(neighbours: Neighbours): number[] {
  const colours = neighbours.map(() => -1);
  const waiting = [...neighbours.keys()].sort((a, b) => neighbours[b].length - neighbours[a].length);
  if (waiting.length > MOST_SATURATED) return colourInOrder(neighbours, colours, waiting);
  const seen = neighbours.map(() => new Set<number>());
  while (waiting.length > 0) {
    const next = waiting.reduce((best, vertex, at) => (seen[vertex].size > seen[waiting[best]].size ? at : best), 0);
    const [vertex] = waiting.splice(next, 1);
    colourInOrder(neighbours, colours, [vertex]);
    for (const other of neighbours[vertex]) seen[other].add(colours[vertex]);
  }
  return colours;
}

const CLIQUE_WORK = 2e7;

/** The largest clique that a search of bounded work finds. A greedy colouring bounds what the candidates can add. */
export function largeClique(neighbours: Neighbours, enough: number): number[] {
  const adjacent = neighbours.map((list) => new Set(list));
  let [best, work] = [[] as number[], 0];
  const goesOn = (): boolean => work < CLIQUE_WORK && best.length < enough;
  const extendGreedily = (start: readonly number[], candidates: readonly number[]): void => {
    const clique = [...start];
    for (const vertex of candidates) if (clique.every((member) => adjacent[vertex].has(member))) clique.push(vertex);
    if (clique.length > best.length) best = clique;
  };
  const extend = (clique: number[], candidates: readonly number[]): void => {
    if (clique.length > best.length) best = clique;
    work += candidates.length ** 2 / 4;
    // One descent can take many times the allowance: at a hub, or in a huge clique.
    if (work > 2 * CLIQUE_WORK) return extendGreedily(clique, candidates);
    const classes: number[][] = [];
    for (const vertex of candidates) {
      const fitting = classes.find((members) => members.every((member) => !adjacent[vertex].has(member)));
      if (fitting) fitting.push(vertex);
      else classes.push([vertex]);
    }
    const rest = new Set(candidates);
    for (let count = classes.length; count > 0; count--)
      for (const vertex of classes[count - 1]) {
        if (clique.length + count <= best.length) return;
        rest.delete(vertex);
        extend(
          [...clique, vertex],
          [...rest].filter((other) => adjacent[vertex].has(other)),
        );
        if (!goesOn()) return;
      }
  };
  const byDegree = (a: number, b: number): number => neighbours[b].length - neighbours[a].length;
  const done = new Set<number>();
  for (const vertex of [...neighbours.keys()].sort(byDegree)) {
    if (!goesOn()) break;
    done.add(vertex);
    const candidates = neighbours[vertex].filter((other) => !done.has(other));
    if (candidates.length >= best.length) extend([vertex], candidates.sort(byDegree));
  }
  return best;
}

/** A tabu search for a colouring in a given number of colours, which can be run on in stretches. */
export class TabuSearch {
  readonly colours: number[];
  private readonly neighbours: Neighbours;
  private readonly count: number;
  private readonly random: Random;
  /** By vertex and colour: its neighbours of that colour, and the move until which it may not take the colour. */
  private readonly clashes: Int32Array;
  private readonly barredUntil: Float64Array;
  private conflicts = 0;
  private fewest = Infinity;
  private moves = 0;

  constructor(neighbours: Neighbours, count: number, start: readonly number[], random: Random) {
    [this.neighbours, this.count, this.random] = [neighbours, count, random];
    this.colours = start.map((colour) => (colour < count ? colour : random.below(count)));
    this.clashes = new Int32Array(neighbours.length * count);
    this.barredUntil = new Float64Array(this.clashes.length);
    neighbours.forEach((list, vertex) => {
      for (const other of list) this.clashes[vertex * count + this.colours[other]]++;
      this.conflicts += this.clashes[vertex * count + this.colours[vertex]] / 2;
    });
  }

  /** Whether `colours` is a colouring after about so many steps. */
  run(work: number): boolean {
    const { colours, clashes, barredUntil, count, random } = this;
    for (let spent = 0; this.conflicts > 0 && spent < work; this.moves++) {
      let [chosen, least, ties, clashing] = [-1, Infinity, 0, 0];
      for (let vertex = 0; vertex < colours.length; vertex++) {
        const own = vertex * count + colours[vertex];
        if (clashes[own] === 0) continue;
        clashing++;
        for (let move = vertex * count; move < (vertex + 1) * count; move++) {
          const change = clashes[move] - clashes[own];
          if (move === own || change > least) continue;
          if (barredUntil[move] > this.moves && this.conflicts + change >= this.fewest) continue;
          ties = change < least ? 1 : ties + 1;
          least = change;
          if (random.below(ties) === 0) chosen = move;
        }
      }
      spent += colours.length + clashing * count;
      if (chosen < 0) continue;
      const [vertex, colour] = [Math.floor(chosen / count), chosen % count];
      barredUntil[vertex * count + colours[vertex]] = this.moves + 1 + random.below(10) + 0.6 * clashing;
      for (const other of this.neighbours[vertex]) {
        clashes[other * count + colours[vertex]]--;
        clashes[other * count + colour]++;
      }
      colours[vertex] = colour;
      this.conflicts += least;
      this.fewest = Math.min(this.fewest, this.conflicts);
    }
    return this.conflicts === 0;
  }
}
