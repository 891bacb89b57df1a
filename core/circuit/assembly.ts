import type { Port } from '../machine/machine.ts';
import type { Circuit, Lut, Memory, Register, Signal } from './circuit.ts';
import { writePins } from './pieces.ts';
import { simplified } from './truth-table.ts';

/** A signal of a circuit that is still being built. */
export type Wire = number;

/** What drives a wire. Constants and inputs are `fixed`. */
export type Part =
  | { readonly kind: 'fixed' }
  | { readonly kind: 'later'; readonly source?: Wire }
  | ({ readonly kind: 'register' } & Register)
  | ({ readonly kind: 'lut'; readonly memory?: number } & Lut);

export interface Draft {
  readonly parts: Part[];
  readonly ports: { port: Port; wires: readonly Wire[]; own: boolean; side: 'inputs' | 'outputs' }[];
  /** With wires in place of signals and of the registers' indexes. */
  readonly memories: Memory[];
}

export interface Frame extends Pick<Circuit, 'latency' | 'clocking' | 'replaces'> {
  /** The registers that hold the state's code. They come first, in this order, and stay even if nothing reads them. */
  readonly code: readonly Wire[];
}

/** Follows each wire to what really drives it. The LUTs that remain are listed after their fan-ins. */
function fold({ parts }: Draft): { drivenBy: Wire[]; luts: Map<Wire, Lut> } {
  const drivenBy: Wire[] = [];
  const luts = new Map<Wire, Lut>();
  const byFunction = new Map<string, Wire>();
  const settle = (wire: Wire, part: Part): Wire => {
    if (part.kind === 'later') return drivenBy[part.source ?? 0];
    if (part.kind !== 'lut') return wire;
    let lut: Lut = { fanins: part.fanins.map((fanin) => drivenBy[fanin]), table: part.table };
    if (part.memory === undefined) {
      lut = simplified(lut);
      if (lut.fanins.length === 0) return Number(lut.table);
      if (lut.table === '01') return lut.fanins[0];
      const key = `${lut.fanins.join()} ${lut.table}`;
      const twin = byFunction.get(key);
      if (twin !== undefined) return twin;
      byFunction.set(key, wire);
    }
    luts.set(wire, lut);
    return wire;
  };
  const open = new Set<Wire>();
  for (const start of parts.keys()) {
    for (const path = [start]; path.length > 0 && drivenBy[start] === undefined;) {
      const wire = path[path.length - 1];
      const part = parts[wire] as Part | undefined;
      if (!part) throw new Error(`there is no wire ${wire}`);
      open.add(wire);
      let reads: readonly Wire[] = part.kind === 'lut' ? part.fanins : [];
      if (part.kind === 'later') {
        if (part.source === undefined) throw new Error(`wire ${wire} was never connected`);
        reads = [part.source];
      }
      const waiting = reads.findIndex((read) => drivenBy[read] === undefined);
      if (waiting < 0) drivenBy[path.pop() ?? wire] = settle(wire, part);
      else if (open.has(reads[waiting])) throw new Error(`wire ${reads[waiting]} depends on itself within a cycle`);
      else path.push(reads[waiting]);
    }
  }
  return { drivenBy, luts };
}

/** Numbers what the outputs and the code depend on. A memory stays whole if any of its bits is read. */
export function assemble(
  draft: Draft,
  { code, ...frame }: Frame,
): { circuit: Circuit; signalOf(wire: Wire): Signal | undefined } {
  const { drivenBy, luts } = fold(draft);
  const portsOn = (side: string): Draft['ports'] =>
    draft.ports.filter((entry) => entry.side === side).sort((a, b) => Number(a.own) - Number(b.own));
  const [inputs, outputs] = [portsOn('inputs'), portsOn('outputs')];
  const drivers = outputs.flatMap(({ wires }) => wires);

  const live = new Set([...code, ...drivers].map((wire) => drivenBy[wire]));
  const memories = new Set<Memory>();
  for (const wire of live) {
    const part = draft.parts[wire];
    const reads = part.kind === 'register' ? [part.next] : [...(luts.get(wire)?.fanins ?? [])];
    const memory = part.kind === 'lut' && part.memory !== undefined ? draft.memories[part.memory] : undefined;
    if (memory && !memories.has(memory)) {
      memories.add(memory);
      reads.push(...memory.bits, ...(memory.registers ?? []), ...writePins(memory.write));
    }
    for (const read of reads) live.add(drivenBy[read]);
  }

  const isLiveRegister = (wire: Wire): boolean => live.has(wire) && draft.parts[wire].kind === 'register';
  const codeWires = new Set(code.map((wire) => drivenBy[wire]));
  if (codeWires.size < code.length || ![...codeWires].every(isLiveRegister))
    throw new Error('the code bits must be distinct registers');
  const registers = [...new Set([...codeWires, ...[...draft.parts.keys()].filter(isLiveRegister)])];
  const kept = [...luts].filter(([wire]) => live.has(wire));
  const leaves = [0, 1, ...inputs.flatMap(({ wires }) => wires)];
  const signals = new Map(
    [...leaves, ...registers, ...kept.map(([wire]) => wire)].map((wire, signal) => [wire, signal]),
  );
  const signalOf = (wire: Wire): Signal | undefined => signals.get(drivenBy[wire]);
  const number = (wire: Wire): Signal => {
    const signal = signalOf(wire);
    if (signal === undefined) throw new Error(`there is no wire ${wire}`);
    return signal;
  };
  const numberMemory = ({ name, bits, registers: block, write }: Memory): Memory => ({
    name,
    bits: bits.map(number),
    ...(block && { registers: block.map((wire) => number(wire) - leaves.length) }),
    ...(write && {
      write: { enable: number(write.enable), address: write.address.map(number), data: write.data.map(number) },
    }),
  });
  const ownPorts = { inputs: inputs.filter(({ own }) => own).length, outputs: outputs.filter(({ own }) => own).length };
  const circuit: Circuit = {
    inputs: inputs.map(({ port }) => port),
    outputs: outputs.map(({ port }) => port),
    registers: registers.map((wire) => {
      const { next, init, freeRunning } = draft.parts[wire] as Register;
      return { next: number(next), init, ...(freeRunning && { freeRunning }) };
    }),
    codeBits: code.length,
    luts: kept.map(([, { fanins, table }]) => ({ fanins: fanins.map(number), table })),
    drivers: drivers.map(number),
    ...frame,
    ...(memories.size > 0 && { memories: draft.memories.filter((memory) => memories.has(memory)).map(numberMemory) }),
    ...(ownPorts.inputs + ownPorts.outputs > 0 && { ownPorts }),
  };
  return { circuit, signalOf };
}
