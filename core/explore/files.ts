import { findTarget, isDevice } from '../circuit/targets.ts';
import { describeBehaviour } from '../hdl/behaviour.ts';
import { blifRenamings, writeBlif } from '../hdl/blif.ts';
import { writeDeviceVerilog } from '../hdl/device/verilog.ts';
import { planTour } from '../hdl/tour.ts';
import { nameUnit } from '../hdl/unit.ts';
import { writeVerilogBench } from '../hdl/verilog-bench.ts';
import { VERILOG_NAMES } from '../hdl/verilog-names.ts';
import { writeVerilogRtl } from '../hdl/verilog-rtl.ts';
import { writeVerilog } from '../hdl/verilog.ts';
import { writeVhdlBench } from '../hdl/vhdl-bench.ts';
import { VHDL_NAMES } from '../hdl/vhdl-names.ts';
import { writeVhdlRtl } from '../hdl/vhdl-rtl.ts';
import { writeVhdl } from '../hdl/vhdl.ts';
import type { Design } from './design.ts';
import { designReport, type Report } from './report.ts';

export interface OutputFile {
  readonly name: string;
  readonly text: string;
}

/** What follows NAME in the name of the file in a family's primitives: one ending, or none for a generic target. */
export function deviceEndings(target: string): string[] {
  return isDevice(findTarget(target)) ? [`.${target}.v`] : [];
}

/** Every file of a design. `name` is their base name and, where it is legal, that of the top unit. */
export function designFiles(
  design: Design,
  name: string = design.machine.name,
): { files: OutputFile[]; report: Report } {
  const { machine, circuit, options } = design;
  const verilog = nameUnit(VERILOG_NAMES, machine, circuit.clocking, name);
  const vhdl = nameUnit(VHDL_NAMES, machine, circuit.clocking, name);
  const behaviour = describeBehaviour(machine, circuit, options.safe);
  const tour = planTour(machine, circuit.clocking.enable, options.seed);
  const report = designReport(design, name, [
    ...verilog.scope.renamings.map((renaming) => ({ language: 'verilog' as const, ...renaming })),
    ...vhdl.scope.renamings.map((renaming) => ({ language: 'vhdl' as const, ...renaming })),
    ...blifRenamings(circuit, name).map((renaming) => ({ language: 'blif' as const, ...renaming })),
  ]);
  const target = findTarget(options.target);
  const files = [
    { name: `${name}.v`, text: writeVerilog(circuit, verilog) },
    { name: `${name}.vhd`, text: writeVhdl(circuit, vhdl) },
    { name: `${name}.rtl.v`, text: writeVerilogRtl(behaviour, verilog) },
    { name: `${name}.rtl.vhd`, text: writeVhdlRtl(behaviour, vhdl) },
    { name: `${name}_tb.v`, text: writeVerilogBench(tour, verilog, circuit.latency) },
    { name: `${name}_tb.vhd`, text: writeVhdlBench(tour, vhdl, circuit.latency) },
    { name: `${name}.blif`, text: writeBlif(circuit, name) },
    ...(isDevice(target)
      ? [{ name: `${name}.${target.id}.v`, text: writeDeviceVerilog(circuit, verilog, target) }]
      : []),
    { name: `${name}.report.json`, text: `${JSON.stringify(report, null, 2)}\n` },
  ];
  return { files, report };
}
