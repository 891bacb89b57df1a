import { concat, mux } from '../../rtl/expression.ts';
import { bitsFor } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import { converse } from '../byte-port.ts';
import { clauseRings } from '../parts/clause-pipeline-rings.ts';
import { wiredSlots, withDecision } from '../parts/clause-pipeline.ts';
import { COUNT_BITS, JOIN_BITS, STEP_BITS, type PipelinesPlan } from './protocol.ts';

/**
 * A decision makes the first free variable false, one level up the stack. A backtrack goes one level down and makes the
 * first free variable there true, which is the same variable, so no decision needs to be stored.
 */
export function pipelinesRtl({ layout, clauses, pipelines }: PipelinesPlan): Module {
  const module = new Module('accelerator', `A SAT solver: ${clauses.length} clause modules in ${pipelines} pipelines.`);
  const { request, start, cycles, finish } = converse(module, JOIN_BITS + STEP_BITS);
  const move = module.states('move', ['opening', 'deciding', 'flipping']);
  const depth = module.register('depth', bitsFor(layout.variables));
  const launch = module.wire('launch');
  const launched = module.register('launched');
  launched.set(launch);
  const slots = clauses.map((clause) => wiredSlots(clause, layout));
  const { stepEnds, passEnds, mergeEnds, conflict, complete, values } = clauseRings(module, layout, slots, pipelines, {
    launch,
    joins: request.slice(0, JOIN_BITS),
    from: depth.sub(move.is('deciding').resized(depth.width)),
    to: depth,
    amend({ valid, data }) {
      const arm = launched.and(move.is('opening').not());
      return mux(move.is('opening'), 0, withDecision(module, valid, data, arm, move.is('flipping')));
    },
  });

  const [steps, passes, merges] = Object.entries({ steps: stepEnds, passes: passEnds, merges: mergeEnds }).map(
    ([name, event]) => {
      const counter = module.register(name, COUNT_BITS, 'no reset');
      module.when(event, () => counter.set(counter.add(1)));
      module.when(start, () => counter.set(0));
      return counter;
    },
  );
  const isLastStep = module.register('last_step');
  isLastStep.set(steps.slice(0, STEP_BITS).add(1).eq(request.slice(JOIN_BITS, STEP_BITS)));
  const ending = concat([conflict.not().and(complete), conflict.and(depth.eq(0))]);
  const answer = module.register('answer', 2);
  module.when(stepEnds, () => {
    answer.set(ending);
    depth.set(mux(ending.any(), 0, mux(conflict, depth.sub(1), depth.add(1))));
    move.go('deciding');
    module.when(conflict, () => move.go('flipping'));
    module.when(ending.any(), () => move.go('opening'));
  });
  const done = stepEnds.and(ending.any().or(isLastStep));
  launch.drive(start.or(stepEnds.and(done.not())));
  finish(done, concat([cycles, steps, passes, merges, answer, mux(answer.bit(0), values, 0)]));
  return module;
}
