import type { Circuit } from '../circuit/circuit.ts';
import type { Cost } from '../circuit/cost.ts';
import type { Switching } from '../circuit/switching.ts';
import type { Cube } from '../logic/cube.ts';
import type { Machine } from '../machine/machine.ts';
import type { WorkingPart } from '../working.ts';
import type { SynthOptions } from './options.ts';

/** A circuit that has been proved against its machine. Plain data, safe to store as JSON. */
export interface Design extends Switching {
  /** What was proved: the designer's machine, with its gaps filled as `options.unspecified` asks. */
  readonly machine: Machine;
  readonly options: SynthOptions;
  readonly circuit: Circuit;
  readonly cost: Cost;
  /**
   * For each state of `machine`, the contents that the code bits may have in it, register 0 leftmost.
   * A `-` may be either value; merged states share codes; an unreachable state has none.
   */
  readonly codes: readonly (readonly Cube[])[];
  /** How many states the circuit tells apart. */
  readonly states: number;
  readonly structure: string;
  /** The encoding from which the search began. */
  readonly start: string;
  /** How the methods of that start reached their codes and blocks. */
  readonly working?: readonly WorkingPart[];
  /** Further files, each named by what follows the design's name. */
  readonly attachments?: readonly { readonly ending: string; readonly text: string }[];
  /** The waiting states that splitting transitions added to `machine`, which is then slower than the designer's. */
  readonly splitTransitions?: number;
  /** The reachable states in plain codes, mapped to LUTs without minimisation or search; safe if the circuit is. */
  readonly baselines: { readonly binary: Cost; readonly oneHot: Cost };
  /** Whether the search was stopped before its effort was spent. */
  readonly stoppedEarly: boolean;
}
