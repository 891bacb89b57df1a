import { concat, constant, mux, type Expr } from '../../rtl/expression.ts';
import { anyOf, lowestOne, oneHot, select } from '../../rtl/gadgets.ts';
import type { Module } from '../../rtl/module.ts';
import { slotBits, type BusLayout, type Clause } from './clause-pipeline-bus.ts';

/** What one stage hands to the next. */
export interface Bus {
  readonly valid: Expr;
  readonly index: Expr;
  readonly data: Expr;
  /** With the first word of a pass: the modules must forget what they saw before. */
  readonly fresh: Expr;
  /** A module has set a bit of this word. */
  readonly changed: Expr;
  /** With the last word: a module implies a literal whose word had already gone by. */
  readonly owed: Expr;
}

export function mapBus(signal: (name: keyof Bus) => Expr): Bus {
  return {
    valid: signal('valid'),
    index: signal('index'),
    data: signal('data'),
    fresh: signal('fresh'),
    changed: signal('changed'),
    owed: signal('owed'),
  };
}

/** The bus as it leaves a variable memory. */
export function sourceBus(valid: Expr, index: Expr, data: Expr, isFreshPass: Expr): Bus {
  const none = constant(0, 1);
  return { valid, index, data, fresh: valid.and(isFreshPass, index.eq(0)), changed: none, owed: none };
}

/** A literal of a module, wired in or held in a register. */
interface Slot {
  readonly used: Expr;
  readonly index: Expr;
  /** What a word says of it, if it is that word. */
  read(data: Expr): { isTrue: Expr; isFalse: Expr };
  /** A word with only the literal's bit. */
  readonly mask: Expr;
}

export function wiredSlots(clause: Clause, { lanes, laneBits, indexBits }: BusLayout): Slot[] {
  return clause.map((code) => {
    const bit = code % (2 * lanes);
    return {
      used: constant(1, 1),
      index: constant(code >> laneBits, indexBits),
      read: (data) => ({ isTrue: data.bit(bit), isFalse: data.bit(bit ^ 1) }),
      mask: constant(1n << BigInt(bit), 2 * lanes),
    };
  });
}

/** The literals of a register that holds a `clauseWord`. */
export function loadedSlots(word: Expr, layout: BusLayout): Slot[] {
  const { lanes, laneBits, indexBits } = layout;
  const bits = slotBits(layout);
  return Array.from({ length: word.width / bits }, (_, slot) => {
    const bit = word.slice(slot * bits, laneBits);
    return {
      used: word.bit(slot * bits + bits - 1),
      index: word.slice(slot * bits + laneBits, indexBits),
      read(data) {
        const pairs = Array.from({ length: lanes }, (_, lane) => data.slice(2 * lane, 2));
        const [high, low] = (lanes > 1 ? select(bit.slice(1, laneBits - 1), pairs) : data).bits();
        return { isTrue: mux(bit.bit(0), low, high), isFalse: mux(bit.bit(0), high, low) };
      },
      mask: oneHot(bit, 2 * lanes),
    };
  });
}

/** For each bit, the AND of all the others. */
function allOthers(bits: readonly Expr[]): Expr[] {
  const [before, after] = [[constant(1, 1)], [constant(1, 1)]];
  bits.forEach((bit, at) => {
    before.push(before[at].and(bit));
    after.push(after[at].and(bits[bits.length - 1 - at]));
  });
  return bits.map((_, at) => before[at].and(after[bits.length - 1 - at]));
}

/**
 * One stage. It notes its false literals as their words go by, and sets a literal's bit once all the others are false.
 * A clause that is wholly false thus gives some variable both bits.
 */
function clauseModule(module: Module, name: string, slots: readonly Slot[], bus: Bus, lastIndex: Expr): [Bus, Expr] {
  const here = slots.map(({ used, index }) => used.and(bus.valid, bus.index.eq(index)));
  const remembered = (wanted: string, seen: Expr): Expr => {
    const memory = module.register(`${name}_${wanted}`, 1, 'no reset');
    const now = seen.or(memory.and(bus.fresh.not()));
    memory.set(now);
    return now;
  };
  const readings = slots.map((slot) => slot.read(bus.data));
  const falses = slots.map((slot, at) =>
    remembered(`false${at}`, here[at].and(readings[at].isFalse)).or(slot.used.not()),
  );
  const implied = allOthers(falses).map((others, at) => others.and(slots[at].used));
  const satisfied = remembered('satisfied', anyOf(here.map((now, at) => now.and(readings[at].isTrue.or(implied[at])))));
  const sets = here.map((now, at) => now.and(implied[at], readings[at].isTrue.not()));
  const fires = module.named(`${name}_fires`, anyOf(sets));
  const next: Bus = {
    ...bus,
    data: bus.data.or(...slots.map(({ mask }, at) => mux(sets[at], mask, 0))),
    changed: bus.changed.or(fires),
    owed: bus.owed.or(bus.valid.and(bus.index.eq(lastIndex), anyOf(implied), satisfied.not())),
  };
  const registered = mapBus((signal) => {
    const stage = module.register(`${name}_${signal}`, next[signal].width, signal === 'valid' ? 0 : 'no reset');
    stage.set(next[signal]);
    return stage;
  });
  return [registered, fires];
}

export type Slots = readonly Slot[];

/** Modules in a row, a cycle apart. `fires` says of each whether it sets a bit in this cycle. */
export function clausePipeline(
  module: Module,
  name: string,
  clauses: readonly Slots[],
  head: Bus,
  lastIndex: Expr,
): { tail: Bus; fires: Expr[] } {
  let tail = head;
  const fires = clauses.map((slots, at) => {
    const [next, fired] = clauseModule(module, `${name}_clause${at}`, slots, tail, lastIndex);
    tail = next;
    return fired;
  });
  return { tail, fires };
}

function byLane(data: Expr, join: (isTrue: Expr, isFalse: Expr) => Expr): Expr {
  return concat(Array.from({ length: data.width / 2 }, (_, lane) => join(data.bit(2 * lane), data.bit(2 * lane + 1))));
}

export const freeLanes = (data: Expr): Expr => byLane(data, (isTrue, isFalse) => isTrue.or(isFalse).not());
export const hasConflict = (data: Expr): Expr => byLane(data, (isTrue, isFalse) => isTrue.and(isFalse)).any();

/** The stream, in which the first free variable after `arm` has got `value`. */
export function withDecision(module: Module, valid: Expr, data: Expr, arm: Expr, value: Expr): Expr {
  const armed = module.register('deciding');
  const free = module.named('free_lanes', freeLanes(data));
  module.when(valid.and(free.any()), () => armed.set(0));
  module.when(arm, () => armed.set(1));
  const chosen = module.named('decided_lane', mux(armed, lowestOne(free), 0));
  return data.or(concat(chosen.bits().flatMap((lane) => [lane.and(value), lane.and(value.not())])));
}
