import type { Circuit } from '../circuit/circuit.ts';
import { targetCost, type Cost } from '../circuit/cost.ts';
import { blocksFor } from '../circuit/memory-cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { binaryCode } from '../encoding/plain.ts';
import type { OutputFile } from '../explore/files.ts';
import { writeMachine } from '../formats/formats.ts';
import { circuitHdl } from '../hdl/circuit-hdl.ts';
import { hexWord, memoryImages } from '../hdl/memory-images.ts';
import { nameUnit, type Unit } from '../hdl/unit.ts';
import { writeVerilogBench } from '../hdl/verilog-bench.ts';
import { VERILOG_NAMES } from '../hdl/verilog-names.ts';
import { writeVhdlBench } from '../hdl/vhdl-bench.ts';
import { VHDL_NAMES } from '../hdl/vhdl-names.ts';
import { templateDiagram } from '../structures/templates/frame.ts';
import { memoryBits, type Sizes } from '../structures/templates/kind.ts';
import { mirrored } from '../structures/words.ts';
import type { WorkingPart } from '../working.ts';
import { planReloads } from './bench.ts';
import { templateHardware } from './circuit.ts';
import type { Fit } from './fit.ts';
import { BUS, type PinUse, type Side } from './pins.ts';
import type { Program } from './program.ts';
import { checkTemplate, writeTemplate } from './template-file.ts';
import { addressMap, kindOf, type Template } from './template.ts';

export interface TemplateReport extends Cost {
  readonly name: string;
  readonly kind: string;
  readonly sizes: Sizes;
  readonly target: string;
  readonly latency: 0 | 1;
  /** The bits of one bank. */
  readonly programBits: number;
  readonly writePort: { readonly addressBits: number; readonly dataBits: number; readonly writes: number };
  /** `words` are those of one bank, the first of which is written at `base`. */
  readonly memories: readonly { name: string; base: number; words: number; width: number; blockRam: boolean }[];
  /** The machine that runs from power-up, if any. */
  readonly preloaded: string | null;
}

export interface ProgramReport extends Pick<Fit, 'limits' | 'split'> {
  readonly name: string;
  readonly template: string;
  readonly proven: true;
  readonly latency: 0 | 1;
  readonly inputs: readonly PinReport[];
  readonly outputs: readonly PinReport[];
  readonly codes: readonly { readonly state: string; readonly codes: readonly string[] }[];
  readonly writes: number;
}

type PinReport = Omit<PinUse, 'pin'> & { readonly pin: string };

const jsonText = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
const hex = (topFirst: string): string => hexWord(mirrored(topFirst));

/** To a bench, the write port is as much a stimulus as the machine's inputs. */
function unitsOf({ name }: Template, { inputs, outputs, clocking }: Circuit, stages: readonly string[]): Unit[] {
  const states = stages.map((stage) => ({ name: stage }));
  const outside = { name, file: name, inputs, outputs, states, reset: 0, transitions: [] };
  return [VERILOG_NAMES, VHDL_NAMES].map((rules) => nameUnit(rules, outside, clocking, name));
}

function benchFiles(stem: string, circuit: Circuit, ...plan: Parameters<typeof planReloads>): OutputFile[] {
  const { tour, stages } = planReloads(...plan);
  const [verilog, vhdl] = unitsOf(plan[0][0].template, circuit, stages);
  return [
    { name: `${stem}_tb.v`, text: writeVerilogBench(tour, verilog, circuit.latency) },
    { name: `${stem}_tb.vhd`, text: writeVhdlBench(tour, vhdl, circuit.latency) },
  ];
}

/** The block diagram, with both banks in each memory's size. */
export function templateWorking(template: Template): WorkingPart[] {
  const target = findTarget(template.target);
  const inBlocks = addressMap(template).memories.filter(({ name }) => template.blockRam.includes(name));
  const blocks = inBlocks.map((one) => [one.name, blocksFor(2 << one.addressBits, one.width, target).brams] as const);
  return [templateDiagram(kindOf(template), template.sizes, new Map(blocks), 2)];
}

/**
 * A template's file, circuit and report, and a bench that runs the programs in turn if there are any.
 * With `preload`, the first program runs from power-up.
 */
export function templateFiles(
  template: Template,
  programs: readonly Program[] = [],
  { preload = false }: { readonly preload?: boolean } = {},
): { files: OutputFile[]; report: TemplateReport } {
  checkTemplate(template);
  if (programs.some((program) => writeTemplate(program.template) !== writeTemplate(template)))
    throw new Error('A program was compiled for another template.');
  const { name, kind, sizes, latency } = template;
  const first = preload ? programs.at(0) : undefined;
  const { circuit } = templateHardware(template, first?.images);
  const target = findTarget(template.target);
  const { memories, addressBits, dataBits } = addressMap(template);
  const report: TemplateReport = {
    name,
    kind,
    sizes,
    target: target.id,
    ...targetCost(circuit, target),
    latency,
    programBits: memoryBits(kindOf(template), sizes),
    writePort: { addressBits, dataBits, writes: memories.reduce((sum, memory) => sum + 2 ** memory.addressBits, 0) },
    memories: memories.map((memory) => ({
      name: memory.name,
      base: memory.base,
      words: 2 ** memory.addressBits,
      width: memory.width,
      blockRam: template.blockRam.includes(memory.name),
    })),
    preloaded: first?.machine.name ?? null,
  };
  const files = [
    { name: `${name}.template.json`, text: writeTemplate(template) },
    ...circuitHdl(circuit, name, target),
    ...(programs.length > 0 ? benchFiles(name, circuit, programs, first ? 'first' : 'blank') : []),
    { name: `${name}.report.json`, text: jsonText(report) },
  ];
  return { files, report };
}

/** A program's images, load sequence and report, and a bench that loads it into its template's circuit. */
export function programFiles(
  program: Program,
  name: string = program.machine.name,
): { files: OutputFile[]; report: ProgramReport } {
  const { template, machine, limits, split, images, load } = program;
  const { addressBits } = addressMap(template);
  const pins = (side: Side): PinReport[] => program[side].map((use) => ({ ...use, pin: `${BUS[side]}[${use.pin}]` }));
  const report: ProgramReport = {
    name,
    template: template.name,
    proven: true,
    latency: template.latency,
    limits,
    split,
    inputs: pins('inputs'),
    outputs: pins('outputs'),
    codes: machine.states.map((state, i) => ({ state: state.name, codes: program.codes[i] })),
    writes: load.length,
  };
  const writes = load.map(({ address, data }) => ({ address: binaryCode(address, addressBits), data }));
  const files = [
    ...Object.entries(images).flatMap(([memory, words]) =>
      memoryImages(words.map(mirrored)).map(({ ending, text }) => ({ name: `${name}.${memory}${ending}`, text })),
    ),
    { name: `${name}.load.hex`, text: writes.map(({ address, data }) => `${hex(address + data)}\n`).join('') },
    {
      name: `${name}.load.csv`,
      text: `waddr,wdata\n${writes.map(({ address, data }) => `0x${hex(address)},0x${hex(data)}\n`).join('')}`,
    },
    ...benchFiles(`${name}.load`, templateHardware(template).circuit, [program], 'unknown'),
    ...(split.length > 0 ? [{ name: `${name}.split.kiss2`, text: writeMachine(machine, 'kiss2') }] : []),
    { name: `${name}.program.json`, text: jsonText(report) },
  ];
  return { files, report };
}
