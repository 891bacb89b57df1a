import type { Clocking } from '../circuit/circuit.ts';
import { fewestBits } from '../encoding/plain.ts';
import { findMethod } from '../method.ts';
import { memoriesOf, type MemoryShape, type Sizes, type TemplateKind } from '../structures/templates/kind.ts';
import { TEMPLATE_KINDS } from '../structures/templates/kinds.ts';
import { CONTROL_UNIT_KIND } from './control-unit.ts';

export const TEMPLATE_FORMAT = 'fsmforge-template';
export const TEMPLATE_VERSION = 1;

/**
 * A reprogrammable circuit. Plain data, stored as JSON. Hardware outlives this program, so within one `formatVersion`
 * the same data must always mean the same ports, address map and word layouts.
 */
export interface Template extends Pick<Clocking, 'reset' | 'resetLevel'> {
  readonly format: typeof TEMPLATE_FORMAT;
  readonly formatVersion: typeof TEMPLATE_VERSION;
  readonly name: string;
  readonly kind: string;
  readonly sizes: Sizes;
  /** The signal that belongs on `x[0]`, `x[1]` and so on. The pins beyond the list are spare. */
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
  readonly target: string;
  /** The memories that lie in block RAM. */
  readonly blockRam: readonly string[];
  readonly latency: 0 | 1;
}

export const PROGRAMMABLE_KINDS: readonly TemplateKind[] = [...TEMPLATE_KINDS, CONTROL_UNIT_KIND];

export function kindOf({ kind }: Pick<Template, 'kind'>): TemplateKind {
  return findMethod(PROGRAMMABLE_KINDS, kind, 'kind of template');
}

/** A write address is the number of a memory, then that of a word. Narrow words take the low bits of the data. */
export interface AddressMap {
  readonly memories: readonly (MemoryShape & { readonly base: number })[];
  readonly wordBits: number;
  readonly addressBits: number;
  readonly dataBits: number;
}

export function addressMap(template: Template): AddressMap {
  const memories = memoriesOf(kindOf(template), template.sizes);
  const wordBits = Math.max(...memories.map(({ addressBits }) => addressBits));
  return {
    memories: memories.map((memory, number) => ({ ...memory, base: number * 2 ** wordBits })),
    wordBits,
    addressBits: fewestBits(memories.length) + wordBits,
    dataBits: Math.max(...memories.map(({ width }) => width)),
  };
}
