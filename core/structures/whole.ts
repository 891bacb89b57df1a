import type { Circuit, Clocking } from '../circuit/circuit.ts';
import type { Target } from '../circuit/targets.ts';
import type { Assignment, MethodContext } from '../encoding/encoder.ts';
import type { Cube } from '../logic/cube.ts';
import type { Network, Table } from '../logic/network.ts';
import type { Machine } from '../machine/machine.ts';
import type { Reduction } from '../machine/reduction.ts';
import type { Method } from '../method.ts';
import type { WorkingPart } from '../working.ts';

export interface WholeContext extends MethodContext {
  readonly target: Target;
  readonly clocking: Clocking;
  readonly maxBrams: number;
  /** The latencies that the options allow, the shortest first. */
  readonly latencies: readonly (0 | 1)[];
  readonly asPublished: boolean;
  readonly splitTransitions: boolean;
  readonly pla: { readonly inputs: number; readonly outputs: number; readonly terms: number; readonly frame?: string };
  /** The codes of the encoder that the user named, or else binary ones. */
  assign(machine: Machine): Assignment;
  /**
   * The best network that the optimiser finds from these, for the goal and on a share of the effort. It keeps the
   * table's inputs and outputs; the network's own registers it may recode, unless `keepCodes` is set.
   */
  optimise(table: Table, networks: readonly Network[], how?: { share?: number; keepCodes?: boolean }): Network;
}

/** A circuit that is not proved yet. */
export interface WholeCircuit {
  readonly circuit: Circuit;
  /** For each state of the circuit, the machine's states that it stands for, and what the code bits hold in it. */
  readonly classes: Reduction['classes'];
  readonly codes: readonly Cube[];
  readonly working: readonly WorkingPart[];
  /** Further files of the design, each named by what follows the design's name. */
  readonly attachments?: readonly { readonly ending: string; readonly text: string }[];
  /** If transitions were split: the slower machine that the circuit is, to whose states `classes` then refer. */
  readonly retimed?: Machine;
}

/** A structure that is more than one network of LUTs, and so builds the whole circuit itself. */
export interface WholeStructure extends Method {
  /** Whether it ignores `assign`. */
  readonly ownCodes: boolean;
  /** The machine has only reachable states, and no conflicts. Throws `declined` if the structure does not apply. */
  build(machine: Machine, context: WholeContext): WholeCircuit;
}
