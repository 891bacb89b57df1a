import type { Model } from '../architecture.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { bytesFor, fieldReader, packed, setBit } from '../bytes.ts';
import { readClause, type Clause } from '../parts/clause-pipeline-bus.ts';
import { RingsModel } from '../parts/clause-pipeline-steps.ts';
import { ringFields, type RingPlan } from './protocol.ts';

export function ringModel(plan: RingPlan): Model {
  const { layout, clauses, spares, spareLiterals } = plan;
  const fields = ringFields(plan);
  const search = new RingsModel(layout, [...clauses, ...Array<Clause>(spares).fill([])]);
  const { pipeline } = search;
  const headBits = CYCLE_BITS + 1 + fields.level;
  return (request) => {
    const earlierCycles = search.cycles(1);
    const next = fieldReader(request);
    const [resumes, level, code, spare] = [1, fields.level, fields.code, fields.spare].map(next);
    if (resumes) {
      search.backTo(level);
      pipeline.give(code);
      if (spare > 0) pipeline.load(clauses.length + spare - 1, readClause(next, spareLiterals, layout));
    } else search.clear();
    // A spare module may be newer than the fixed point on the stack.
    for (let module = clauses.length; module < clauses.length + spares; module++)
      if (resumes) pipeline.wake(module);
      else pipeline.load(module, []);

    pipeline.fired = [];
    let consistent: boolean;
    do consistent = search.propagate(1);
    while (consistent && search.decide());

    const reply = new Uint8Array(bytesFor(headBits + clauses.length + spares));
    reply.set(
      packed([
        [search.cycles(1) - earlierCycles, CYCLE_BITS],
        [Number(consistent), 1],
        [search.depth, fields.level],
      ]),
    );
    for (const module of pipeline.fired) setBit(reply, headBits + module);
    return reply;
  };
}
