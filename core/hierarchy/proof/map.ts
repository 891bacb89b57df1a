import type { Signal } from '../../circuit/circuit.ts';
import { fewestBits } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Position } from '../interpreter.ts';
import type { Scheme } from '../scheme.ts';

/** One bit of every word of the stack. */
export type StackColumn = { readonly data: Signal; readonly top: Signal } & (
  | /** The registers of a shifting stack, the top first. */ { readonly chain: readonly Signal[] }
  | { readonly memory: number; readonly bit: number }
);

/** What a model claims of its circuit. The prover checks all of it, so a wrong map can only make a proof fail. */
export interface CircuitMap {
  /** What the code bits hold when the interpreter is about to take a node. */
  readonly states: readonly { readonly code: Cube; readonly at: Position }[];
  readonly depth: number;
  /** Each is absent if nothing in the circuit needs it. */
  readonly push?: Signal;
  readonly pop?: Signal;
  /** Only where the stack can overflow: the signal that says it is full, and the code of the halted state. */
  readonly overflow?: { readonly full: Signal; readonly halted: Cube };
  /** The registers that count the words, the lowest bit first. */
  readonly pointer: readonly Signal[];
  /** Null where nothing reads that bit. */
  readonly columns: readonly (StackColumn | null)[];
  /** The memory that holds each virtual module's version. */
  readonly bindings?: number;
}

/** The widths of the port that rebinds virtual modules. There is none if no module has a second version. */
export function bindingWidths({ virtuals }: Scheme): { addressBits: number; versionBits: number } {
  const versions = virtuals.reduce((most, virtual) => Math.max(most, virtual.versions.length), 0);
  return { addressBits: fewestBits(virtuals.length), versionBits: fewestBits(versions) };
}

/** The circuit is not what the map claims. */
export class Refutation extends Error {
  override readonly name = 'Refutation';
}

export function claim(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Refutation(otherwise);
}
