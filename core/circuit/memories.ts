import { demand, signalLayout, type Circuit, type Lut, type Memory, type Signal } from './circuit.ts';
import { writePins } from './pieces.ts';

/** A memory's read address, and for each data bit its column of the contents at power-up. */
export function memoryContents(circuit: Circuit, { bits }: Memory): { address: readonly Signal[]; columns: string[] } {
  const { firstLut } = signalLayout(circuit);
  const luts = bits.map((bit) => circuit.luts[bit - firstLut]);
  return { address: luts[0].fanins, columns: luts.map(({ table }) => table) };
}

/** The words that some columns hold, each with bit 0 first. */
export function wordsOf(columns: readonly string[]): string[] {
  return Array.from(columns[0], (_, address) => columns.map((column) => column[address]).join(''));
}

export function memoryWords(circuit: Circuit, memory: Memory): string[] {
  return wordsOf(memoryContents(circuit, memory).columns);
}

export function memoryBits(circuit: Circuit): number {
  const sizes = circuit.memories?.map((memory) => memory.bits.length << memoryContents(circuit, memory).address.length);
  return sizes?.reduce((sum, size) => sum + size, 0) ?? 0;
}

/** Throws if a mark breaks the rules of `Memory`, or the own ports are not among the ports. */
export function checkMarks(circuit: Circuit): void {
  const { luts, registers, drivers, memories = [], ownPorts } = circuit;
  const within = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;
  for (const side of ['inputs', 'outputs'] as const)
    demand(within(ownPorts?.[side] ?? 0, circuit[side].length + 1), `${ownPorts?.[side]} of its ${side} are its own`);
  if (memories.length === 0) return;

  const { firstLut } = signalLayout(circuit);
  const readers = new Int32Array(firstLut + luts.length);
  for (const { fanins } of luts) for (const fanin of fanins) readers[fanin]++;
  const writes = memories.flatMap(({ write }) => writePins(write));
  for (const signal of [...registers.map(({ next }) => next), ...drivers, ...writes]) readers[signal]++;
  const marked = new Set<Signal>();
  for (const { name, bits, registers: own, write } of memories) {
    const must = (holds: boolean, fault: string): void => demand(holds, `the memory ${name} ${fault}`);
    must(bits.length > 0, 'has no bits');
    const marks = bits.map((bit): Lut => {
      must(within(bit - firstLut, luts.length), `has the bit ${bit}, which is no LUT`);
      must(!marked.has(bit), `has the bit ${bit}, which is marked twice`);
      marked.add(bit);
      return luts[bit - firstLut];
    });
    const { fanins: address } = marks[0];
    must(
      marks.every(({ fanins }) => String(fanins) === String(address)),
      'has bits with different addresses',
    );
    must(
      marks.every(({ table }) => table.length === 2 ** address.length),
      `has not ${2 ** address.length} words`,
    );
    if (own) {
      must(own.length === bits.length, `has ${own.length} registers for ${bits.length} bits`);
      own.forEach((register, i) => {
        must(
          within(register, registers.length) && registers[register].next === bits[i],
          `has a register that does not read its bit ${i}`,
        );
        must(readers[bits[i]] === 1, `is a block, but more than its register reads its bit ${i}`);
        must(
          registers[register].freeRunning === registers[own[0]].freeRunning,
          'has registers of which only some run freely',
        );
      });
    }
    if (!write) continue;
    must(
      write.address.length === address.length,
      `is written at ${write.address.length} address bits, but read at ${address.length}`,
    );
    must(write.data.length === bits.length, `is written ${write.data.length} bits wide, but read ${bits.length} wide`);
    must(
      writePins(write).every((pin) => within(pin, readers.length)),
      'has a write port that reads no signal',
    );
  }
}
