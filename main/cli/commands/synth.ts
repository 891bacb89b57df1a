import type { Command } from 'commander';
import { designFiles } from '../../../core/explore/files.ts';
import { SYNTH_OPTIONS, type SynthOptions } from '../../../core/explore/options.ts';
import { baseName } from '../../../core/formats/findings.ts';
import { requireConsistent } from '../../../core/machine/check.ts';
import { prepareFolder } from '../../files.ts';
import { mapBounded } from '../../jobs/map-bounded.ts';
import { createSynthPool, JOBS_OPTION, synthesizeOn, type SynthPool } from '../../jobs/synth-pool.ts';
import { EXIT, NotBegun, reportFileFailure } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import { interruptSignal } from '../interrupt.ts';
import { addReadFlags, loadMachine, synthFlagValues, type ReadFlags } from '../machine-files.ts';
import { designFileNames, OutputPlan } from '../output-plan.ts';
import { ProgressDisplay } from '../progress.ts';
import { formatSummary, type Summary } from '../summary.ts';
import { printJson, printMessage, printResult } from '../terminal.ts';
import { formatWorking } from '../working.ts';

interface Flags extends ReadFlags {
  readonly target: string;
  readonly jobs: number;
  readonly out: string;
  readonly explain?: boolean;
}

/** What the files of one call share. */
interface Batch {
  readonly flags: Flags;
  readonly options: Partial<SynthOptions>;
  readonly pool: SynthPool;
  readonly plan: OutputPlan;
  readonly progress: ProgressDisplay;
  readonly signal: AbortSignal;
}

interface Done {
  readonly summary: Summary;
  readonly working: string;
  readonly json: object;
}

type Outcome = Done | { readonly file: string; readonly error: unknown };

export function define(command: Command): void {
  command.argument('<files...>', 'the machines');
  addFlags(command, [...SYNTH_OPTIONS, JOBS_OPTION]);
  command.option('-o, --out <folder>', 'where the files go', 'out');
  command.option('--explain', 'print how the methods reached their codes and blocks');
  addReadFlags(command);
  addJsonFlag(command);
}

async function synthesizeFile(file: string, { flags, options, pool, plan, progress, signal }: Batch): Promise<Done> {
  if (signal.aborted) throw new NotBegun('not begun before Ctrl-C');
  const name = baseName(file);
  const machine = await loadMachine(file, flags);
  requireConsistent(machine);
  plan.claim(file, designFileNames(name, flags.target));
  prepareFolder(flags.out);
  if (machine.pinout && !machine.pinout.reset && (options.reset ?? options.resetLevel))
    printMessage(`${file}: note: this module has no reset pin, so --reset and --reset-level change nothing`);

  progress.update(file, { fraction: 0 });
  const design = await synthesizeOn(pool, machine, options, {
    signal,
    onProgress: (now) => progress.update(file, now),
  });
  const { files, report } = designFiles(design, name);
  const paths = plan.deliver(file, name, files);
  if (report.retimed) printMessage(`${file}: note: ${report.retimed.note}`);
  // State names appear only inside the RTL; the others matter to whoever instantiates the circuit.
  if (report.renamings.some(({ kind }) => kind !== 'state'))
    printMessage(`${file}: note: some names had to change in the HDL; ${name}.report.json lists them`);
  const { cost, states, baselines } = design;
  return {
    summary: { name, cost, states, baselines, latency: report.latency },
    working: flags.explain ? formatWorking(name, design) : '',
    json: { file, ok: true, ...report, files: paths },
  };
}

async function outcomeOf(file: string, batch: Batch): Promise<Outcome> {
  const outcome = await synthesizeFile(file, batch).catch((error: unknown) => ({ file, error }));
  batch.progress.finish(file, 'summary' in outcome ? outcome.summary.cost : undefined);
  return outcome;
}

export async function run(command: Command): Promise<number> {
  const flags = command.opts<Flags>();
  const batch: Batch = {
    flags,
    options: synthFlagValues(command),
    pool: createSynthPool(flags.jobs),
    plan: new OutputPlan(flags.out, command.args),
    progress: new ProgressDisplay(command.args.length),
    signal: interruptSignal(),
  };
  const summaries: Summary[] = [];
  let exitCode: number = EXIT.done;
  const report = (outcome: Outcome): void => {
    if ('error' in outcome) exitCode = Math.max(exitCode, reportFileFailure(outcome.error, outcome.file, flags.json));
    else if (flags.json) printJson(outcome.json);
    else {
      if (outcome.working) printResult(`${outcome.working}\n`);
      summaries.push(outcome.summary);
    }
  };

  try {
    // While one machine waits for the last task of a round, the others keep the remaining workers busy.
    await mapBounded(command.args, flags.jobs + 1, (file) => outcomeOf(file, batch), report);
  } finally {
    batch.progress.close();
    await batch.pool.close();
  }
  if (summaries.length > 0)
    printResult(`${formatSummary(summaries)}\n\nProved against the specification, and written to ${flags.out}`);
  return exitCode;
}
