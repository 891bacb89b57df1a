import { concat, constant, mux } from '../../rtl/expression.ts';
import { bitsFor } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import { converse } from '../byte-port.ts';
import { passCycles } from '../parts/clause-pipeline-bus.ts';
import {
  clausePipeline,
  freeLanes,
  hasConflict,
  loadedSlots,
  sourceBus,
  withDecision,
} from '../parts/clause-pipeline.ts';
import { COMMAND_BITS, COMMANDS, pagedFields, type PagedSize } from './protocol.ts';

/**
 * Each page in turn is shifted into the modules, and the variables move through them from one memory to the other. A page
 * stays for another pass while a module owes an implication. Once all pages in a row have had nothing to add, the first
 * free variable is made false.
 */
export function pagedRtl(size: PagedSize): Module {
  const { layout, pages, pageClauses } = size;
  const { lanes, words, indexBits } = layout;
  const fields = pagedFields(size);
  const module = new Module('accelerator', `A SAT solver for any formula: ${pages} pages of ${pageClauses} clauses.`);
  const { request, start, working, cycles, finish } = converse(module, COMMAND_BITS + fields.address + fields.payload);
  const [isClause, isWord, isSearch, isLog] = COMMANDS.map((name, code) =>
    module.named(`asks_${name}`, request.slice(0, COMMAND_BITS).eq(code)),
  );
  const address = request.slice(COMMAND_BITS, fields.address);
  const payload = request.slice(COMMAND_BITS + fields.address, fields.payload);
  const [lastPage, lastIndex] = [address.slice(0, fields.page), payload.slice(0, indexBits)];

  const phase = module.states('phase', ['idle', 'loading', 'passing']);
  const tick = module.register('tick', bitsFor(passCycles(pageClauses, 1, words)));
  const [page, quiet] = ['page', 'quiet_pages'].map((name) => module.register(name, fields.page));
  const [decisions, logged] = ['decisions', 'logged'].map((name) => module.register(name, fields.count));
  const [side, fresh, valid, shifting] = ['side', 'fresh_pass', 'word_valid', 'shifting'].map((name) =>
    module.register(name),
  );
  const [owed, conflict, open, solved] = ['owed', 'conflict', 'has_free', 'solved'].map((name) =>
    module.register(name),
  );
  const index = module.register('word_index', indexBits);
  const pointer = module.register('clause_pointer', fields.clauseAddress);
  tick.set(tick.add(1));

  const pageMemory = module.memory('pages', fields.clauseAddress, fields.clause, { readsApart: true });
  module.when(start.and(isClause), () =>
    pageMemory.write(address.slice(0, fields.clauseAddress), payload.slice(0, fields.clause)),
  );
  const fetches = phase.is('loading').and(tick.lt(pageClauses));
  shifting.set(fetches);
  module.when(fetches, () => pointer.set(pointer.add(1)));
  const held = Array.from({ length: pageClauses }, (_, at) => module.register(`held${at}`, fields.clause, 'no reset'));
  const fetched = pageMemory.read(pointer);
  module.when(shifting, () => held.forEach((clause, at) => clause.set(held[at + 1] ?? fetched)));

  const memories = [0, 1].map((at) => module.memory(`variables${at}`, indexBits, 2 * lanes, { readsApart: true }));
  const stored = memories.map((memory) => memory.read(tick.slice(0, indexBits)));
  const lastTick = lastIndex.resized(tick.width);
  valid.set(phase.is('passing').and(lastTick.lt(tick).not()));
  index.set(tick.slice(0, indexBits));
  const decides = module.wire('decides');
  const data = module.named(
    'outgoing',
    withDecision(module, valid, mux(side, stored[1], stored[0]), decides, constant(0, 1)),
  );
  const slots = held.map((clause) => loadedSlots(clause, layout));
  const { tail, fires } = clausePipeline(module, 'pipe', slots, sourceBus(valid, index, data, fresh), lastIndex);
  memories.forEach((memory, at) =>
    module.when(mux(side.eq(at), start.and(isWord), tail.valid), () =>
      memory.write(
        mux(start, address.slice(0, indexBits), tail.index),
        mux(start, payload.slice(0, 2 * lanes), tail.data),
      ),
    ),
  );
  const fired = module.register('fired', pageClauses);
  fired.set(fired.or(concat(fires)));
  module.when(tail.valid, () => {
    owed.set(owed.or(tail.owed));
    conflict.set(conflict.or(hasConflict(tail.data)));
    open.set(open.or(freeLanes(tail.data).any()));
  });

  const passEnds = module.named(
    'pass_ends',
    phase.is('passing').and(tick.eq(lastTick.add(passCycles(pageClauses, 1, 0)))),
  );
  const changed = fired.any();
  const settled = changed.or(owed).not().and(quiet.eq(lastPage));
  const ends = module.named('search_ends', passEnds.and(conflict.or(settled.and(open.not()))));
  decides.drive(passEnds.and(settled, ends.not()));
  const log = module.memory('implications', fields.count, fields.page + pageClauses, { readsApart: true });
  module.when(phase.is('loading').and(tick.eq(pageClauses)), () => {
    tick.set(0);
    fresh.set(1);
    phase.go('passing');
  });
  module.when(passEnds, () => {
    for (const register of [tick, fresh, fired, owed, conflict, open]) register.set(0);
    side.set(side.not());
    solved.set(conflict.not());
    module.when(changed, () => {
      log.write(logged, concat([page, fired]));
      logged.set(logged.add(1));
    });
    module.when(owed.not(), () => {
      quiet.set(quiet.add(1));
      page.set(page.add(1));
      module.when(page.eq(lastPage), () => [page, pointer].forEach((register) => register.set(0)));
      phase.go('loading');
    });
    module.when(changed.or(settled), () => quiet.set(0));
    module.when(decides, () => decisions.set(decisions.add(1)));
    module.when(ends, () => phase.go('idle'));
  });
  module.when(start.and(isSearch), () => {
    for (const register of [tick, page, pointer, quiet, decisions, logged]) register.set(0);
    phase.go('loading');
  });

  const entry = log.read(address.slice(0, fields.count)).resized(fields.reply);
  const result = concat([cycles, solved, decisions, logged]).resized(fields.reply);
  finish(mux(isSearch, ends, working), mux(isSearch, result, mux(isLog, entry, 0)));
  return module;
}
