// The files that `accelerator build` writes.
import type { OutputFile } from '../explore/files.ts';
import type { Module } from '../rtl/module.ts';
import { rtlVerilog } from '../rtl/verilog.ts';
import { rtlVhdl } from '../rtl/vhdl.ts';
import { formulaOf } from '../solvers/formula.ts';
import { hex } from './bytes.ts';
import { programCommands } from './matrix/control.ts';
import { coprocessor, type CoprocessorSize } from './matrix/coprocessor.ts';
import { PROGRAM_SOURCES, type ProgramId } from './matrix/programs.ts';
import { MeteredLink, modelLink } from './metered-link.ts';
import { verilogReplay, vhdlReplay, type Exchange } from './replay-bench.ts';
import { uartTop, type SerialLine } from './uart/top.ts';

export function unitFiles(stem: string, unit: Module, line?: SerialLine): OutputFile[] {
  const both = (name: string, top: Module): OutputFile[] => [
    { name: `${name}.v`, text: rtlVerilog(top) },
    { name: `${name}.vhd`, text: rtlVhdl(top) },
  ];
  return [...both(stem, unit), ...(line ? both(`${stem}.uart`, uartTop(unit, line)) : [])];
}

/** None without an exchange, as such a bench could not fail. */
export function benchFiles(stem: string, exchanges: readonly Exchange[], cycles: number): OutputFile[] {
  if (exchanges.length === 0) return [];
  return [
    { name: `${stem}_tb.v`, text: verilogReplay('accelerator', exchanges, cycles) },
    { name: `${stem}_tb.vhd`, text: vhdlReplay('accelerator', exchanges, cycles) },
  ];
}

/** A program's source, and the commands that load it, one a line. */
function programFiles(stem: string, id: ProgramId): OutputFile[] {
  const lines = programCommands(id).map((bytes) => Array.from(bytes, hex).join(' '));
  return [
    { name: `${stem}.${id}.fsm`, text: PROGRAM_SOURCES[id] },
    { name: `${stem}.${id}.hex`, text: `${lines.join('\n')}\n` },
  ];
}

/** The co-processor, its programs, and a bench that runs each on a ring of five, which no reduction solves. */
export async function coprocessorFiles(
  stem: string,
  size: Partial<CoprocessorSize>,
  line?: SerialLine,
): Promise<OutputFile[]> {
  const unit = coprocessor(size);
  const link = new MeteredLink(modelLink(unit.model()));
  const ring = [0, 1, 2, 3, 4].map((at) => [at, (at + 1) % 5] as const);
  const differing = ring.flatMap(([a, b]) => [1, -1].map((sign) => [sign * (a + 1), sign * (b + 1)]));
  const runs = [
    await unit.solve(formulaOf(differing), link),
    await unit.solve(formulaOf(differing.slice(1)), link),
    await unit.cover({ columns: 5, rows: ring }, link),
    await unit.colour({ vertices: 5, edges: ring }, link),
  ];
  const cycles = runs.reduce((sum, run) => sum + run.cycles, 0);
  return [
    ...unitFiles(stem, unit.rtl(), line),
    ...benchFiles(stem, link.transcript, cycles),
    ...(Object.keys(PROGRAM_SOURCES) as ProgramId[]).flatMap((id) => programFiles(stem, id)),
  ];
}
