// iCE40 HX8K through the script and the commands of `implement`, but with one synthesis for all placer seeds, and
// without the bitstream.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readReport } from '../core/reports/read-report.ts';
import { ICE40 } from '../main/toolchains/ice40.ts';
import { resolveFlowOptions } from '../main/toolchains/options.ts';
import { DESIGN_FILE, type Plan } from '../main/toolchains/toolchain.ts';
import { execute } from './process.ts';
import { textbookVerilog, type Specimen } from './shared.ts';
import { untimed, type Workbench } from './workbench.ts';

/** As in baseline.mjs: Yosys's FSM extraction does not finish on every table. */
const YOSYS_LIMIT_MS = 120_000;

export interface Routed {
  readonly cells: number;
  /** Undefined if no path leads from a register to a register. */
  readonly fmaxMHz?: number;
}

/** One module on its way through the flow. No step is made twice. */
export class Flow {
  private readonly folder: string;
  private readonly plan: (placerSeed: number) => Plan;
  private readonly routes = new Map<number, Routed>();

  constructor(folder: string, verilog: string, top: string, mapped: boolean) {
    const { clockMhz } = resolveFlowOptions({});
    // Every benchmark machine has fewer ports than the package has pins, so none is listed for wrapping.
    const job = { verilog, top, mapped, ports: [], clock: 'clk', part: 'hx8k', package: 'ct256', clockMhz };
    this.folder = folder;
    this.plan = (placerSeed) => ICE40.plan({ ...job, placerSeed });
    for (const { name, text } of [...this.plan(1).files, { name: DESIGN_FILE, text: verilog }])
      writeFileSync(join(folder, name), text);
  }

  /** Whether Yosys finished in time. */
  async synthesise(): Promise<boolean> {
    const { program, args } = this.plan(1).steps[0];
    const { status, stderr } = await execute(program, ['-q', ...args], { cwd: this.folder, timeout: YOSYS_LIMIT_MS });
    if (status !== 0 && status !== null) throw new Error(`Yosys failed in ${this.folder}:\n${stderr.slice(-2000)}`);
    return status === 0;
  }

  async route(seed: number): Promise<Routed> {
    const known = this.routes.get(seed);
    if (known) return known;
    const { program, args } = this.plan(seed).steps[1];
    const words = args.filter((word, i) => word !== '--asc' && args[i - 1] !== '--asc');
    const { status, stderr } = await execute(program, words, { cwd: this.folder });
    if (status !== 0) throw new Error(`nextpnr failed in ${this.folder}:\n${stderr.slice(-2000)}`);
    const { logicCells, fmaxMHz } = readReport(stderr, 'nextpnr.log');
    if (logicCells === undefined) throw new Error(`nextpnr counted no cells in ${this.folder}`);
    const routed = { cells: logicCells, fmaxMHz };
    this.routes.set(seed, routed);
    return routed;
  }
}

export function deviceVerilog(folder: string, name: string): string {
  return readFileSync(join(folder, `${name}.ice40.v`), 'utf8');
}

/** Our netlist of a machine, from the folder of a run of `synth`. */
export async function ourFlow(bench: Workbench, group: string, folder: string, name: string): Promise<Flow> {
  const flow = new Flow(bench.subfolder(group, name), deviceVerilog(folder, name), name, true);
  if (!(await flow.synthesise())) throw new Error(`Yosys did not finish reading ${name}`);
  return flow;
}

export interface Textbook {
  readonly encoding: 'binary' | 'one-hot';
  readonly flow: Flow;
}

const textbookRuns = new Map<string, Textbook[]>();

/** A machine's textbook versions, synthesised once for all sections. */
export async function textbooks(bench: Workbench, { name, file }: Specimen): Promise<Textbook[]> {
  const known = textbookRuns.get(file);
  if (known) return known;
  const versions: Textbook[] = [];
  for (const encoding of ['binary', 'one-hot'] as const) {
    const verilog = await textbookVerilog(file, encoding === 'binary' ? 'none' : encoding);
    const flow = new Flow(bench.subfolder('textbook', `${name}.${encoding}`), verilog, 'top', false);
    if (await flow.synthesise()) versions.push({ encoding, flow });
    else if (encoding === 'binary') throw new Error(`Yosys did not finish on the textbook version of ${name}`);
  }
  textbookRuns.set(file, versions);
  return versions;
}

/** As `untimed` on the machines, but the largest begin first, so that no core waits long at the end. */
export async function largestFirst<Result>(
  { machines }: Workbench,
  work: (machine: Specimen, index: number) => Promise<Result>,
): Promise<Result[]> {
  const sizes = machines.map(({ file }) => statSync(file).size);
  const order = [...machines.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const results = await untimed(order, (index) => work(machines[index], index));
  return machines.map((_, index) => results[order.indexOf(index)]);
}
