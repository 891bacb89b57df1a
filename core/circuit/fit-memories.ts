import { columnCount } from '../machine/machine.ts';
import { signalLayout, type Circuit, type Memory, type Register, type Signal, type WritePort } from './circuit.ts';
import { Draft } from './draft.ts';
import { inRegisters, type DraftMemory } from './expand-memories.ts';
import { checkMarks, memoryContents } from './memories.ts';
import { blocksFor, lutRamShape } from './memory-cost.ts';
import { chunks, mapPins, mapWrite, pinsOf, type Fitted, type Piece } from './pieces.ts';
import type { Target } from './targets.ts';
import { inverse } from './truth-table.ts';

/** One stored column: a bit of the words of one bank. */
interface Column {
  readonly signal: Signal;
  readonly contents: string;
  readonly init: 0 | 1;
  readonly bit: number;
}

function banksOf(column: string, words: number): string[] {
  return Array.from({ length: Math.ceil(column.length / words) }, (_, i) => column.slice(i * words, (i + 1) * words));
}

function registerName({ codeBits, registers }: Circuit, index: number): string {
  return index < codeBits ? `code${index}` : `${registers[index].freeRunning ? 'free' : 'delay'}${index - codeBits}`;
}

class Fitter {
  readonly draft: Draft;
  /** Banks of any width, whose unread columns are yet to be dropped; `width` is the most that one piece may have. */
  readonly banks: { readonly piece: Piece; readonly width: number }[] = [];
  private readonly constants = new Map<string, Signal>();
  private readonly circuit: Circuit;
  private readonly target: Target;
  private readonly hasReset: boolean;

  constructor(circuit: Circuit, target: Target, hasReset: boolean) {
    [this.circuit, this.target, this.hasReset] = [circuit, target, hasReset];
    this.draft = new Draft(columnCount(circuit.inputs), target.lutInputs);
  }

  /**
   * A memory in blocks; `data` stands for its registers. A block that can only be reset to 0 stores a bit that starts
   * at 1 inverted. One that cannot be reset is masked by a flag, which is 0 until it has read a word. All banks read at
   * once, and the top of the address, delayed, chooses among them.
   */
  block(
    memory: Memory,
    own: readonly Register[],
  ): { data: Signal[]; connect(address: Signal[], write?: WritePort): void } {
    const { draft, target } = this;
    const { name } = memory;
    const { columns } = memoryContents(this.circuit, memory);
    const { freeRunning } = own[0];
    const { shape } = blocksFor(columns[0].length, columns.length, target);
    const isAsync = this.hasReset && !freeRunning && this.circuit.clocking.reset === 'async';
    const resetsTo = isAsync ? 'none' : target.blockRam.resetsTo;
    const inverted = own.map(({ init }) => init === 1 && resetsTo === 'zero');
    const lowBits = Math.log2(Math.min(shape.words, columns[0].length));
    const selects = Array.from({ length: Math.log2(columns[0].length) - lowBits }, (_, i) =>
      draft.register(`${name}_bank${i}`, { init: 0, freeRunning }),
    );

    // What is never written needs no banks of its own: equal columns are stored once, and constant ones not at all.
    const groups = new Map<number, Map<string, Column>>();
    const store = (bit: number, contents: string, bank: number): Signal => {
      const init = resetsTo === 'any' ? own[bit].init : 0;
      if (!memory.write && !contents.includes(contents[0] === '1' ? '0' : '1'))
        return resetsTo === 'none' ? Number(contents[0]) : this.settling(init, Number(contents[0]), freeRunning);
      const [groupKey, key] = memory.write ? [bank, `${bit}`] : [0, `${init}${contents}`];
      const group = groups.get(groupKey) ?? new Map<string, Column>();
      const column = group.get(key) ?? { signal: draft.source(), contents, init, bit };
      groups.set(groupKey, group.set(key, column));
      return column.signal;
    };
    const data = columns.map((column, bit) => {
      const banks = banksOf(inverted[bit] ? inverse(column) : column, shape.words);
      const read = draft.multiplexer(
        selects,
        banks.map((contents, bank) => store(bit, contents, bank)),
      );
      if (resetsTo !== 'none') return inverted[bit] ? draft.lut({ fanins: [read], table: '10' }, true) : read;
      return draft.lut(
        { fanins: [read, this.settling(0, 1, freeRunning)], table: own[bit].init ? '1101' : '0001' },
        true,
      );
    });

    const connect = (address: Signal[], write?: WritePort): void => {
      selects.forEach((select, i) => draft.connect(select, [address[lowBits + i]]));
      const enables = write ? draft.decoder(write.enable, write.address.slice(lowBits)) : [];
      for (const [bank, group] of groups) {
        const stored = [...group.values()];
        const port = write && {
          enable: enables[bank],
          address: write.address.slice(0, lowBits),
          data: stored.map(({ bit }) => draft.lut({ fanins: [write.data[bit]], table: inverted[bit] ? '10' : '01' })),
        };
        const init = resetsTo === 'none' ? undefined : stored.map((column) => column.init).join('');
        // A generic target stands for no real block, so the user's tool is left to divide a word among its own.
        this.add(target.device ? shape.width : stored.length, {
          name,
          address: address.slice(0, lowBits),
          data: stored.map(({ signal }) => signal),
          columns: stored.map(({ contents }) => contents),
          write: port,
          register: { init, freeRunning: freeRunning === true },
        });
      }
    };
    return { data, connect };
  }

  /** A memory that reads at once: in LUT RAM, else in registers, and in plain LUTs if it is never written. */
  distributed(memory: Memory, address: readonly Signal[]): DraftMemory {
    const { draft, target } = this;
    const { name } = memory;
    const { columns } = memoryContents(this.circuit, memory);
    const words = memory.write ? lutRamShape(columns[0].length, target)?.words : 1 << target.lutInputs;
    if (words === undefined || (memory.write && address.length === 0))
      return inRegisters(draft, name, address, columns);
    const fanins = address.slice(0, Math.log2(words));
    const tables = columns.map((column) => banksOf(column, words));
    const bits = tables.map((banks) =>
      banks.map((table) => (memory.write ? draft.verbatim({ fanins, table }) : draft.lut({ fanins, table }))),
    );
    return {
      data: bits.map((banks) => draft.multiplexer(address.slice(fanins.length), banks)),
      connect: (write) =>
        draft.decoder(write.enable, write.address.slice(fanins.length)).forEach((enable, bank) =>
          this.add(columns.length, {
            name,
            address: fanins,
            data: bits.map((banks) => banks[bank]),
            columns: tables.map((banks) => banks[bank]),
            write: { enable, address: write.address.slice(0, fanins.length), data: write.data },
          }),
        ),
    };
  }

  /** A signal that starts at `init`, and is `value` from the first step on. */
  private settling(init: 0 | 1, value: number, freeRunning?: true): Signal {
    if (init === value) return value;
    const key = `${init} ${freeRunning}`;
    let flag = this.constants.get(key);
    if (flag === undefined) {
      flag = this.draft.register(init ? 'fresh' : 'loaded', { init, freeRunning });
      this.draft.connect(flag, [value]);
      this.constants.set(key, flag);
    }
    return flag;
  }

  private add(width: number, piece: Piece): void {
    piece.data.forEach((signal, bit) => this.draft.connect(signal, pinsOf(narrowed(piece, [bit]))));
    this.banks.push({ piece, width });
  }
}

function narrowed(piece: Piece, bits: readonly number[]): Piece {
  const { data, columns, write, register } = piece;
  const pick = <Item>(items: ArrayLike<Item>): Item[] => bits.map((bit) => items[bit]);
  return {
    ...piece,
    data: pick(data),
    columns: pick(columns),
    write: write && { ...write, data: pick(write.data) },
    register: register && { ...register, init: register.init && pick(register.init).join('') },
  };
}

/**
 * Cuts the memories into pieces that the target has, and builds in LUTs and registers whatever those lack. The cost
 * and every HDL file come from this one result. What no output depends on is dropped, as any FPGA tool would drop it.
 */
export function fitMemories(given: Circuit, target: Target, hasReset = true): Fitted {
  if (!given.memories?.length)
    return { logic: given, pieces: [], registerNames: given.registers.map((_, i) => registerName(given, i)) };
  checkMarks(given);
  // One word is no more than a register, and a word that cannot be written is a constant.
  const memories = given.memories.map(({ registers, write, ...memory }) => ({
    ...memory,
    registers: memoryContents(given, memory).address.length > 0 ? registers : undefined,
    write: write?.enable === 0 ? undefined : write,
  }));
  const { firstRegister, firstLut } = signalLayout(given);
  const fitter = new Fitter(given, target, hasReset);
  const { draft } = fitter;
  const signals = Array.from({ length: firstRegister }, (_, signal) => signal);
  const copy = (signal: Signal): Signal => signals[signal];
  const connections: (() => void)[] = [];

  for (const memory of memories) {
    const { registers: own, write } = memory;
    if (!own) continue;
    const block = fitter.block(
      memory,
      own.map((i) => given.registers[i]),
    );
    own.forEach((register, bit) => (signals[firstRegister + register] = block.data[bit]));
    connections.push(() =>
      block.connect(memoryContents(given, memory).address.map(copy), write && mapWrite(write, copy)),
    );
  }
  given.registers.forEach((register, i) => {
    if (firstRegister + i in signals) return;
    const signal = (signals[firstRegister + i] = draft.register(registerName(given, i), register));
    connections.push(() => draft.connect(signal, [copy(register.next)]));
  });
  const owners = new Map(memories.flatMap((memory) => memory.bits.map((bit) => [bit, memory] as const)));
  given.luts.forEach(({ fanins, table }, i) => {
    const memory = owners.get(firstLut + i);
    if (!memory) signals[firstLut + i] = draft.lut({ fanins: fanins.map(copy), table });
    if (!memory || memory.registers || firstLut + i in signals) return;
    const { bits, write } = memory;
    const words = fitter.distributed(memory, fanins.map(copy));
    bits.forEach((signal, bit) => (signals[signal] = words.data[bit]));
    if (write) connections.push(() => words.connect(mapWrite(write, copy)));
  });
  for (const connect of connections) connect();

  const { numbers, number, sources, registers, registerNames, luts } = draft.finish(given.drivers.map(copy));
  const pieces = fitter.banks.flatMap(({ piece, width }) => {
    const read = [...piece.data.keys()].filter((bit) => numbers.has(piece.data[bit]));
    return chunks(read, width).map((bits) => mapPins(narrowed(piece, bits), number, number));
  });
  const logic: Circuit = {
    inputs: [...given.inputs, ...(sources > 0 ? [{ name: 'blocks', range: { left: 0, right: sources - 1 } }] : [])],
    outputs: given.outputs,
    registers,
    codeBits: 0,
    luts,
    drivers: given.drivers.map((driver) => number(copy(driver))),
    latency: given.latency,
    clocking: given.clocking,
  };
  return { logic, pieces, registerNames };
}
