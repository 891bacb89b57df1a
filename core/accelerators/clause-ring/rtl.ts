import { concat, constant, mux } from '../../rtl/expression.ts';
import { fieldSlicer, oneHot } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import { converse } from '../byte-port.ts';
import { clauseRings } from '../parts/clause-pipeline-rings.ts';
import { loadedSlots, wiredSlots, withDecision } from '../parts/clause-pipeline.ts';
import { ringFields, type RingPlan } from './protocol.ts';

export function ringRtl(plan: RingPlan): Module {
  const { layout, clauses, spares } = plan;
  const module = new Module(
    'accelerator',
    `A SAT solver: a ring of ${clauses.length} clause modules and ${spares} spares.`,
  );
  const fields = ringFields(plan);
  const { request, start, cycles, finish } = converse(
    module,
    1 + fields.level + fields.code + fields.spare + fields.clause,
  );
  const [resumes, level, bit, word, spare, clause] = [
    1,
    fields.level,
    layout.laneBits,
    layout.indexBits,
    fields.spare,
    fields.clause,
  ].map(fieldSlicer(request));

  const learnt = Array.from({ length: spares }, (_, at) => {
    const held = module.register(`learnt${at}`, fields.clause, 'no reset');
    module.when(start.and(spare.eq(at + 1)), () => held.set(clause));
    module.when(start.and(resumes.not()), () => held.set(0));
    return loadedSlots(held, layout);
  });
  const depth = module.register('depth', fields.level);
  const [isDecision, solved] = [module.register('is_decision'), module.register('solved')];
  const decides = module.wire('decides');
  const slots = [...clauses.map((wired) => wiredSlots(wired, layout)), ...learnt];
  const { stepEnds, conflict, complete, fires } = clauseRings(module, layout, slots, 1, {
    launch: start.or(decides),
    joins: constant(0, 1),
    from: depth.sub(isDecision.resized(depth.width)),
    to: depth,
    amend({ valid, index, data }) {
      const asserted = data.or(mux(index.eq(word), oneHot(bit, data.width), 0));
      return mux(isDecision, withDecision(module, valid, data, decides, constant(0, 1)), mux(resumes, asserted, 0));
    },
  });
  const done = stepEnds.and(conflict.or(complete));
  decides.drive(stepEnds.and(done.not()));
  const fired = module.register('fired', slots.length, 'no reset');
  fired.set(fired.or(concat(fires)));
  module.when(start, () => {
    fired.set(0);
    depth.set(level);
    isDecision.set(0);
  });
  module.when(decides, () => {
    depth.set(depth.add(1));
    isDecision.set(1);
  });
  module.when(done, () => solved.set(conflict.not()));
  finish(done, concat([cycles, solved, depth, fired]));
  return module;
}
