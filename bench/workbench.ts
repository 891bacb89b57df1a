import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { DECLINED } from '../core/encoding/encoder.ts';
import { mapBounded } from '../main/jobs/map-bounded.ts';
import { execute, runNode } from './process.ts';
import { judge, yosys, type Benchmark, type Specimen, type YosysRun } from './shared.ts';

/** The command line under test; FSMFORGE_BIN names another, such as an installed release. */
export const BIN = process.env.FSMFORGE_BIN ?? resolve(import.meta.dirname, '../dist/main/cli/bin.js');

export const LUT6_AREA = ['--target', 'lut6', '--goal', 'area'];
export const LUT4_QUICK = ['--target', 'lut4', '--goal', 'area', '--effort', 'low'];

/** Loaded into the measured process, whose peak resident size covers all its threads. */
const PEAK_MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(
  `import { isMainThread } from 'node:worker_threads';
   if (isMainThread) process.on('exit', () => console.error('peak KiB', process.resourceUsage().maxRSS));`,
)}`;

/** The part of a line of `synth --json` that the sections read. */
export interface SynthLine {
  readonly logicCells: number;
  readonly estimatedFmaxMHz?: number | null;
  readonly luts: number;
  readonly ffs: number;
  readonly depth: number;
  readonly states: number;
  readonly proven: boolean;
  readonly files: readonly string[];
}

export interface SynthRun {
  /** In the order of the machines. */
  readonly lines: readonly SynthLine[];
  readonly folder: string;
  readonly seconds: number;
  readonly peakBytes: number;
}

/** The machines under test and the runs made on them. A run that several sections need is made once. */
export class Workbench {
  readonly machines: readonly Benchmark[];
  /** Whether these are all the machines: goals for totals apply only then. */
  readonly complete: boolean;
  /** The states of the smaller generated controller; the larger has ten times as many. */
  readonly scaleStates: number;
  private readonly folder: string;
  private readonly synthRuns = new Map<string, SynthRun>();
  private yosysRuns?: YosysRun[];

  constructor(folder: string, machines: readonly Benchmark[], complete: boolean, scaleStates: number) {
    this.folder = folder;
    this.machines = machines;
    this.complete = complete;
    this.scaleStates = scaleStates;
  }

  subfolder(...names: string[]): string {
    const path = join(this.folder, ...names);
    mkdirSync(path, { recursive: true });
    return path;
  }

  save(group: string, name: string, kiss2: string): Specimen {
    const file = join(this.subfolder(group), `${name}.kiss2`);
    writeFileSync(file, kiss2);
    return { name, file };
  }

  /** One timed call of the built command line on all the given machines. */
  async synth(flags: readonly string[], machines: readonly Specimen[] = this.machines): Promise<SynthRun> {
    const words = ['synth', ...machines.map(({ file }) => file), ...flags, '--json'];
    const key = JSON.stringify(words);
    const known = this.synthRuns.get(key);
    if (known) return known;
    const folder = this.subfolder(`synth${this.synthRuns.size + 1}`);
    console.error(`  running synth ${flags.join(' ')} on ${machines.length} of the machines`);
    const { stdout, stderr, seconds } = await runNode(['--import', PEAK_MEMORY_PROBE, BIN, ...words, '--out', folder]);
    const lines = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as SynthLine);
    const run = { lines, folder, seconds, peakBytes: 1024 * Number(/^peak KiB (\d+)$/m.exec(stderr)?.[1]) };
    this.synthRuns.set(key, run);
    return run;
  }

  /** The peer for every time goal: the iCE40 flow on each machine, one at a time. */
  async yosysTimed(): Promise<YosysRun[]> {
    if (!this.yosysRuns) console.error('  running Yosys, one machine at a time');
    return (this.yosysRuns ??= await mapBounded(this.machines, 1, ({ file }) => yosys(file, 'ice40')));
  }
}

export type Attempt<Built> =
  (Built & { readonly ok: true }) | { readonly ok: false; readonly diagnostics?: readonly { readonly code: string }[] };

export function isDeclined(attempt: Attempt<unknown>): boolean {
  return !attempt.ok && attempt.diagnostics?.[0].code === DECLINED;
}

/** One untimed call of `synth` with a method that may decline some of the machines. */
export async function attemptEach<Built>(
  machines: readonly Specimen[],
  flags: readonly string[],
  folder: string,
): Promise<Attempt<Built>[]> {
  const words = ['synth', ...machines.map(({ file }) => file), ...flags, '--json', '--out', folder];
  const lines = (await execute(process.execPath, [BIN, ...words])).stdout.trim().split('\n');
  if (lines.length !== machines.length) throw new Error(`synth ${flags.join(' ')} did not answer for every machine`);
  return lines.map((line) => JSON.parse(line) as Attempt<Built>);
}

/** For checks whose time does not count: one on each core. */
export function untimed<Item, Result>(
  items: readonly Item[],
  check: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  return mapBounded([...items.entries()], availableParallelism(), ([index, item]) => check(item, index));
}

/** For each machine of a run, whether the judge proves its BLIF and counts the same LUTs. */
export function judgeRun({ folder, lines }: SynthRun, machines: readonly Specimen[]): Promise<boolean[]> {
  return untimed(machines, async ({ name, file }, i) => {
    const { verdict, luts } = await judge(file, join(folder, `${name}.blif`));
    return verdict === 'proven' && luts === lines[i].luts;
  });
}
