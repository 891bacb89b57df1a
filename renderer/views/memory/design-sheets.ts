// Names the bits of a design's memories by following its wires, so that it holds for every structure alike.
import { signalLayout, type Circuit, type Memory, type Signal } from '../../../core/circuit/circuit.ts';
import { memoryContents } from '../../../core/circuit/memories.ts';
import { blocksFor } from '../../../core/circuit/memory-cost.ts';
import { findTarget } from '../../../core/circuit/targets.ts';
import type { Design } from '../../../core/explore/design.ts';
import { cubeContains } from '../../../core/logic/cube.ts';
import { columnNames } from '../../../core/machine/machine.ts';
import { columns, type Table } from '../../export/table.ts';
import { fitForDisplay } from '../report/block-rams.ts';
import type { Sheet } from './sheet.ts';

/** Each signal, or for a buffer the signal that it passes on. */
function origins(circuit: Circuit): Signal[] {
  const found = Array.from({ length: signalLayout(circuit).firstLut }, (_, signal) => signal);
  const stored = new Set(circuit.memories?.flatMap(({ bits }) => bits));
  for (const { fanins, table } of circuit.luts)
    found.push(table === '01' && !stored.has(found.length) ? found[fanins[0]] : found.length);
  return found;
}

function sheetOf({ circuit, machine, codes }: Design, memory: Memory, origin: readonly Signal[]): Sheet {
  const { registers, codeBits, drivers, memories = [] } = circuit;
  const { firstRegister } = signalLayout(circuit);
  const { address, columns: contents } = memoryContents(circuit, memory);
  const pins = address.map((signal) => origin[signal]);
  const code = registers.slice(0, codeBits);

  const sources = new Map<Signal, string>(['0', '1', ...columnNames(circuit.inputs)].entries());
  for (const { name, bits, registers: own } of memories)
    bits.forEach((signal, bit) => sources.set(own ? firstRegister + own[bit] : signal, `${name}[${bit}]`));
  code.forEach((_, i) => sources.set(firstRegister + i, `code${i}`));

  const outputs = columnNames(circuit.outputs);
  const usesOf = (bit: Signal): string[] => {
    const holders = [...registers.keys()].filter((i) => origin[registers[i].next] === bit);
    const carriers = [bit, ...holders.map((i) => firstRegister + i)];
    return [
      ...holders.filter((i) => i < codeBits).map((i) => `code${i}`),
      ...outputs.filter((_, column) => carriers.includes(origin[drivers[column]])),
    ];
  };

  /** `places` says where each code bit lies among the bits that `bitAt` reads. */
  const decoder = (places: number[], bitAt: (word: number, place: number) => string): Sheet['stateAt'] => {
    if (places.length === 0 || places.includes(-1)) return undefined;
    return (word) => {
      const value = places.map((place) => bitAt(word, place)).join('');
      const owners = machine.states.filter((_, state) => codes[state].some((cube) => cubeContains(cube, value)));
      return owners.map(({ name }) => name).join(', ');
    };
  };
  return {
    name: memory.name,
    columns: contents,
    addressNames: pins.map((signal, bit) => sources.get(signal) ?? `A${bit}`),
    dataNames: memory.bits.map((signal, bit) => usesOf(signal).join(', ') || `D${bit}`),
    stateAt: decoder(
      code.map((_, i) => pins.indexOf(firstRegister + i)),
      (word, place) => `${(word >> place) & 1}`,
    ),
    nextStateAt: decoder(
      code.map(({ next }) => memory.bits.indexOf(origin[next])),
      (word, place) => contents[place][word],
    ),
  };
}

export function designSheets(design: Design): Sheet[] {
  const origin = origins(design.circuit);
  return (design.circuit.memories ?? []).map((memory) => sheetOf(design, memory, origin));
}

/** A row for each memory, keyed by its place among them. */
export function memoryTable({ circuit, options }: Design): Table<number> {
  const target = findTarget(options.target);
  const { blocks } = fitForDisplay(circuit, target);
  return {
    title: 'Memories',
    columns: [
      ...columns('text', 'Memory', 'In'),
      ...columns('number', 'Words', 'Width', 'Bits', 'Blocks', 'Block shape'),
    ],
    rows: (circuit.memories ?? []).map((memory, key) => {
      const [words, width] = [2 ** memoryContents(circuit, memory).address.length, memory.bits.length];
      const brams = blocks.find(({ name }) => name === memory.name)?.brams ?? 0;
      const { shape } = blocksFor(words, width, target);
      const [place, form] = brams > 0 ? ['Block RAM', `${shape.words} × ${shape.width}`] : ['LUTs', undefined];
      return { key, cells: [memory.name, place, words, width, words * width, brams, form] };
    }),
  };
}
