import { concat, type Expr } from '../../rtl/expression.ts';
import type { Module } from '../../rtl/module.ts';
import { cyclesUntilStop, type Link, type Outcome } from '../architecture.ts';
import { CYCLE_BITS, converse } from '../byte-port.ts';
import { bytesFor, fieldReader, packed, type Field } from '../bytes.ts';

/*
 * A solver that needs its host only to start it. The request is one byte: 0 starts the search, and 1 lets a solver that
 * can do so go on past its last solution. The reply holds the cycles, any further counts, whether a solution was found,
 * and the values.
 */

export interface Ending {
  /** 1 in the last cycle of the work. */
  readonly done: Expr;
  /** Read in that cycle: 1 for a solution, and 0 if there is none. */
  readonly found: Expr;
  /** Bit `v - 1` is variable `v`. It must hold from the cycle after `done`. */
  readonly values: Expr;
  /** Each is counted in the cycles of the work in which it is 1. */
  readonly events?: readonly Expr[];
}

export interface StandAlone {
  /** 1 in the one cycle before the work. */
  readonly start: Expr;
  /** Whether the host asked for the next solution. */
  readonly resume: Expr;
  /** 1 in each counted cycle, up to and with that of `done`. */
  readonly working: Expr;
  finish(ending: Ending): void;
}

/** The hardware's side. */
export function standAlone(module: Module): StandAlone {
  const { request, start, working, cycles, finish } = converse(module, 1);
  return {
    start,
    resume: request,
    working,
    finish({ done, found, values, events = [] }) {
      const solved = module.register('solved');
      module.when(working, () => solved.set(found));
      const counts = events.map((event) => {
        const count = module.register('event_count', CYCLE_BITS, 'no reset');
        module.when(working.and(event), () => count.set(count.add(1)));
        module.when(start, () => count.set(0));
        return count;
      });
      finish(done, concat([cycles, ...counts, solved, values]));
    },
  };
}

export interface Verdict {
  readonly cycles: number;
  /** Of the `events`, in their order. */
  readonly counts?: readonly number[];
  readonly found: boolean;
  /** The bits of `Ending.values`, as the hardware holds them, even if it found nothing. */
  readonly values: ArrayLike<number>;
}

/** The model's side. */
export function standAloneReply({ cycles, counts = [], found, values }: Verdict): Uint8Array {
  const head = packed([cycles, ...counts].map((count): Field => [count, CYCLE_BITS]));
  const reply = new Uint8Array(head.length + bytesFor(1 + values.length));
  reply.set(head);
  reply[head.length] = Number(found);
  for (let bit = 1; bit <= values.length; bit++) reply[head.length + (bit >> 3)] |= values[bit - 1] << (bit & 7);
  return reply;
}

/** One exchange with a solver that has so many bits of `values` and so many `events`. It may throw `Stopped`. */
export async function askStandAlone(link: Link, bits: number, events = 0, resume = false): Promise<Required<Verdict>> {
  const replyBytes = bytesFor(CYCLE_BITS * (1 + events) + 1 + bits);
  const next = fieldReader(await link.exchange(Uint8Array.of(Number(resume)), replyBytes));
  const [cycles, ...counts] = Array.from({ length: 1 + events }, () => next(CYCLE_BITS));
  return { cycles, counts, found: next(1) === 1, values: new Uint8Array(bits).map(() => next(1)) };
}

/** The true literal of each of the first variables. */
export function modelFrom(values: ArrayLike<number>, variables: number): number[] {
  return Array.from({ length: variables }, (_, at) => (values[at] ? at + 1 : -at - 1));
}

/** The host's side of a complete solver whose `values` has a bit for each variable. `figures` names its `events`. */
export async function solveStandAlone(
  link: Link,
  variables: number,
  figures: readonly string[] = [],
): Promise<Outcome> {
  try {
    const { cycles, counts, found, values } = await askStandAlone(link, variables, figures.length);
    const work = { cycles, figures: Object.fromEntries(figures.map((name, at) => [name, counts[at]])) };
    return found ? { answer: 'sat', model: modelFrom(values, variables), ...work } : { answer: 'unsat', ...work };
  } catch (error) {
    return { answer: 'unknown', cycles: cyclesUntilStop(error) };
  }
}
