import type { Link } from '../architecture.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { bytesFor, fieldReader, packed } from '../bytes.ts';
import type { BusLayout, Clause } from '../parts/clause-pipeline-bus.ts';

/*
 * A request lets the search go on for a slice: how often pipelines are joined in pairs, and the most steps (decisions and
 * backtracks). The reply has the cycles, steps, passes and merges of the slice, the answer, and with `sat` the values.
 */

export const JOIN_BITS = 3;
export const STEP_BITS = 21;
export const COUNT_BITS = 32;
export const MOST_STEPS = 2 ** 20;
export const ANSWERS = ['unknown', 'sat', 'unsat'] as const;

export interface PipelinesPlan {
  readonly layout: BusLayout;
  /** In the order of the modules. */
  readonly clauses: readonly Clause[];
  readonly pipelines: number;
}

export interface Work {
  readonly cycles: number;
  readonly steps: number;
  readonly passes: number;
  readonly merges: number;
}

export interface Slice extends Work {
  readonly rings: number;
  readonly answer: (typeof ANSWERS)[number];
  readonly values: readonly number[];
}

export async function askSlice(link: Link, plan: PipelinesPlan, rings: number, mostSteps: number): Promise<Slice> {
  const { variables } = plan.layout;
  const request = packed([
    [Math.log2(plan.pipelines / rings), JOIN_BITS],
    [mostSteps, STEP_BITS],
  ]);
  const next = fieldReader(await link.exchange(request, bytesFor(CYCLE_BITS + 3 * COUNT_BITS + 2 + variables)));
  const [cycles, steps, passes, merges, answer] = [CYCLE_BITS, COUNT_BITS, COUNT_BITS, COUNT_BITS, 2].map(next);
  const values = Array.from({ length: variables }, () => next(1));
  return { rings, cycles, steps, passes, merges, answer: ANSWERS[answer], values };
}
