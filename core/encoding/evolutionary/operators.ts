// The fitness, mutation and crossover of Sklyarov and Skliarova's "Evolutionary Algorithm for State Encoding".
import type { Random } from '../../logic/random.ts';
import { fewestBits } from '../plain.ts';

export interface Problem {
  readonly width: number;
  readonly states: number;
  /** The successors of each state that has more than one. */
  readonly sets: readonly (readonly number[])[];
}

export interface Individual {
  readonly codes: readonly number[];
  readonly weight: number;
  /** Whether each state lies in a set that has its optimal weight. */
  readonly settled: readonly boolean[];
}

const NO_CODE = -1;

/** The bits in which all codes of a set agree: after its state, these next-state bits do not depend on the inputs. */
export function setWeight(set: readonly number[], codes: readonly number[], width: number): number {
  let differing = 0;
  for (const state of set) differing |= codes[state] ^ codes[set[0]];
  let weight = width;
  for (; differing !== 0; differing &= differing - 1) weight--;
  return weight;
}

export const optimalSetWeight = (set: readonly number[], width: number): number => width - fewestBits(set.length);

export function optimalWeight({ sets, width }: Problem): number {
  return sets.reduce((sum, set) => sum + optimalSetWeight(set, width), 0);
}

export function evaluate({ sets, width }: Problem, codes: readonly number[]): Individual {
  const settled = codes.map(() => false);
  let weight = 0;
  for (const set of sets) {
    const own = setWeight(set, codes, width);
    weight += own;
    if (own === optimalSetWeight(set, width)) for (const state of set) settled[state] = true;
  }
  return { codes, weight, settled };
}

function usage(codes: readonly number[], width: number): boolean[] {
  const used = new Array<boolean>(1 << width).fill(false);
  for (const code of codes) if (code !== NO_CODE) used[code] = true;
  return used;
}

export function freeCodes(codes: readonly number[], width: number): number[] {
  const used = usage(codes, width);
  const free: number[] = [];
  for (let code = 0; code < used.length; code++) if (!used[code]) free.push(code);
  return free;
}

function completed(problem: Problem, codes: readonly number[], free: readonly number[]): Individual {
  let next = 0;
  const all = codes.map((code) => (code === NO_CODE ? free[next++] : code));
  return evaluate(problem, all);
}

const settledCodes = ({ codes, settled }: Individual): number[] =>
  codes.map((code, state) => (settled[state] ? code : NO_CODE));

export function randomIndividual(problem: Problem, random: Random): Individual {
  return evaluate(problem, random.shuffled(freeCodes([], problem.width)).slice(0, problem.states));
}

/** Settled states keep their codes, and the others draw new ones. */
export function mutate(problem: Problem, parent: Individual, random: Random): Individual {
  const kept = settledCodes(parent);
  return completed(problem, kept, random.shuffled(freeCodes(kept, problem.width)));
}

/**
 * The child takes the settled codes of the first parent; then those of the second; then codes on which both agree, or
 * which only one of them uses; and for the states that are left, the lowest free codes.
 */
export function crossOver(problem: Problem, first: Individual, second: Individual): Individual {
  const { width } = problem;
  const codes = settledCodes(first);
  const [taken, inFirst, inSecond] = [usage(codes, width), usage(first.codes, width), usage(second.codes, width)];
  const inherit = (parent: Individual, permits: (state: number, code: number) => boolean): void =>
    parent.codes.forEach((code, state) => {
      if (codes[state] !== NO_CODE || taken[code] || !permits(state, code)) return;
      codes[state] = code;
      taken[code] = true;
    });
  inherit(second, (state) => second.settled[state]);
  inherit(second, (state, code) => first.codes[state] === code || !inFirst[code]);
  inherit(first, (_, code) => !inSecond[code]);
  return completed(problem, codes, freeCodes(codes, width));
}
