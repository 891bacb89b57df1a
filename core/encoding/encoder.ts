import { FILE_START, InputError, inputError } from '../formats/diagnostic.ts';
import type { Cube } from '../logic/cube.ts';
import type { Machine } from '../machine/machine.ts';
import type { Reduction } from '../machine/reduction.ts';
import type { Method } from '../method.ts';
import type { WorkingPart } from '../working.ts';

/** What a method may depend on, besides the machine. */
export interface MethodContext {
  readonly lutInputs: number;
  readonly seed: number;
  readonly decomposition: string;
  readonly evolution: string;
  readonly inputProbabilities: string;
}

/**
 * Codes for the states of a machine that realises the given one: a method that shares a code merges states, and one
 * that gives a state several codes splits it. Every state must be reachable.
 */
export interface Assignment extends Reduction {
  /** All of one width, register 0 leftmost, and no two meet. A `-` bit may hold either value in that state. */
  readonly codes: readonly Cube[];
  /** For each output column that must come straight from a register, that register. */
  readonly outputBits?: ReadonlyMap<number, number>;
  readonly working?: readonly WorkingPart[];
}

export interface Encoder extends Method {
  /** The machine has only reachable states, and no conflicts. Throws `declined` if the method does not apply. */
  assign(machine: Machine, context: MethodContext): Assignment;
}

export const DECLINED = 'declined';

export function declined(machine: Machine, method: string, reason: string, mend: string): InputError {
  return inputError(machine.file, FILE_START, DECLINED, `${method} declines this machine: ${reason}`, mend);
}

export function isDeclined(error: unknown): error is InputError {
  return error instanceof InputError && error.diagnostics[0].code === DECLINED;
}

/** One code for each of the machine's own states. */
export function oneCodeEach(machine: Machine, codes: readonly Cube[], working?: readonly WorkingPart[]): Assignment {
  return { machine, classes: machine.states.map((_, state) => [state]), codes, working };
}
