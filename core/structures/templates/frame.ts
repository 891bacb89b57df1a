// What a template for one machine and a reprogrammable one do alike: block RAM, registers, and the block diagram.
import type { CircuitBuilder, MemoryRequest, Wire } from '../../circuit/builder.ts';
import { blocksFor } from '../../circuit/memory-cost.ts';
import type { Target } from '../../circuit/targets.ts';
import type { Block, WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, blocksPart } from '../parts.ts';
import { mirrored } from '../words.ts';
import { bitsOf, memoriesOf, REGISTER, type MemoryShape, type Sizes, type TemplateKind, type Wiring } from './kind.ts';

/** The block RAMs of each memory that gets any. */
export type Blocks = ReadonlyMap<string, number>;

/** Block RAM reads at the edge, so it serves only a memory whose data go straight to registers. */
export function suitsBlock({ feeds, addressBits }: MemoryShape, latency: 0 | 1): boolean {
  return addressBits > 0 && (feeds === 'code' || (feeds === 'outputs' && latency === 1));
}

/** Gives the blocks to the largest memories first, and takes the shortest latency that places the most bits. */
export function placeBlocks(
  memories: readonly MemoryShape[],
  target: Target,
  maxBrams: number,
  latencies: readonly (0 | 1)[],
): { latency: 0 | 1; blocks: Blocks } {
  const plans = latencies.map((latency) => {
    const blocks = new Map<string, number>();
    let [left, bits] = [maxBrams, 0];
    for (const memory of memories.filter((one) => suitsBlock(one, latency)).sort((a, b) => bitsOf(b) - bitsOf(a))) {
      const { brams } = blocksFor(2 ** memory.addressBits, memory.width, target);
      if (brams > left) continue;
      blocks.set(memory.name, brams);
      [left, bits] = [left - brams, bits + bitsOf(memory)];
    }
    return { latency, blocks, bits };
  });
  return plans.reduce((best, plan) => (plan.bits > best.bits ? plan : best));
}

/** As `builder.memory`, with the top bit first in every word and every list of wires. */
export function addMemory(builder: CircuitBuilder, { address, words, write, ...request }: MemoryRequest): Wire[] {
  const turned = (wires: readonly Wire[]): Wire[] => [...wires].reverse();
  const port = write && { enable: write.enable, address: turned(write.address), data: turned(write.data) };
  return turned(builder.memory({ ...request, address: turned(address), words: words.map(mirrored), write: port }));
}

export interface Framing extends Omit<Wiring, 'read'> {
  readonly latency: 0 | 1;
  /** Builds one memory. `registered` says that its data are a block's own registers. */
  readonly store: (memory: MemoryShape, address: readonly Wire[]) => { data: Wire[]; registered: boolean };
  /** What the next code passes on its way to a register that is not a block's. */
  readonly gate?: (next: Wire) => Wire;
}

/** Wires a kind up to its state registers and its outputs. */
export function frameTemplate(
  kind: TemplateKind,
  sizes: Sizes,
  { latency, store, gate = (next) => next, ...wiring }: Framing,
): { registers: Wire[]; outputs: Wire[]; inBlocks: ReadonlySet<Wire> } {
  const memories = memoriesOf(kind, sizes);
  const inBlocks = new Set<Wire>();
  const read = (name: string, address: readonly Wire[]): Wire[] => {
    const memory = memories.find((one) => one.name === name);
    if (!memory) return [];
    const { data, registered } = store(memory, address);
    if (registered) for (const wire of data) inBlocks.add(wire);
    return data;
  };
  const { next, outputs } = kind.wire(sizes, { ...wiring, read });
  const { builder } = wiring;
  return {
    registers: next.map((wire) => (inBlocks.has(wire) ? wire : builder.register(gate(wire)))),
    outputs: outputs.map((wire) => (latency === 0 || inBlocks.has(wire) ? wire : builder.register(wire))),
    inBlocks,
  };
}

export function templateDiagram(kind: TemplateKind, sizes: Sizes, blocks: Blocks, banks = 1): WorkingPart {
  const all = kind.memories(sizes);
  const absent = new Set(all.filter(({ width }) => width === 0).map(({ name }) => name));
  const links = kind.links(sizes).filter(([from, to, , width]) => width > 0 && !absent.has(from) && !absent.has(to));
  const blockOf = (name: string): Block => {
    const memory = all.find((one) => one.name === name);
    if (!memory)
      return { name, kind: name === REGISTER ? 'register' : [INPUTS, OUTPUTS].includes(name) ? 'port' : 'logic' };
    const size = { words: banks * 2 ** memory.addressBits, width: memory.width, brams: blocks.get(name) ?? 0 };
    return { name, kind: 'memory', size };
  };
  const names = new Set([INPUTS, ...links.flatMap(([from, to]) => [from, to]), OUTPUTS]);
  return blocksPart([...names].map(blockOf), links);
}
