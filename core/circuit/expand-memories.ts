import { columnCount } from '../machine/machine.ts';
import { signalLayout, type Circuit, type Memory, type Signal, type WritePort } from './circuit.ts';
import { Draft } from './draft.ts';
import { checkMarks, memoryContents } from './memories.ts';
import { mapWrite } from './pieces.ts';

/** A memory in a draft. Its write port may read any signal, so it is connected last. */
export interface DraftMemory {
  readonly data: readonly Signal[];
  connect(write: WritePort): void;
}

/** A writable memory that reads at once, as one free-running register a bit. */
export function inRegisters(
  draft: Draft,
  name: string,
  address: readonly Signal[],
  columns: readonly string[],
): DraftMemory {
  const cells = columns.map((column, bit) =>
    Array.from(column, (value, word) =>
      draft.register(`${name}_${word}_${bit}`, { init: value === '1' ? 1 : 0, freeRunning: true }),
    ),
  );
  return {
    data: cells.map((column) => draft.multiplexer(address, column)),
    connect(write) {
      const chosen = draft.decoder(write.enable, write.address);
      for (const [bit, column] of cells.entries())
        column.forEach((cell, word) =>
          draft.connect(cell, [draft.multiplexer([chosen[word]], [cell, write.data[bit]])]),
        );
    },
  };
}

/**
 * The same behaviour, writes included, in plain registers and LUTs. The circuit's own registers keep their places, and
 * a bit of a read-only memory stays one wide LUT. With `only`, the other memories remain.
 */
export function expandMemories(circuit: Circuit, only: readonly Memory[] = circuit.memories ?? []): Circuit {
  checkMarks(circuit);
  const { memories = [], ...plain } = circuit;
  const { firstRegister, firstLut } = signalLayout(circuit);
  const draft = new Draft(columnCount(circuit.inputs), 4);
  const signals = Array.from({ length: firstRegister }, (_, signal) => signal);
  const copy = (signal: Signal): Signal => signals[signal];
  for (const register of circuit.registers) signals.push(draft.register('', register));

  const owners = new Map(
    only.flatMap((memory) => (memory.write ? memory.bits.map((bit) => [bit, memory] as const) : [])),
  );
  const built = new Map<Memory, DraftMemory>();
  for (const { fanins, table } of circuit.luts) {
    const memory = owners.get(signals.length);
    if (!memory) {
      signals.push(draft.verbatim({ fanins: fanins.map(copy), table }));
      continue;
    }
    const words =
      built.get(memory) ?? inRegisters(draft, '', fanins.map(copy), memoryContents(circuit, memory).columns);
    built.set(memory, words);
    signals.push(words.data[memory.bits.indexOf(signals.length)]);
  }
  for (const [{ write }, words] of built) if (write) words.connect(mapWrite(write, copy));
  circuit.registers.forEach(({ next }, i) => draft.connect(firstRegister + i, [copy(next)]));

  const { number, registers, luts } = draft.finish(signals.slice(firstRegister));
  const moved = (signal: Signal): Signal => (signal < firstLut ? signal : number(copy(signal)));
  const left = memories
    .filter((memory) => !only.includes(memory))
    .map((memory) => ({
      ...memory,
      bits: memory.bits.map(moved),
      write: memory.write && mapWrite(memory.write, moved),
    }));
  return { ...plain, registers, luts, drivers: circuit.drivers.map(moved), ...(left.length > 0 && { memories: left }) };
}
