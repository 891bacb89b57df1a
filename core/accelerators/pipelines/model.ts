import type { SatAnswer } from '../../solvers/formula.ts';
import { poll, type Model, type RunControl } from '../architecture.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { fieldReader, packed, type Field } from '../bytes.ts';
import { RingsModel } from '../parts/clause-pipeline-steps.ts';
import { ANSWERS, COUNT_BITS, JOIN_BITS, STEP_BITS, type PipelinesPlan } from './protocol.ts';

const STEPS_A_POLL = 256;

/** What follows a step: a decision, a backtrack, or the answer. */
export function moveOn(search: RingsModel, consistent: boolean): SatAnswer {
  if (consistent) return search.decide() ? 'unknown' : 'sat';
  if (search.depth === 0) return 'unsat';
  search.pipeline.give(search.backTo(search.depth - 1) ^ 1);
  return 'unknown';
}

export function pipelinesModel({ layout, clauses, pipelines }: PipelinesPlan, control: RunControl): Model {
  const search = new RingsModel(layout, clauses);
  let earlierCycles = 0;
  return (request) => {
    const [joins, mostSteps] = [JOIN_BITS, STEP_BITS].map(fieldReader(request));
    const rings = pipelines >> joins;
    search.passes = search.merges = 0;
    let answer: SatAnswer;
    let steps = 0;
    do {
      if (++steps % STEPS_A_POLL === 0) poll(control, search.cycles(rings), earlierCycles);
      answer = moveOn(search, search.propagate(rings));
    } while (answer === 'unknown' && steps !== mostSteps);
    earlierCycles += search.cycles(rings);
    const values = Array.from({ length: layout.variables }, (_, place): Field => [
      answer === 'sat' ? search.pipeline.isSet[2 * place] : 0,
      1,
    ]);
    if (answer !== 'unknown') search.clear();
    const counts = [steps, search.passes, search.merges].map((count): Field => [count % 2 ** COUNT_BITS, COUNT_BITS]);
    return packed([[search.cycles(rings), CYCLE_BITS], ...counts, [ANSWERS.indexOf(answer), 2], ...values]);
  };
}
