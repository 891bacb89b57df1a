import { tableBit, type Network } from '../logic/network.ts';
import { portWidth, type Port } from '../machine/machine.ts';
import { assemble, type Draft, type Frame, type Part, type Wire } from './assembly.ts';
import type { Circuit } from './circuit.ts';
import { simplified, tabulate } from './truth-table.ts';

export type { Wire };

export interface MemoryRequest {
  readonly name: string;
  /** The lowest bit first. */
  readonly address: readonly Wire[];
  /** The contents at power-up, bit 0 leftmost. Words that are left out, and `-`, are 0. */
  readonly words: readonly string[];
  /** Makes it block RAM, whose data come a cycle late. They are `init` after reset, or else all 0. */
  readonly block?: { readonly init?: string; readonly freeRunning?: true };
  readonly write?: { readonly enable: Wire; readonly address: readonly Wire[]; readonly data: readonly Wire[] };
}

/**
 * Wires a circuit from parts, in any order. The wires 0 and 1 are the constants. `finish` folds constants, merges equal
 * LUTs, and drops whatever nothing reads.
 */
export class CircuitBuilder {
  readonly lutInputs: number;
  private readonly draft: Draft = { parts: [{ kind: 'fixed' }, { kind: 'fixed' }], ports: [], memories: [] };
  private readonly known = new Map<string, Wire>();

  constructor(lutInputs: number) {
    this.lutInputs = lutInputs;
  }

  private add(part: Part): Wire {
    return this.draft.parts.push(part) - 1;
  }

  /** The wires of the ports' columns, so a bus comes from left to right. `own` ports are the structure's. */
  inputs(ports: readonly Port[], own = false): Wire[] {
    return ports.flatMap((port) => {
      const wires = Array.from({ length: portWidth(port) }, () => this.add({ kind: 'fixed' }));
      this.draft.ports.push({ port, wires, own, side: 'inputs' });
      return wires;
    });
  }

  outputs(ports: readonly Port[], columns: readonly Wire[], own = false): void {
    let used = 0;
    for (const port of ports)
      this.draft.ports.push({ port, wires: columns.slice(used, (used += portWidth(port))), own, side: 'outputs' });
    if (used !== columns.length) throw new Error(`${columns.length} wires cannot drive ${used} outputs`);
  }

  /** Wires that may be read now, and get their sources from `connect`: the way to close a loop. */
  later(count: number): Wire[] {
    return Array.from({ length: count }, () => this.add({ kind: 'later' }));
  }

  connect(wires: readonly Wire[], sources: readonly Wire[]): void {
    if (wires.length !== sources.length)
      throw new Error(`${sources.length} sources cannot drive ${wires.length} wires`);
    wires.forEach((wire, i) => {
      const part = this.draft.parts[wire];
      if (part.kind !== 'later' || part.source !== undefined) throw new Error(`wire ${wire} has a source already`);
      this.draft.parts[wire] = { kind: 'later', source: sources[i] };
    });
  }

  register(next: Wire, init: 0 | 1 = 0, freeRunning?: true): Wire {
    return this.add({ kind: 'register', next, init, ...(freeRunning && { freeRunning }) });
  }

  /** Any function, as in `Lut` or from an entry's number. One too wide for a LUT is split on its last wires, plainly. */
  lut(wires: readonly Wire[], value: string | ((entry: number) => boolean | number)): Wire {
    const given = typeof value === 'string' ? value : tabulate(wires.length, value);
    const { fanins, table } = simplified({ fanins: wires, table: given });
    if (fanins.length === 0) return Number(table);
    if (table === '01') return fanins[0];
    const key = `${fanins.join()} ${table}`;
    const wire =
      this.known.get(key) ??
      (fanins.length <= this.lutInputs ? this.add({ kind: 'lut', fanins, table }) : this.split(fanins, table));
    this.known.set(key, wire);
    return wire;
  }

  private split(fanins: readonly Wire[], table: string): Wire {
    const selects = this.lutInputs >= 6 && fanins.length > this.lutInputs + 1 ? 2 : 1;
    const [ways, size] = [1 << selects, table.length >> selects];
    const choices = Array.from({ length: ways }, (_, way) =>
      this.lut(fanins.slice(0, -selects), table.slice(way * size, (way + 1) * size)),
    );
    return this.lut([...choices, ...fanins.slice(-selects)], (entry) => (entry >> (entry >> ways)) & 1);
  }

  /** Adds a network whose table has these inputs. Returns its outputs, its registers, and their next values. */
  network(network: Network, inputs: readonly Wire[]): { outputs: Wire[]; registers: Wire[]; next: Wire[] } {
    const next = this.later(network.registers.length);
    const registers = network.registers.map(({ init }, i) => this.register(next[i], init));
    const wires = [0, 1, ...inputs, ...registers];
    const read = (signals: readonly number[]): Wire[] => signals.map((signal) => wires[signal]);
    for (const gate of network.luts) wires.push(this.lut(read(gate.fanins), (entry) => tableBit(gate, entry)));
    this.connect(next, read(network.registers.map((register) => register.next)));
    return { outputs: read(network.drivers), registers, next };
  }

  /** Returns its data bits, which for block RAM are registers. */
  memory({ name, address, words, block, write }: MemoryRequest): Wire[] {
    const memory = this.draft.memories.length;
    const bits = Array.from(words[0], (_, bit) => {
      const table = tabulate(address.length, (word) => words[word]?.[bit] === '1');
      return this.add({ kind: 'lut', fanins: address, table, memory });
    });
    const registers =
      block && bits.map((bit, i) => this.register(bit, block.init?.[i] === '1' ? 1 : 0, block.freeRunning));
    this.draft.memories.push({ name, bits, registers, write });
    return registers ?? bits;
  }

  finish(frame: Frame): Circuit {
    return assemble(this.draft, frame).circuit;
  }

  /** As `finish`, and also what became of each wire: its signal, or undefined if it was dropped. */
  finishTraced(frame: Frame): ReturnType<typeof assemble> {
    return assemble(this.draft, frame);
  }
}
