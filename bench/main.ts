import { Command } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { formatTable } from '../main/cli/table.ts';
import { onPath } from '../scripts/on-path.ts';
import type { Goal, Section } from './section.ts';
import { accelerators, acceleratorRtl } from './sections/accelerators.ts';
import { lut4, lut6 } from './sections/area.ts';
import { brams } from './sections/brams.ts';
import { matrixCoprocessor } from './sections/coprocessor.ts';
import { device } from './sections/device.ts';
import { disguised } from './sections/disguised.ts';
import { fmax } from './sections/fmax.ts';
import { hdl } from './sections/hdl.ts';
import { imported } from './sections/import.ts';
import { jobs } from './sections/jobs.ts';
import { judged } from './sections/judge.ts';
import { killsSynth } from './sections/kills-synth.ts';
import { kills } from './sections/kills.ts';
import { inference, memories } from './sections/memories.ts';
import { methods } from './sections/methods.ts';
import { minimize } from './sections/minimize.ts';
import { moves } from './sections/moves.ts';
import { pipelines } from './sections/pipelines.ts';
import { randomOptions } from './sections/random-options.ts';
import { readers } from './sections/readers.ts';
import { sat } from './sections/sat.ts';
import { scale } from './sections/scale.ts';
import { schemes } from './sections/schemes.ts';
import { published, trials } from './sections/search.ts';
import { unseen } from './sections/unseen.ts';
import { workbench } from './sections/workbench.ts';
import { readBenchmarks, SHARED } from './shared.ts';
import { Workbench } from './workbench.ts';

const SECTIONS: readonly Section[] = [
  lut6,
  lut4,
  judged,
  minimize,
  scale,
  jobs,
  hdl,
  disguised,
  ...trials,
  published,
  unseen,
  methods,
  moves,
  device,
  fmax,
  imported,
  workbench,
  brams,
  memories,
  inference,
  schemes,
  sat,
  matrixCoprocessor,
  pipelines,
  accelerators,
  acceleratorRtl,
  randomOptions,
  readers,
  kills,
  killsSynth,
];

const program = new Command('npm run bench --')
  .description('Measures the built product against its goals. Exits 1 if one is missed.')
  .argument('[sections...]', 'the sections to run; all unless given')
  .option('--machines <names>', 'only these benchmark machines, with commas between them')
  .option(
    '--scale-states <n>',
    'the states of the smaller generated controller; the larger has ten times as many',
    '200',
  )
  .option('--keep <folder>', 'work in this folder and keep its files')
  .addHelpText(
    'after',
    `\nSections:\n${formatTable(
      SECTIONS.map(({ id, title }) => [`  ${id}`, title]),
      2,
    )}`,
  )
  .parse();
const flags = program.opts<{ machines?: string; scaleStates: string; keep?: string }>();
const refuse = (message: string): never => program.error(`error: ${message}`, { exitCode: 2 });

/** The wanted rows of a table, or all if none is named. */
function select<Row>(rows: readonly Row[], nameOf: (row: Row) => string, wanted: readonly string[]): Row[] {
  const names = rows.map(nameOf);
  for (const name of wanted)
    if (!names.includes(name)) refuse(`unknown name '${name}'; choose from ${names.join(', ')}`);
  return rows.filter((row) => wanted.length === 0 || wanted.includes(nameOf(row)));
}

function goalTable(goals: readonly Goal[]): string {
  const verdict = (met: boolean | undefined): string => (met === undefined ? '-' : met ? 'yes' : 'NO');
  const rows = goals.map(({ what, goal, measured, met }) => [what, goal, measured, verdict(met)]);
  return formatTable([['what', 'goal', 'measured', 'met'], ...rows], 4);
}

/** Prints a section's table and goals. One that cannot run counts as a missed goal, and the others go on. */
async function runSection(section: Section, bench: Workbench): Promise<readonly Goal[]> {
  console.log(`\n## ${section.id}: ${section.title}\n`);
  try {
    const missing = section.needs.filter((tool) => !onPath(tool));
    if (missing.length > 0) throw new Error(`This section needs ${missing.join(', ')}.`);
    const start = performance.now();
    const { table, goals } = await section.run(bench);
    console.log(formatTable(table));
    if (goals.length > 0) console.log(`\n${goalTable(goals)}`);
    console.error(`  ${section.id} took ${Math.round((performance.now() - start) / 1000)} s`);
    return goals;
  } catch (error) {
    console.log((error as Error).message);
    return [{ what: section.id, goal: 'runs', measured: 'did not run', met: false }];
  }
}

const benchmarks = readBenchmarks();
if (benchmarks.length === 0) refuse(`the benchmark needs the machines and tools in ${SHARED}; see docs/benchmarks.md`);
if (!/^[1-9]\d*$/.test(flags.scaleStates)) refuse('--scale-states must be a whole number above 0');
const machines = select(benchmarks, ({ name }) => name, flags.machines?.split(',') ?? []);
const sections = select(SECTIONS, ({ id }) => id, program.args);

const folder = flags.keep ? resolve(flags.keep) : mkdtempSync(join(tmpdir(), 'fsmforge-bench-'));
const bench = new Workbench(folder, machines, machines.length === benchmarks.length, Number(flags.scaleStates));
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);

const goals: Goal[] = [];
for (const section of sections) goals.push(...(await runSection(section, bench)));
if (!flags.keep) rmSync(folder, { recursive: true });

const missed = goals.filter(({ met }) => met === false);
console.log(`\n## Goals\n\n${goals.filter(({ met }) => met).length} met, ${missed.length} missed`);
if (missed.length > 0) console.log(`\n${goalTable(missed)}`);
if (!bench.complete) console.log('\nGoals for totals apply only to a run on all machines.');
if (missed.length > 0) process.exitCode = 1;
