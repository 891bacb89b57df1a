import { RingsModel } from '../parts/clause-pipeline-steps.ts';
import { moveOn } from './model.ts';
import type { PipelinesPlan, Work } from './protocol.ts';

type Circuit = Omit<PipelinesPlan, 'pipelines'>;

export const MOST_PIPELINES = 64;
/** The paper's trial, in cycles of a single pipeline. */
const TRIAL_CYCLES = 20_000;
/** More pipelines cost area, so they must save more than this share of the time. */
const WORTH_MORE_PIPELINES = 0.1;

/** Equation 1 of Redekopp and Dandalis: the cycles of a step, from its mean passes and merges. */
export function propagationTime({ layout, clauses }: Circuit, rings: number, { steps, passes, merges }: Work): number {
  const streaming = layout.variables / layout.lanes;
  return (passes * (clauses.length / rings + streaming) + merges * (Math.log2(rings) + streaming)) / steps;
}

/** Their equation 2. */
export function predictedSpeedUp(circuit: Circuit, single: Work, rings: number, parallel: Work): number {
  return propagationTime(circuit, 1, single) / propagationTime(circuit, rings, parallel);
}

function opening({ layout, clauses }: Circuit, rings: number, mostSteps: number, mostCycles: number): Work {
  const search = new RingsModel(layout, clauses);
  let steps = 1;
  while (
    moveOn(search, search.propagate(rings)) === 'unknown' &&
    steps < mostSteps &&
    search.cycles(rings) < mostCycles
  )
    steps++;
  return { steps, cycles: search.cycles(rings), passes: search.passes, merges: search.merges };
}

export interface Forecast extends Work {
  readonly rings: number;
  readonly speedUp: number;
}

/** The same first steps of the search on the model with 1, 2, 4 and more pipelines, and what the formula makes of them. */
export function forecast(circuit: Circuit, mostPipelines: number): Forecast[] {
  const single = opening(circuit, 1, Infinity, TRIAL_CYCLES);
  return Array.from({ length: Math.floor(Math.log2(mostPipelines)) + 1 }, (_, level) => {
    const rings = 2 ** level;
    const work = opening(circuit, rings, single.steps, Infinity);
    return { ...work, rings, speedUp: predictedSpeedUp(circuit, single, rings, work) };
  });
}

export function worthwhilePipelines(forecasts: readonly Forecast[]): number {
  const least = Math.min(...forecasts.map(({ cycles }) => cycles));
  return forecasts.find(({ cycles }) => cycles * (1 - WORTH_MORE_PIPELINES) <= least)?.rings ?? 1;
}
