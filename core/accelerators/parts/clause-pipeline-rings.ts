import { concat, constant, mux, type Expr } from '../../rtl/expression.ts';
import { anyOf, bitsFor, select, shiftedIn } from '../../rtl/gadgets.ts';
import type { Module } from '../../rtl/module.ts';
import { requireRoom } from '../architecture.ts';
import { mergeCycles, passCycles, ringBounds, type BusLayout } from './clause-pipeline-bus.ts';
import { clausePipeline, freeLanes, hasConflict, mapBus, sourceBus, type Bus, type Slots } from './clause-pipeline.ts';

/** The stack grows with the square of the variables. */
const MOST_VARIABLES = 1023;
const MOST_MODULES = 8192;

export function checkRingSize(variables: number, modules: number): void {
  requireRoom('variables', variables, MOST_VARIABLES);
  requireRoom('clause modules', modules, MOST_MODULES);
}

/** A step takes an assignment from the stack, adds a literal, and propagates it to a fixed point or a conflict. */
export interface Step {
  /** 1 in the cycle before a step. The rest must hold during it. */
  readonly launch: Expr;
  /** So many times are neighbouring pipelines joined in pairs. */
  readonly joins: Expr;
  /** The levels of the stack that it starts from, and that take its result. */
  readonly from: Expr;
  readonly to: Expr;
  /** Adds the literal to the words from the stack. */
  amend(word: Pick<Bus, 'valid' | 'index' | 'data'>): Expr;
}

export interface Rings {
  /** Each is 1 in the last cycle of one. */
  readonly stepEnds: Expr;
  readonly passEnds: Expr;
  readonly mergeEnds: Expr;
  /** These two are read with `stepEnds`. */
  readonly conflict: Expr;
  readonly complete: Expr;
  /** Whether the variable at each place is true. */
  readonly values: Expr;
  readonly fires: readonly Expr[];
}

interface Merged {
  readonly data: Expr;
  readonly differs: Expr;
}

/** A register for each level. A subtree whose pipelines are joined into one ring gives way to that ring's memory. */
function mergeTree(module: Module, words: readonly Expr[], joins: Expr): Merged {
  if (words.length === 1) return { data: words[0], differs: constant(0, 1) };
  const half = words.length / 2;
  const [low, high] = [words.slice(0, half), words.slice(half)].map((part) => mergeTree(module, part, joins));
  const data = module.register('merged', low.data.width, 'no reset');
  const differs = module.register('merged_differs', 1, 'no reset');
  data.set(low.data.or(high.data));
  differs.set(low.differs.or(high.differs, low.data.eq(high.data).not()));
  const isOneRing = joins.eq(Math.log2(words.length));
  return { data: mux(isOneRing, words[0], data), differs: differs.and(isOneRing.not()) };
}

/**
 * Clause pipelines, each closed into a ring by a variable memory. All make their passes together until none has anything
 * to add; then the tree merges the memories, and the passes go on if they differed. Joined pipelines are one long ring
 * around the memory of the first. The stack takes whatever the very first memory takes.
 */
export function clauseRings(
  module: Module,
  { variables, lanes, words, indexBits }: BusLayout,
  clauses: readonly Slots[],
  pipelines: number,
  { launch, joins, from, to, amend }: Step,
): Rings {
  const levels = Math.log2(pipelines);
  const tickBits = bitsFor(passCycles(clauses.length, 1, words) + levels);
  const bySetting = (value: (rings: number) => number): Expr =>
    select(
      joins,
      Array.from({ length: levels + 1 }, (_, joined) => constant(value(pipelines >> joined), tickBits)),
    );
  const phase = module.states('phase', ['idle', 'passing', 'merging']);
  const tick = module.register('tick', tickBits);
  const [fromStack, fresh, valid] = ['from_stack', 'fresh_pass', 'word_valid'].map((name) => module.register(name));
  const [again, conflict, open] = ['again', 'conflict', 'has_free'].map((name) => module.register(name));
  const index = module.register('word_index', indexBits);
  const address = tick.slice(0, indexBits);
  const lastIndex = constant(words - 1, indexBits);
  valid.set(phase.is('passing').and(tick.lt(words)));
  index.set(address);

  const stack = module.memory('stack', indexBits + from.width, 2 * lanes, { readsApart: true });
  const stacked = module.named(
    'amended',
    amend({ valid: valid.and(fromStack), index, data: stack.read(concat([address, from])) }),
  );
  const memories = Array.from({ length: pipelines }, (_, at) =>
    module.memory(`variables${at}`, indexBits, 2 * lanes, { readsApart: true }),
  );
  const stored = memories.map((memory) => memory.read(address));
  const mostJoins = (at: number): number => (at === 0 ? levels : Math.log2(at & -at));
  const leadsRing = (at: number): Expr => (at === 0 ? constant(1, 1) : joins.lt(mostJoins(at) + 1));

  const bounds = ringBounds(clauses.length, pipelines);
  const tails: Bus[] = [];
  const fires = stored.flatMap((word, at) => {
    const own = sourceBus(valid, index, mux(fromStack, stacked, word), fresh);
    const head = at === 0 ? own : mapBus((signal) => mux(leadsRing(at), own[signal], tails[at - 1][signal]));
    const part = clausePipeline(module, `pipe${at}`, clauses.slice(bounds[at], bounds[at + 1]), head, lastIndex);
    tails.push(part.tail);
    return part.fires;
  });

  const merged = mergeTree(module, stored, joins);
  const mergedIndex = module.named('merged_index', tick.sub(bySetting((rings) => Math.log2(rings) + 1)));
  const mergedValid = module.named('merged_valid', phase.is('merging').and(mergedIndex.lt(words)));
  const arrivals = memories.map((memory, at) => {
    const ends = Array.from({ length: mostJoins(at) + 1 }, (_, joined) => tails[at + 2 ** joined - 1]);
    const tail = mapBus((signal) =>
      select(
        joins,
        ends.map((end) => end[signal]),
      ),
    );
    const returns = tail.valid.and(leadsRing(at));
    const writes = module.named(`writes${at}`, returns.or(mergedValid));
    const place = module.named(`place${at}`, mux(mergedValid, mergedIndex.slice(0, indexBits), tail.index));
    const data = module.named(`arriving${at}`, mux(mergedValid, merged.data, tail.data));
    module.when(writes, () => memory.write(place, data));
    return { writes, place, data, unsettled: returns.and(tail.changed.or(tail.owed)) };
  });
  again.set(again.or(mergedValid.and(merged.differs), ...arrivals.map(({ unsettled }) => unsettled)));
  conflict.set(conflict.or(anyOf(arrivals.map(({ writes, data }) => writes.and(hasConflict(data))))));

  const values = module.register('assignment', words * lanes, 'no reset');
  const [{ writes, place, data }] = arrivals;
  module.when(writes, () => {
    const free = freeLanes(data);
    stack.write(concat([place, to]), data);
    values.set(shiftedIn(values, concat(data.bits().filter((_, bit) => bit % 2 === 0))));
    open.set(open.or(mux(place.eq(lastIndex), free.slice(0, variables - (words - 1) * lanes).any(), free.any())));
  });

  const endOf = (name: 'passing' | 'merging', cycles: (rings: number) => number): Expr =>
    module.named(`${name}_ends`, phase.is(name).and(tick.eq(bySetting((rings) => cycles(rings) - 1))));
  const passEnds = endOf('passing', (rings) => passCycles(clauses.length, rings, words));
  const mergeEnds = endOf('merging', (rings) => mergeCycles(rings, words));
  const turns = passEnds.or(mergeEnds);
  const stepEnds = module.named('step_ends', turns.and(conflict.or(again.not().and(mergeEnds.or(joins.eq(levels))))));
  tick.set(tick.add(1));
  module.when(turns.or(launch), () => {
    for (const register of [tick, again, conflict, open]) register.set(0);
    fromStack.set(launch);
    fresh.set(launch.or(mergeEnds));
    phase.go('merging');
    module.when(again, () => phase.go('passing'));
    module.when(stepEnds, () => phase.go('idle'));
    module.when(launch, () => phase.go('passing'));
  });
  return { stepEnds, passEnds, mergeEnds, conflict, complete: open.not(), values: values.slice(0, variables), fires };
}
