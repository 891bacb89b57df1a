import { describe, expect, it } from 'vitest';
import { cubeContains } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { ColouringQuestion } from '../../core/solvers/colour/exact.ts';
import { neighboursOf } from '../../core/solvers/colour/graph.ts';
import { largeClique } from '../../core/solvers/colour/heuristics.ts';
import { minimumColouring } from '../../core/solvers/colour/minimum-colouring.ts';
import { minimumCover } from '../../core/solvers/cover/minimum-cover.ts';
import { reduce } from '../../core/solvers/cover/minor.ts';
import { transposed } from '../../core/solvers/cover/problem.ts';
import { checkTautology } from '../../core/solvers/tautology.ts';
import {
  TEN_BY_NINE,
  fewestColours,
  lightestCover,
  mycielskiGraph,
  randomCoverProblem,
  randomGraph,
  steinerTriples,
} from '../support/problems.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const minorOf = ({ columns, rows }) => ({
  rows,
  columns: transposed(rows, columns),
  weights: seeds(columns).fill(1),
  rowIds: seeds(rows.length),
  columnIds: seeds(columns),
});
const after = (calls) => () => calls-- <= 0;

describe('minimum cover', () => {
  it('covers the 10 by 9 matrix with 3 columns', () => {
    expect(minimumCover(TEN_BY_NINE)).toMatchObject({ size: 3, weight: 3, lowerBound: 3, optimal: true });
  });

  it('agrees with exhaustive search on 2000 matrices', () => {
    for (const seed of seeds(2000)) {
      const problem = randomCoverProblem(seed, { mostRows: 30, mostColumns: 11 });
      const { columns, weight, optimal } = minimumCover(problem);
      const covers = problem.rows.every((row) => row.some((column) => columns.includes(column)));
      expect([seed, weight, optimal, covers]).toEqual([seed, lightestCover(problem), true, true]);
    }
  });

  it('finds the known optimum of 27 Steiner triples, and brackets it when stopped', () => {
    expect(minimumCover(steinerTriples(3))).toMatchObject({ size: 18, optimal: true });
    for (const calls of [0, 100, 3000]) {
      const { size, lowerBound, optimal } = minimumCover(steinerTriples(3), { shouldStop: after(calls) });
      expect([lowerBound <= 18, size >= 18, optimal]).toEqual([true, true, false]);
    }
  });

  it('heeds a stop while it reduces a long chain', () => {
    const chain = { columns: 41, rows: seeds(40).map((row) => [row, row + 1]) };
    const { minor, taken } = reduce(minorOf(chain), after(2));
    expect([taken.length, minor.rows.length]).toEqual([2, 36]);
    for (const calls of seeds(20)) {
      const { size, lowerBound } = minimumCover(chain, { shouldStop: after(calls) });
      expect([lowerBound <= 20, size >= 20]).toEqual([true, true]);
    }
  });

  it('refuses a row without a column, and a negative weight', () => {
    expect(() => minimumCover({ columns: 1, rows: [[0], []] })).toThrow('row 2 has no 1');
    expect(() => minimumCover({ columns: 1, rows: [[0]], weights: [-1] })).toThrow('not negative');
  });
});

describe('minimum colouring', () => {
  it('agrees with exhaustive search on 2000 graphs', () => {
    for (const seed of seeds(2000)) {
      const graph = randomGraph(seed);
      const { colors, size, optimal } = minimumColouring(graph);
      const proper = graph.edges.every(([a, b]) => colors[a] !== colors[b]) && new Set(colors).size === size;
      expect([seed, size, optimal, proper]).toEqual([seed, fewestColours(graph), true, true]);
    }
  });

  it('finds the clique at a hub without comparing all its neighbours', () => {
    const edges = [[1, 2], ...seeds(100_000).map((leaf) => [0, leaf + 1])];
    expect(largeClique(neighboursOf({ vertices: 100_001, edges }), 3)).toEqual([0, 1, 2]);
  });

  it('loses no colouring by ordering the colours', () => {
    for (const seed of seeds(200)) {
      const graph = randomGraph(seed, 9);
      const ask = (count) => new ColouringQuestion(neighboursOf(graph), count, []).ask(Infinity);
      expect([ask(fewestColours(graph) - 1), ask(fewestColours(graph)).length]).toEqual(['unsat', 9]);
    }
  });

  it('proves a bound far above the largest clique, and brackets it when stopped', () => {
    expect(minimumColouring(mycielskiGraph(5))).toMatchObject({ size: 5, optimal: true, clique: { length: 2 } });
    const stopped = minimumColouring(mycielskiGraph(8), { shouldStop: after(2) });
    expect(stopped).toMatchObject({ size: 8, lowerBound: 4, optimal: false });
  });
});

it('checks tautologies as listing every vector does', () => {
  const vectors = seeds(32).map((vector) => vector.toString(2).padStart(5, '0'));
  const answers = seeds(300).map((seed) => {
    const random = new Random(seed);
    const cubes = seeds(random.below(16)).map(() =>
      seeds(5)
        .map(() => random.pick('01---'))
        .join(''),
    );
    const uncovered = vectors.filter((vector) => !cubes.some((cube) => cubeContains(cube, vector)));
    const result = checkTautology(cubes, 5);
    expect(result.tautology ? uncovered.length === 0 : uncovered.includes(result.uncovered)).toBe(true);
    return result.tautology;
  });
  expect(new Set(answers).size).toBe(2);
});
