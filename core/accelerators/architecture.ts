import type { Method, OptionSpec } from '../method.ts';
import type { Module } from '../rtl/module.ts';
import type { Formula, SatAnswer } from '../solvers/formula.ts';
import type { WorkingPart } from '../working.ts';

/**
 * The one interface between a host and any accelerator: the host sends some bytes, and the hardware answers with as
 * many as the host expects. Behind it is a model, the RTL in a simulator, or a board.
 */
export interface Link {
  exchange(request: Uint8Array, replyBytes: number): Promise<Uint8Array>;
}

export interface RunControl {
  /** A host asks between its requests, and a model within a long one, which ends in `Stopped`. The answer is `unknown`. */
  readonly shouldStop?: () => boolean;
  /** The cycles of the hardware so far. */
  readonly onProgress?: (cycles: number) => void;
}

/** A run was stopped, after so many cycles of its present request. */
export class Stopped extends Error {
  override readonly name = 'Stopped';
  readonly cycles: number;

  constructor(cycles: number) {
    super('the run was stopped');
    this.cycles = cycles;
  }
}

/** Reports the cycles of the present request and of all earlier ones, and throws `Stopped` if the run is to end. */
export function poll({ shouldStop, onProgress }: RunControl, cycles: number, earlierCycles = 0): void {
  onProgress?.(earlierCycles + cycles);
  if (shouldStop?.()) throw new Stopped(cycles);
}

/** For a host's `catch`: the cycles of the request that was stopped. Any other error is thrown on. */
export function cyclesUntilStop(error: unknown): number {
  if (error instanceof Stopped) return error.cycles;
  throw error;
}

/** A cycle-accurate model: the RTL's reply to each request, byte for byte. Replies hold the RTL's own cycle counts. */
export type Model = (request: Uint8Array) => Uint8Array;

export interface Outcome {
  readonly answer: SatAnswer;
  /** With `sat`: the true literal of each of the formula's variables, in their order. */
  readonly model?: readonly number[];
  /** The sum of what the hardware counted while it worked. Cycles that only move bytes are not among them. */
  readonly cycles: number;
  /** Further counts, such as decisions, or the parts that were sent. */
  readonly figures?: Readonly<Record<string, number>>;
  readonly working?: readonly WorkingPart[];
}

/** Hardware that is sized or made for a formula, with its host's side. */
export interface Accelerator {
  /** A unit named `accelerator`, whose only ports are those of `bytePort`. */
  rtl(): Module;
  /** If the formula was split: the units within `rtl`, of which a part need hold only one at a time. */
  pieces?(): Module[];
  /** A model in its state after reset. */
  model(control: RunControl): Model;
  solve(link: Link, control: RunControl): Promise<Outcome>;
}

/** The values of an architecture's `options`, by id, and a seed. */
export type Settings = Readonly<Record<string, number | string | boolean>> & { readonly seed: number };

export interface Architecture extends Method {
  /** The paper, and its section. */
  readonly source: string;
  /** Whether it can answer `unsat`. */
  readonly complete: boolean;
  /** Whether each formula needs a circuit of its own, and so a compilation. */
  readonly instanceSpecific: boolean;
  /** If it can split a formula into `pieces`: the option that gives the most clauses of one. */
  readonly splitOption?: string;
  /** No two architectures may give one id different meanings or ranges, as they share the command line. */
  readonly options: readonly OptionSpec[];
  /** Settings that suit a formula better than the defaults do. Those that the user gives still win. */
  defaultsFor?(formula: Formula): Partial<Settings>;
  /**
   * The formula has at least one clause, and no empty clause, unused variable, repeated literal or tautology.
   * Throws `TooLarge` quickly if it cannot be held or split.
   */
  build(formula: Formula, settings: Settings): Accelerator;
}

export class TooLarge extends Error {
  override readonly name = 'TooLarge';
  readonly excess: readonly [what: string, needed: number, limit: number];

  constructor(what: string, needed: number, limit: number) {
    super(`it needs ${needed} ${what}, and the limit is ${limit}`);
    this.excess = [what, needed, limit];
  }
}

export function requireRoom(what: string, needed: number, limit: number): void {
  if (needed > limit) throw new TooLarge(what, needed, limit);
}
