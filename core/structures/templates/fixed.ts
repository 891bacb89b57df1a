// A template as the structure of one machine: sized for it alone, with read-only memories.
import { CircuitBuilder, type Wire } from '../../circuit/builder.ts';
import { declined } from '../../encoding/encoder.ts';
import { firstNetwork } from '../../logic/first-network/first-network.ts';
import type { Table } from '../../logic/network.ts';
import { columnCount, type Machine } from '../../machine/machine.ts';
import { tablePart, MOST_MEMORY_BITS } from '../parts.ts';
import type { WholeCircuit, WholeContext, WholeStructure } from '../whole.ts';
import { mealyColumns, widestDecision } from './decisions.ts';
import { addMemory, frameTemplate, placeBlocks, templateDiagram } from './frame.ts';
import {
  bitsOf,
  cheapest,
  memoriesOf,
  memoryBits,
  wordsOf,
  type Contents,
  type MemoryShape,
  type Sizes,
  type TemplateKind,
} from './kind.ts';
import { splitPart, splitTransitions, type Split } from './split.ts';

/** Wider states are not tried when transitions may be split: their memories would be too large anyway. */
const MOST_SPLIT_SELECTORS = 12;

interface Sized {
  /** With its Mealy outputs first. */
  readonly machine: Machine;
  /** For each of its outputs, the original column. */
  readonly order: readonly number[];
  readonly sizes: Sizes;
  readonly split?: Split;
}

function sized(kind: TemplateKind, source: Machine, split?: Split): Sized {
  const [inputs, outputs, mealy] = [columnCount(source.inputs), columnCount(source.outputs), mealyColumns(source)];
  const order = [...new Set([...mealy, ...Array(outputs).keys()])];
  const transitions = source.transitions.map((row) => ({ ...row, outputs: order.map((i) => row.outputs[i]).join('') }));
  const machine = { ...source, transitions };
  const demand = { inputs, outputs, mealyOutputs: mealy.length, selectors: widestDecision(machine) };
  return { machine, order, sizes: kind.size([machine], { ...demand, headroom: 0, leastCodes: 1 }), split };
}

/** With leave to split, the number of multiplexers is the one that takes the least memory. */
function smallest(kind: TemplateKind, machine: Machine, maySplit: boolean): Sized {
  const choices = [sized(kind, machine)];
  const most = maySplit ? Math.min(widestDecision(machine) - 1, MOST_SPLIT_SELECTORS) : 0;
  for (let selectors = most; selectors > 0; selectors--) {
    const split = splitTransitions(machine, selectors);
    if (split?.states.length) choices.push(sized(kind, split.machine, split));
  }
  return cheapest(choices, ({ sizes }) => memoryBits(kind, sizes));
}

function asLuts(
  builder: CircuitBuilder,
  { addressBits, width }: MemoryShape,
  contents: Contents,
  address: readonly Wire[],
  context: WholeContext,
): Wire[] {
  const rows = contents.map(({ address: when, data: outputs }) => ({ from: 0, when, to: 0, outputs }));
  const table: Table = { inputs: addressBits, outputs: width, states: 1, reset: 0, rows };
  const starts = [false, true].map((shallow) =>
    firstNetwork(table, [], { lutInputs: context.lutInputs, coverRows: Infinity, shallow }),
  );
  return builder.network(context.optimise(table, starts, { share: 0.5, keepCodes: true }), address).outputs;
}

function build(kind: TemplateKind, source: Machine, context: WholeContext): WholeCircuit {
  const { machine, order, sizes, split } = smallest(kind, source, context.splitTransitions);
  if (memoryBits(kind, sizes) > MOST_MEMORY_BITS) {
    const reason = `with ${sizes.selectors} inputs read in one state, its memories would hold over ${MOST_MEMORY_BITS} bits`;
    const mend = context.splitTransitions
      ? 'choose another structure'
      : 'allow --split-transitions, or choose another structure';
    throw declined(source, kind.id, reason, mend);
  }
  const memories = memoriesOf(kind, sizes);
  const { places, contents, working } = kind.compile(machine, sizes);
  const { latency, blocks } = placeBlocks(memories, context.target, context.maxBrams, context.latencies);

  const builder = new CircuitBuilder(context.lutInputs);
  const code = builder.later(sizes.codeBits);
  const { registers, outputs } = frameTemplate(kind, sizes, {
    builder,
    inputs: builder.inputs(machine.inputs),
    code,
    latency,
    store(memory, address) {
      const { name } = memory;
      if (!blocks.has(name))
        return { data: asLuts(builder, memory, contents[name], address, context), registered: false };
      const words = wordsOf(memory, contents[name]);
      return { data: addMemory(builder, { name, address, words, block: {} }), registered: true };
    },
  });
  builder.connect(code, registers);
  builder.outputs(
    machine.outputs,
    order.map((_, column) => outputs[order.indexOf(column)]),
  );
  const sizeRows = memories.map((memory) => [memory.name, 2 ** memory.addressBits, memory.width, bitsOf(memory)]);
  return {
    circuit: builder.finish({ code: registers, latency, clocking: context.clocking }),
    classes: places.map(({ state }) => [state]),
    codes: places.map((place) => place.code),
    working: [
      templateDiagram(kind, sizes, blocks),
      tablePart('Memories', ['Memory', 'Words', 'Width', 'Bits'], sizeRows),
      ...(split ? [splitPart(split)] : []),
      ...working,
    ],
    ...(split && { retimed: split.machine }),
  };
}

export function fixedStructure(kind: TemplateKind): WholeStructure {
  const { id, title, help } = kind;
  return { id, title, help, ownCodes: true, build: (machine, context) => build(kind, machine, context) };
}
