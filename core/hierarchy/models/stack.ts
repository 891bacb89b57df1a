// The stack of a hierarchical machine, in registers, LUT RAM or block RAM. Its top can be read in any cycle.
import type { CircuitBuilder, Wire } from '../../circuit/builder.ts';
import { and, multiplex } from '../../circuit/parts.ts';
import { fewestBits } from '../../encoding/plain.ts';
import { byStackAction } from './model.ts';

export type StackStorage = 'registers' | 'lut-ram' | 'block-ram';

/** One bit of every word. */
export interface ColumnWires {
  readonly stack: string;
  readonly bit: number;
  readonly data: Wire;
  readonly top: Wire;
  /** In registers: the words, the top first. */
  readonly chain?: readonly Wire[];
}

/** One or more stacks side by side, which push and pop together. What nothing reads of them the builder drops. */
export class Stacks {
  readonly columns: ColumnWires[] = [];
  /** Counts the words in use, the lowest bit first. Word n lies at address n, cut to the memory's size. */
  readonly pointer: readonly Wire[];
  /** Right only if the stack is `watched`. */
  readonly full: Wire;
  readonly builder: CircuitBuilder;
  readonly push: Wire;
  readonly pop: Wire;
  private readonly storage: StackStorage;
  private readonly depth: number;
  private readonly address: readonly Wire[];
  private readonly nextAddress: readonly Wire[];
  private readonly justPushed: Wire;

  constructor(
    builder: CircuitBuilder,
    { storage, depth, watched }: { storage: StackStorage; depth: number; watched: boolean },
    push: Wire,
    pop: Wire,
  ) {
    [this.builder, this.storage, this.depth, this.push, this.pop] = [builder, storage, depth, push, pop];
    const addressBits = Math.max(1, fewestBits(depth));
    const next = builder.later(watched ? Math.max(addressBits, fewestBits(depth + 1)) : addressBits);
    this.pointer = next.map((wire) => builder.register(wire));
    builder.connect(next, this.nextPointer());
    this.address = this.pointer.slice(0, addressBits);
    this.nextAddress = next.slice(0, addressBits);
    // The pointer never passes the depth, so only the ones of the depth need a look.
    this.full = and(
      builder,
      this.pointer.filter((_, bit) => (depth >> bit) & 1),
    );
    this.justPushed = builder.register(push);
  }

  /** Gives the top word. */
  add(stack: string, data: readonly Wire[]): Wire[] {
    if (data.length === 0 || this.depth === 0) return data.map(() => 0);
    const chains = this.storage === 'registers' ? data.map((wire) => this.chain(wire)) : undefined;
    const top = chains?.map(([first]) => first) ?? this.memory(stack, data);
    this.columns.push(...data.map((wire, bit) => ({ stack, bit, data: wire, top: top[bit], chain: chains?.[bit] })));
    return top;
  }

  /** Push and pop come late in the cycle, so the low bits read them directly, and one carry serves each later group. */
  private nextPointer(): Wire[] {
    const { builder, pointer, pop } = this;
    const size = builder.lutInputs - 2;
    const next: Wire[] = [];
    for (let [first, carry] = [0, this.push]; first < pointer.length; first += size) {
      const group = pointer.slice(first, first + size);
      // A push carries over ones, and a pop over zeros.
      const reaches = (entry: number, bits: number): boolean => {
        const moves = entry & (first === 0 ? 3 : 1);
        return moves !== 0 && (entry >> 2) % 2 ** bits === (entry & 2 ? 0 : 2 ** bits - 1);
      };
      const wires = [carry, pop, ...group];
      for (const bit of group.keys())
        next.push(builder.lut(wires, (entry) => ((entry >> (bit + 2)) & 1) ^ Number(reaches(entry, bit))));
      carry = builder.lut(wires, (entry) => reaches(entry, group.length));
    }
    return next;
  }

  /** The words shift, so the top needs no multiplexer and no pointer. */
  private chain(data: Wire): Wire[] {
    const next = this.builder.later(this.depth);
    const words = next.map((wire) => this.builder.register(wire));
    this.builder.connect(
      next,
      words.map((word, i) => byStackAction(this, i === 0 ? data : words[i - 1], words.at(i + 1) ?? word, word)),
    );
    return words;
  }

  private memory(name: string, data: readonly Wire[]): Wire[] {
    const { builder, nextAddress } = this;
    const request = {
      name,
      words: ['0'.repeat(data.length)],
      write: { enable: this.push, address: nextAddress, data },
    };
    if (this.storage === 'lut-ram') return builder.memory({ ...request, address: this.address });
    // A block cannot read the word that it is writing, so registers stand in for one cycle.
    const read = builder.memory({ ...request, address: nextAddress, block: {} });
    return data.map((wire, bit) => multiplex(builder, [this.justPushed], [read[bit], builder.register(wire)]));
  }
}
