import type { Random } from '../../logic/random.ts';
import {
  evaluate,
  freeCodes,
  optimalSetWeight,
  optimalWeight,
  randomIndividual,
  setWeight,
  type Individual,
  type Problem,
} from './operators.ts';
import { POPULATION, type Variant } from './variants.ts';

/** In place of the paper's time limit: generations, and the codes that they may look at. */
const [MOST_GENERATIONS, MOST_WORK] = [1500, 5e6];
/** A population that has not improved for so many generations is replaced. */
const PATIENCE = 50;
const MOST_FURTHER_CODES = 16;

export interface Solution {
  /** Its states beyond the machine's own are further codes. */
  readonly problem: Problem;
  readonly best: Individual;
  /** For each state of the problem, the machine's state. */
  readonly owners: readonly number[];
}

export interface Generation {
  readonly best: number;
  readonly mean: number;
}

/** The best move of one member of a set that falls short to a free code. The member's other sets keep its old one. */
function withFurtherCode({ problem, best, owners }: Solution): Solution | undefined {
  const { sets, width, states } = problem;
  const free = freeCodes(best.codes, width);
  const memberships = new Int32Array(states);
  for (const set of sets) for (const state of set) memberships[state]++;
  const codes = [...best.codes, 0];
  let choice: { gain: number; at: number; set: number[]; state: number; code: number } | undefined;
  let work = 0;
  for (const [at, old] of sets.entries()) {
    const weight = setWeight(old, codes, width);
    if (weight === optimalSetWeight(old, width)) continue;
    for (const state of old) {
      if (memberships[state] < 2 || work > MOST_WORK / MOST_FURTHER_CODES) continue;
      work += old.length * (1 + free.length);
      const set = old.map((member) => (member === state ? states : member));
      for (const code of free) {
        codes[states] = code;
        const gain = setWeight(set, codes, width) - weight;
        if (!choice || gain > choice.gain) choice = { gain, at, set, state, code };
      }
    }
  }
  if (!choice) return undefined;
  const grown = { width, states: states + 1, sets: sets.with(choice.at, choice.set) };
  const { code, state } = choice;
  return { problem: grown, best: evaluate(grown, [...best.codes, code]), owners: [...owners, owners[state]] };
}

/** Evolves one code for each state; while the optimum is not reached and codes are free, it goes on with one more. */
export function evolve(first: Problem, variant: Variant, random: Random): Solution & { history: Generation[] } {
  const optimum = optimalWeight(first);
  const size = first.sets.reduce((sum, set) => sum + set.length, 4 << first.width);
  const allowance = Math.min(MOST_GENERATIONS, MOST_WORK / (POPULATION * size));
  const history: Generation[] = [];
  let record: Solution = {
    problem: first,
    best: randomIndividual(first, random),
    owners: Array.from({ length: first.states }, (_, state) => state),
  };
  const run = (start: Solution, generations: number): Solution => {
    const { problem } = start;
    const newcomers = (): Individual[] => Array.from({ length: POPULATION }, () => randomIndividual(problem, random));
    let [solution, population] = [start, newcomers().with(0, start.best)];
    for (let generation = 0, peak = -1, idle = 0; ; generation++, idle++) {
      const fittest = population.reduce((a, b) => (b.weight > a.weight ? b : a));
      if (fittest.weight > peak) [peak, idle] = [fittest.weight, 0];
      if (fittest.weight > solution.best.weight) solution = { ...start, best: fittest };
      if (solution.best.weight > record.best.weight) record = solution;
      const mean = population.reduce((sum, { weight }) => sum + weight, 0) / POPULATION;
      history.push({ best: record.best.weight, mean });
      if (record.best.weight === optimum || generation >= generations) return solution;
      if (idle < PATIENCE) population = variant.breed(problem, population, random);
      else [population, peak] = [newcomers(), -1];
    }
  };
  let latest = run(record, allowance);
  for (let further = 0; further < MOST_FURTHER_CODES && record.best.weight < optimum; further++) {
    const grown = withFurtherCode(latest);
    if (!grown) break;
    latest = run(grown, allowance / MOST_FURTHER_CODES / 2);
  }
  return { ...record, history };
}
