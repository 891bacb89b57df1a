// What both RAM-based structures need to place their RAMs and to show them.
import type { CircuitBuilder, Wire } from '../../circuit/builder.ts';
import { blocksFor } from '../../circuit/memory-cost.ts';
import type { Target } from '../../circuit/targets.ts';
import { declined } from '../../encoding/encoder.ts';
import { binaryCode } from '../../encoding/plain.ts';
import type { InputError } from '../../formats/diagnostic.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Block, WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, MOST_MEMORY_BITS, blocksPart, type Link } from '../parts.ts';
import { addMemory } from '../templates/frame.ts';
import { bitsOf, type MemoryShape } from '../templates/kind.ts';
import { mirrored } from '../words.ts';

export const ADDRESS_CODES = 'Address codes';

export type RamShape = Omit<MemoryShape, 'feeds'>;

/** Here, as in the papers, words and wires have their top bit first. */
export interface Ram extends RamShape {
  readonly words: readonly string[];
  /** If its data pass through a register, the word that this holds after reset. */
  readonly resetWord?: string;
  /** Only a RAM with a register can be block RAM. */
  readonly inBlock?: boolean;
}

export function blocksOf({ addressBits, width }: RamShape, target: Target): number {
  return width > 0 ? blocksFor(2 ** addressBits, width, target).brams : 0;
}

export function tooManyBits(machine: Machine, method: string, rams: readonly RamShape[], mend: string): InputError {
  const { name, addressBits, width } = rams.reduce((most, ram) => (bitsOf(ram) > bitsOf(most) ? ram : most));
  const reason = `its RAMs would pass ${MOST_MEMORY_BITS} bits, the ${name} alone with 2^${addressBits} words of ${width}`;
  return declined(machine, method, reason, mend);
}

export function addRam(builder: CircuitBuilder, ram: Ram, address: readonly Wire[]): Wire[] {
  const { name, width, words, resetWord, inBlock } = ram;
  if (width === 0) return [];
  const block = inBlock ? { init: mirrored(resetWord ?? '') } : undefined;
  const data = addMemory(builder, { name, address, words, block });
  if (inBlock || resetWord === undefined) return data;
  return data.map((wire, bit) => builder.register(wire, resetWord[bit] === '1' ? 1 : 0));
}

export function ramBlock(ram: Ram, target: Target): Block {
  const size = { words: 2 ** ram.addressBits, width: ram.width, brams: ram.inBlock ? blocksOf(ram, target) : 0 };
  return { name: ram.name, kind: 'memory', size };
}

/** Links of no width are left out, and so are blocks that then feed nothing. */
export function ramDiagram(inner: readonly Block[], links: readonly Link[]): WorkingPart {
  const feeding = new Set([OUTPUTS, ...links.filter(([, , , width]) => width > 0).map(([from]) => from)]);
  const blocks: Block[] = [
    { name: INPUTS, kind: 'port' },
    ...inner.filter(({ name }) => feeding.has(name)),
    { name: OUTPUTS, kind: 'port' },
  ];
  return blocksPart(blocks, links);
}

/** The bits in which some address differs from the state's code. */
export function fuzzyMask(code: number, addresses: readonly number[]): number {
  return addresses.reduce((mask, address) => mask | (address ^ code), 0);
}

export function fuzzyCode(code: number, addresses: readonly number[], bits: number): Cube {
  const mask = binaryCode(fuzzyMask(code, addresses), bits);
  return Array.from(binaryCode(code, bits), (value, bit) => (mask[bit] === '1' ? '-' : value)).join('');
}

/** The states, grouped by chains of shared keys. Groups and their members keep the order of the states. */
export function linkedGroups(keys: readonly (readonly number[])[]): number[][] {
  const holders = new Map<number, number[]>();
  keys.forEach((own, state) => {
    for (const key of own) if (holders.get(key)?.push(state) === undefined) holders.set(key, [state]);
  });
  const left = new Set(keys.keys());
  return Array.from(left, (first) => {
    const group = new Set([first]);
    for (const state of group) {
      left.delete(state);
      for (const key of keys[state]) for (const other of holders.get(key)?.splice(0) ?? []) group.add(other);
    }
    return [...group].sort((a, b) => a - b);
  });
}

const MOST_SHOWN_CUBES = 4;

export function shownCondition(when: readonly Cube[]): string {
  const more = when.length - MOST_SHOWN_CUBES;
  return when.slice(0, MOST_SHOWN_CUBES).join(' ') + (more > 0 ? ` and ${more} more` : '');
}
