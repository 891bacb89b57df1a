import type { Command } from 'commander';
import type { Cost } from '../../../core/circuit/cost.ts';
import type { Design } from '../../../core/explore/design.ts';
import { designFiles } from '../../../core/explore/files.ts';
import { SYNTH_OPTIONS, type SynthOptions } from '../../../core/explore/options.ts';
import { baseName } from '../../../core/formats/findings.ts';
import type { MachineOrScheme } from '../../../core/formats/fsm/reader.ts';
import type { SchemeReport } from '../../../core/hierarchy/design/report.ts';
import { requireConsistent } from '../../../core/machine/check.ts';
import { OptionError } from '../../../core/method.ts';
import { foldedName, prepareFolder } from '../../files.ts';
import { mapBounded } from '../../jobs/map-bounded.ts';
import { createSharedPool, type SchemePool } from '../../jobs/scheme-pool.ts';
import { JOBS_OPTION, synthesizeOn, type JobControl, type SynthPool } from '../../jobs/synth-pool.ts';
import { EXIT, NotBegun, reportFileFailure } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import { interruptSignal } from '../interrupt.ts';
import { addReadFlags, loadMachineOrScheme, synthFlagValues, type ReadFlags } from '../machine-files.ts';
import { designFileNames, OutputPlan } from '../output-plan.ts';
import { ProgressDisplay } from '../progress.ts';
import { formatStackSummary, formatStackWorking } from '../scheme-summary.ts';
import type { StackResult } from '../scheme-synth.ts';
import { formatSummary, type Summary } from '../summary.ts';
import { printJson, printMessage, printResult } from '../terminal.ts';
import { formatWorking } from '../working.ts';

interface Flags extends ReadFlags {
  readonly target: string;
  readonly jobs: number;
  readonly out: string;
  readonly explain?: boolean;
  readonly reload?: readonly string[];
}

/** What the files of one call share. */
interface Batch {
  readonly flags: Flags;
  readonly options: Partial<SynthOptions>;
  readonly pool: SynthPool & SchemePool;
  readonly plan: OutputPlan;
  readonly progress: ProgressDisplay;
  readonly signal: AbortSignal;
}

interface Done {
  readonly cost: Cost;
  readonly summary: Summary | SchemeReport;
  readonly working: string;
  readonly json: object;
}

type Outcome = Done | { readonly file: string; readonly error: unknown };

export function define(command: Command): void {
  command.argument('<files...>', 'the machines or graph-schemes');
  addFlags(command, [...SYNTH_OPTIONS, JOBS_OPTION]);
  command.option('-o, --out <folder>', 'where the files go', 'out');
  command.option('--explain', 'print how the methods reached their codes and blocks');
  command.option(
    '--reload <file>',
    'also write what loads the reloadable modules of this copy of the graph-scheme; may be repeated',
    (file: string, earlier?: string[]) => [...(earlier ?? []), file],
  );
  addReadFlags(command);
  addJsonFlag(command);
}

async function designOf(file: string, reading: MachineOrScheme, batch: Batch): Promise<Design | StackResult> {
  const { flags, options, pool, progress, signal } = batch;
  progress.update(file, { fraction: 0 });
  const control: JobControl = { signal, onProgress: (now) => progress.update(file, now) };
  if (reading.kind === 'machine') return synthesizeOn(pool, reading.machine, options, control);
  const { synthesizeSchemeFile } = await import('../scheme-synth.ts');
  return synthesizeSchemeFile(reading.scheme, { name: baseName(file), flags, options, pool, control });
}

async function synthesizeFile(file: string, batch: Batch): Promise<Done> {
  const { flags, options, plan, signal } = batch;
  if (signal.aborted) throw new NotBegun('not begun before Ctrl-C');
  const name = baseName(file);
  const reading = await loadMachineOrScheme(file, flags);
  if (reading.kind === 'machine') {
    if (flags.reload) throw new OptionError(`--reload needs a graph-scheme, and ${file} is a flat machine`);
    requireConsistent(reading.machine);
  }
  plan.claim(file, designFileNames(name, flags.target));
  prepareFolder(flags.out);
  const { pinout } = reading.kind === 'machine' ? reading.machine : reading.scheme;
  if (pinout && !pinout.reset && (options.reset ?? options.resetLevel))
    printMessage(`${file}: note: this module has no reset pin, so --reset and --reset-level change nothing`);

  const result = await designOf(file, reading, batch);
  const { files, report } = 'report' in result ? result : designFiles(result, name);
  const json = { file, ok: true, ...report, files: plan.deliver(file, name, files) };
  if ('retimed' in report && report.retimed) printMessage(`${file}: note: ${report.retimed.note}`);
  // State names appear only inside the RTL; the others matter to whoever instantiates the circuit.
  if (report.renamings.some(({ kind }) => kind !== 'state'))
    printMessage(`${file}: note: some names had to change in the HDL; ${name}.report.json lists them`);
  if ('report' in result) {
    const working = flags.explain ? formatStackWorking(name, result.design) : '';
    return { cost: result.design.cost, summary: result.report, working, json };
  }
  const { cost, states, baselines } = result;
  const summary = { name, cost, states, baselines, latency: report.latency };
  return { cost, summary, working: flags.explain ? formatWorking(name, result) : '', json };
}

async function outcomeOf(file: string, batch: Batch): Promise<Outcome> {
  const outcome = await synthesizeFile(file, batch).catch((error: unknown) => ({ file, error }));
  batch.progress.finish(file, 'cost' in outcome ? outcome.cost : undefined);
  return outcome;
}

export async function run(command: Command): Promise<number> {
  const flags = command.opts<Flags>();
  const reloads = (flags.reload ?? []).map((file) => foldedName(baseName(file)));
  if (reloads.length > 0 && command.args.length > 1) throw new OptionError('--reload takes one graph-scheme at a time');
  if (new Set(reloads).size < reloads.length) throw new OptionError('the files of --reload need different names');
  const batch: Batch = {
    flags,
    options: synthFlagValues(command),
    pool: createSharedPool(flags.jobs),
    plan: new OutputPlan(flags.out, command.args),
    progress: new ProgressDisplay(command.args.length),
    signal: interruptSignal(),
  };
  const summaries: Summary[] = [];
  const stackMachines: SchemeReport[] = [];
  let exitCode: number = EXIT.done;
  const report = (outcome: Outcome): void => {
    if ('error' in outcome) exitCode = Math.max(exitCode, reportFileFailure(outcome.error, outcome.file, flags.json));
    else if (flags.json) printJson(outcome.json);
    else {
      if (outcome.working) printResult(`${outcome.working}\n`);
      if ('stack' in outcome.summary) stackMachines.push(outcome.summary);
      else summaries.push(outcome.summary);
    }
  };

  try {
    // While one machine waits for the last task of a round, the others keep the remaining workers busy.
    await mapBounded(command.args, flags.jobs + 1, (file) => outcomeOf(file, batch), report);
  } finally {
    batch.progress.close();
    await batch.pool.close();
  }
  const tables = [
    ...(summaries.length > 0 ? [formatSummary(summaries)] : []),
    ...(stackMachines.length > 0 ? [formatStackSummary(stackMachines)] : []),
  ];
  if (tables.length > 0)
    printResult(`${tables.join('\n\n')}\n\nProved against the specification, and written to ${flags.out}`);
  return exitCode;
}
