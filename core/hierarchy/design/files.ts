import { findTarget, isDevice } from '../../circuit/targets.ts';
import type { Design } from '../../explore/design.ts';
import { designFiles, type OutputFile } from '../../explore/files.ts';
import { benchSummary } from '../../hdl/bench.ts';
import { blifRenamings, writeBlif } from '../../hdl/blif.ts';
import { writeDeviceVerilog } from '../../hdl/device/verilog.ts';
import { circuitPorts, circuitUnit, renamingsOf, type Unit } from '../../hdl/unit.ts';
import { writeVerilogBench } from '../../hdl/verilog-bench.ts';
import { VERILOG_NAMES } from '../../hdl/verilog-names.ts';
import { writeVerilog } from '../../hdl/verilog.ts';
import { writeVhdlBench } from '../../hdl/vhdl-bench.ts';
import { VHDL_NAMES } from '../../hdl/vhdl-names.ts';
import { writeVhdl } from '../../hdl/vhdl.ts';
import { programFiles } from '../../programming/files.ts';
import type { Body } from '../models/bodies.ts';
import { isSchemeDesign, type SchemeDesign } from './design.ts';
import type { NamedReload } from './reload.ts';
import { schemeReport, type SchemeReport } from './report.ts';
import { planSchemeTour, type SchemeTour } from './tour.ts';

/** A stack machine's bench drives and checks its own ports too, and says how many of the moves it takes. */
function bench(write: typeof writeVerilogBench, tour: SchemeTour, unit: Unit, latency: 0 | 1): string {
  const [inputs, outputs] = [circuitPorts(unit, 'inputs'), circuitPorts(unit, 'outputs')];
  const whole = { ...unit, inputs, outputs, own: { inputs: [], outputs: [] } };
  const summary = `a self-checking bench that takes ${tour.transitions} of the ${tour.moves} transitions`;
  return write(tour, whole, latency).replace(benchSummary(unit), summary + (tour.overflows ? ', and overflows' : ''));
}

/** The images and the load sequence of each reloadable module, as `NAME.MODULE.load.hex` and so on. */
function bodyFiles(bodies: readonly Body[], name: string): OutputFile[] {
  return bodies.flatMap(({ stem, program }) =>
    programFiles(program, `${name}.${stem}`).files.filter((file) => /\.(hex|mem|coe|mif|csv)$/.test(file.name)),
  );
}

/**
 * Every file of a stack machine. `name` is their base name and, where it is legal, that of the top unit. The files of
 * a reload are `NAME.RELOAD.MODULE.*`.
 */
export function schemeFiles(
  design: SchemeDesign,
  name: string = design.machine.marked.scheme.name,
  reloads: readonly NamedReload[] = [],
): { files: OutputFile[]; report: SchemeReport } {
  const { circuit, options } = design;
  const { scheme, states } = design.machine.marked;
  const [verilog, vhdl] = [VERILOG_NAMES, VHDL_NAMES].map((rules) => ({
    ...circuitUnit(rules, circuit, name, { ...scheme, states: [] }),
    // Only the remarks of a bench name them.
    states: states.map((state) => state.name),
  }));
  const tour = planSchemeTour(design);
  const further = [
    bodyFiles(design.bodies, name),
    ...reloads.map((reload) => bodyFiles(reload.bodies, `${name}.${reload.name}`)),
  ].flat();
  const furtherFiles = further.map((file) => file.name);
  const hasBlif = !circuit.memories;
  const renamings = renamingsOf(verilog, vhdl, hasBlif ? blifRenamings(circuit, name) : []);
  const report = schemeReport(design, { name, tour, furtherFiles, reloads }, renamings);
  const target = findTarget(options.target);
  const files = [
    { name: `${name}.v`, text: writeVerilog(circuit, verilog, target) },
    { name: `${name}.vhd`, text: writeVhdl(circuit, vhdl, target) },
    { name: `${name}_tb.v`, text: bench(writeVerilogBench, tour, verilog, circuit.latency) },
    { name: `${name}_tb.vhd`, text: bench(writeVhdlBench, tour, vhdl, circuit.latency) },
    ...(isDevice(target)
      ? [{ name: `${name}.${target.id}.v`, text: writeDeviceVerilog(circuit, verilog, target) }]
      : []),
    ...(hasBlif ? [{ name: `${name}.blif`, text: writeBlif(circuit, name) }] : []),
    ...further,
    { name: `${name}.report.json`, text: `${JSON.stringify(report, null, 2)}\n` },
  ];
  return { files, report };
}

/** The files of a flat design or of a stack machine. */
export function anyDesignFiles(
  design: Design | SchemeDesign,
  name: string,
): ReturnType<typeof designFiles | typeof schemeFiles> {
  return isSchemeDesign(design) ? schemeFiles(design, name) : designFiles(design, name);
}
