import type { Circuit } from '../circuit/circuit.ts';
import { memoryWords } from '../circuit/memories.ts';
import { findTarget, isDevice } from '../circuit/targets.ts';
import { describeBehaviour } from '../hdl/behaviour.ts';
import { blifRenamings, writeBlif } from '../hdl/blif.ts';
import { writeDeviceVerilog } from '../hdl/device/verilog.ts';
import { memoryImages } from '../hdl/memory-images.ts';
import { Scope } from '../hdl/scope.ts';
import { planTour } from '../hdl/tour.ts';
import { renamingsOf, circuitUnit } from '../hdl/unit.ts';
import { writeVerilogBench } from '../hdl/verilog-bench.ts';
import { VERILOG_NAMES } from '../hdl/verilog-names.ts';
import { writeVerilogRtl } from '../hdl/verilog-rtl.ts';
import { writeVerilog } from '../hdl/verilog.ts';
import { writeVhdlBench } from '../hdl/vhdl-bench.ts';
import { VHDL_NAMES } from '../hdl/vhdl-names.ts';
import { writeVhdlRtl } from '../hdl/vhdl-rtl.ts';
import { writeVhdl } from '../hdl/vhdl.ts';
import type { Design } from './design.ts';
import { designReport, retimingNote, type Report } from './report.ts';

export interface OutputFile {
  readonly name: string;
  readonly text: string;
}

/** What follows NAME in the name of the file in a family's primitives: one ending, or none for a generic target. */
export function deviceEndings(target: string): string[] {
  return isDevice(findTarget(target)) ? [`.${target}.v`] : [];
}

/** BLIF has no memories, and no way to tell a structure's own ports from the machine's. */
function hasBlif({ memories = [], ownPorts }: Circuit): boolean {
  return memories.length === 0 && !ownPorts?.inputs && !ownPorts?.outputs;
}

/** The images of each memory, as `NAME.MEMORY.hex` and so on, and the structure's own files. */
function furtherFiles({ circuit, attachments = [] }: Design, name: string): OutputFile[] {
  // Names that suit VHDL suit any file system, even one that ignores case.
  const scope = new Scope(VHDL_NAMES, []);
  const images = (circuit.memories ?? []).flatMap((memory) => {
    const stem = scope.fresh(memory.name);
    return memoryImages(memoryWords(circuit, memory)).map(({ ending, text }) => ({
      ending: `.${stem}${ending}`,
      text,
    }));
  });
  const texts = new Map([...images, ...attachments].map(({ ending, text }) => [name + ending, text]));
  return [...texts].map(([file, text]) => ({ name: file, text }));
}

/** Every file of a design. `name` is their base name and, where it is legal, that of the top unit. */
export function designFiles(
  design: Design,
  name: string = design.machine.name,
): { files: OutputFile[]; report: Report } {
  const { machine, circuit, options, splitTransitions } = design;
  const note = splitTransitions === undefined ? undefined : retimingNote(splitTransitions);
  const [verilog, vhdl] = [VERILOG_NAMES, VHDL_NAMES].map((rules) => ({
    ...circuitUnit(rules, circuit, name, machine),
    note,
  }));
  const further = furtherFiles(design, name);
  const behaviour = describeBehaviour(machine, circuit, options.safe);
  const tour = planTour(machine, circuit.clocking.enable, options.seed);
  const renamings = renamingsOf(verilog, vhdl, hasBlif(circuit) ? blifRenamings(circuit, name) : []);
  const report = designReport(
    design,
    name,
    renamings,
    further.map((file) => file.name),
  );
  const target = findTarget(options.target);
  const files = [
    { name: `${name}.v`, text: writeVerilog(circuit, verilog, target) },
    { name: `${name}.vhd`, text: writeVhdl(circuit, vhdl, target) },
    { name: `${name}.rtl.v`, text: writeVerilogRtl(behaviour, verilog) },
    { name: `${name}.rtl.vhd`, text: writeVhdlRtl(behaviour, vhdl) },
    { name: `${name}_tb.v`, text: writeVerilogBench(tour, verilog, circuit.latency) },
    { name: `${name}_tb.vhd`, text: writeVhdlBench(tour, vhdl, circuit.latency) },
    ...(hasBlif(circuit) ? [{ name: `${name}.blif`, text: writeBlif(circuit, name) }] : []),
    ...(isDevice(target)
      ? [{ name: `${name}.${target.id}.v`, text: writeDeviceVerilog(circuit, verilog, target) }]
      : []),
    ...further,
    { name: `${name}.report.json`, text: `${JSON.stringify(report, null, 2)}\n` },
  ];
  return { files, report };
}
