import type { Random } from '../../logic/random.ts';
import type { Method } from '../../method.ts';
import { crossOver, mutate, randomIndividual, type Individual, type Problem } from './operators.ts';

export const POPULATION = 20;
const TENTH = POPULATION / 10;

export interface Variant extends Method {
  /** The next generation. */
  breed(problem: Problem, parents: readonly Individual[], random: Random): Individual[];
}

const times = (count: number, make: () => Individual): Individual[] => Array.from({ length: count }, make);

/** Proportional selection: the chance of an individual follows its weight. */
function select(population: readonly Individual[], random: Random): Individual {
  let draw = random.fraction() * population.reduce((sum, { weight }) => sum + weight, 0);
  return population.find(({ weight }) => (draw -= weight) < 0) ?? random.pick(population);
}

function children(count: number, problem: Problem, parents: readonly Individual[], random: Random): Individual[] {
  return times(count, () => crossOver(problem, select(parents, random), select(parents, random)));
}

function withNewcomers(problem: Problem, population: readonly Individual[], random: Random): Individual[] {
  return [...random.shuffled(population).slice(TENTH), ...times(TENTH, () => randomIndividual(problem, random))];
}

export const EVOLUTIONS: readonly Variant[] = [
  {
    id: 'a',
    title: 'A: crossover',
    help: 'crossover, and a tenth survives by proportional selection',
    breed: (problem, parents, random) => [
      ...children(POPULATION - TENTH, problem, parents, random),
      ...times(TENTH, () => select(parents, random)),
    ],
  },
  {
    id: 'b',
    title: 'B: both',
    help: 'crossover, then a tenth mutates and a tenth is replaced at random',
    breed(problem, parents, random) {
      const next = children(POPULATION, problem, parents, random);
      for (let count = 0; count < TENTH; count++) {
        const chosen = select(next, random);
        next[next.indexOf(chosen)] = mutate(problem, chosen, random);
      }
      return withNewcomers(problem, next, random);
    },
  },
  {
    id: 'c',
    title: 'C: mutation',
    help: 'mutation, then a tenth is replaced at random',
    breed(problem, parents, random) {
      const mutants = times(POPULATION, () => mutate(problem, select(parents, random), random));
      return withNewcomers(problem, mutants, random);
    },
  },
  {
    id: 'd',
    title: 'D: elitist',
    help: 'crossover, and the fittest tenth survives',
    breed: (problem, parents, random) => [
      ...children(POPULATION - TENTH, problem, parents, random),
      ...parents.toSorted((a, b) => b.weight - a.weight).slice(0, TENTH),
    ],
  },
];
