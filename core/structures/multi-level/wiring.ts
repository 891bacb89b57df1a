import { CircuitBuilder, type Wire } from '../../circuit/builder.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { or } from '../../circuit/parts.ts';
import type { Network } from '../../logic/network.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Block, WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, diagramPart, tablePart, type Link } from '../parts.ts';
import type { WholeContext } from '../whole.ts';
import { readsOf, type Border, type Line, type Stage } from './lines.ts';

/** A stage as LUTs, or as block RAM whose address is what it reads, top bit first. */
export type Unit = { readonly stage: Stage; readonly size?: Block['size'] } & (
  { readonly network: Network } | { readonly words: readonly string[] }
);

/** The logic of a machine. Each unit reads only earlier ones, and a line that several give is their OR. */
export interface Layout {
  readonly border: Border;
  readonly units: readonly Unit[];
  readonly latency: 0 | 1;
}

/** The lines that come from a block RAM's own register. */
function registeredLines({ units }: Layout): Set<Line> {
  return new Set(units.flatMap((unit) => ('words' in unit ? unit.stage.gives : [])));
}

export function circuitOf(machine: Machine, layout: Layout, { lutInputs, clocking }: WholeContext): Circuit {
  const { border, units, latency } = layout;
  const builder = new CircuitBuilder(lutInputs);
  const sources = new Map<Line, Wire[]>();
  const drive = (lines: readonly Line[], wires: readonly Wire[]): void =>
    lines.forEach((line, i) => sources.set(line, [...(sources.get(line) ?? []), wires[i]]));
  const wireOf = (line: Line): Wire => or(builder, sources.get(line) ?? []);
  const resetsHigh = new Set([
    ...border.next.filter((_, bit) => border.codes[machine.reset][bit] === '1'),
    ...border.drivers.filter((_, column) => machine.outputDefaults?.[column] === '1'),
  ]);
  const init = (line: Line): 0 | 1 => (resetsHigh.has(line) ? 1 : 0);

  const state = builder.later(border.state.length);
  drive(border.inputs, builder.inputs(machine.inputs));
  drive(border.state, state);
  for (const unit of units) {
    const { name, gives } = unit.stage;
    const reads = readsOf(unit.stage).map(wireOf);
    const block = { init: gives.map(init).join('') };
    if ('network' in unit) drive(gives, builder.network(unit.network, reads).outputs);
    else drive(gives, builder.memory({ name, address: reads.reverse(), words: unit.words, block }));
  }
  const registered = registeredLines(layout);
  const delayed = (line: Line): Wire =>
    registered.has(line) ? wireOf(line) : builder.register(wireOf(line), init(line));
  builder.connect(state, border.next.map(delayed));
  builder.outputs(machine.outputs, border.drivers.map(latency === 1 ? delayed : wireOf));
  return builder.finish({ code: state, latency, clocking });
}

export function blockDiagram(layout: Layout): WorkingPart {
  const { border, units, latency } = layout;
  const registered = registeredLines(layout);
  const holder = units.find((unit) => 'words' in unit && unit.stage.gives.includes(border.next[0]));
  const [stateRegister, outputRegister] = [holder ? `RG (in ${holder.stage.name})` : 'RG', 'RY'];
  const delayed = latency === 1 ? border.drivers.filter((line) => !registered.has(line)) : [];
  const givers: (readonly [string, readonly Line[]])[] = [
    [INPUTS, border.inputs],
    [stateRegister, border.state],
    ...units.map(({ stage }) => [stage.name, stage.gives] as const),
  ];
  const linksTo = (reader: string, reads: readonly Line[]): Link[] =>
    givers.flatMap(([giver, gives]) => {
      const shared = reads.filter((line) => gives.includes(line));
      const buses = [...new Set(shared.map(({ bus }) => bus))];
      return buses.map((bus): Link => [giver, reader, bus, shared.filter((line) => line.bus === bus).length]);
    });
  const undelayed = border.drivers.filter((line) => !delayed.includes(line));
  const links: Link[] = [
    ...units.flatMap(({ stage }) => linksTo(stage.name, readsOf(stage))),
    ...linksTo(stateRegister, border.next),
    ...linksTo(outputRegister, delayed),
    ...linksTo(OUTPUTS, undelayed),
    [outputRegister, OUTPUTS, 'Y', delayed.length],
  ];
  const byName = new Map(units.map((unit) => [unit.stage.name, unit]));
  const lutsIn = (name: string): number => {
    const unit = byName.get(name);
    return unit && 'network' in unit ? unit.network.luts.length : 0;
  };
  const registers = delayed.length > 0 ? [stateRegister, outputRegister] : [stateRegister];
  return diagramPart([...byName.keys()], registers, links, lutsIn, (name) => byName.get(name)?.size);
}

export function stateCodesPart({ states }: Machine, { codes }: Border): WorkingPart {
  const rows = states.map(({ name }, state) => [name, codes[state]]);
  return tablePart('State codes', ['State', 'Code Q'], rows);
}
