import type { Command } from 'commander';
import { SYNTH_OPTIONS, type SynthOptions } from '../../../core/explore/options.ts';
import { InputError } from '../../../core/formats/diagnostic.ts';
import { counted } from '../../../core/formats/findings.ts';
import type { SchemeReport } from '../../../core/hierarchy/design/report.ts';
import { count } from '../../../core/method.ts';
import { JOBS_OPTION } from '../../jobs/synth-pool.ts';
import { ProjectError } from '../../project/errors.ts';
import { exportProject } from '../../project/export.ts';
import { withLibraries } from '../../project/import-libraries.ts';
import { sourcesAt } from '../../project/import-sources.ts';
import { importMachines } from '../../project/import.ts';
import { listProblems } from '../../project/problems.ts';
import { shareBrams } from '../../project/share-brams.ts';
import type { ProblemEntry } from '../../service/api-problems.ts';
import type { MachineEntry, Run } from '../../service/api.ts';
import type { OpenProject } from '../../service/open-project.ts';
import { Workspace } from '../../service/workspace.ts';
import { EXIT, reportFileFailure } from '../failure.ts';
import { addFlags, addJsonFlag, flagValues } from '../flags.ts';
import { interruptSignal } from '../interrupt.ts';
import { ProgressDisplay } from '../progress.ts';
import { formatStackSummary } from '../scheme-summary.ts';
import { formatSummary, type Summary } from '../summary.ts';
import { formatTable } from '../table.ts';
import { printJson, printMessage, printResult } from '../terminal.ts';

interface Flags {
  readonly json?: boolean;
  readonly jobs?: number;
  readonly shareBrams?: number;
  readonly out: string;
}

const SHARE_OPTION = count(
  'shareBrams',
  'Shared block RAMs',
  'block RAMs for all the machines together, each given where it saves the most cells',
  0,
  0,
  4096,
);

interface Call {
  readonly command: Command;
  readonly flags: Flags;
  readonly workspace: Workspace;
  readonly file: string;
  /** The arguments after the project. */
  readonly words: readonly string[];
}

/** Does a subcommand's work, and gives the exit code. */
type Action = (call: Call) => number | Promise<number>;

function tell({ json }: Flags, value: object, text: string): void {
  if (json) printJson(value);
  else printResult(text);
}

function create({ workspace, file, flags }: Call): number {
  const project = workspace.create(file).store.path;
  tell(flags, { project, ok: true }, `Created ${project}`);
  return EXIT.done;
}

async function importPaths({ workspace, file, words, flags }: Call): Promise<number> {
  const { store } = workspace.project(file);
  const sources = withLibraries(store, words.flatMap(sourcesAt), 'disk');
  const { added, refused, problems = [] } = await importMachines(store, workspace.workers.chores, sources);
  for (const { name, format } of added) tell(flags, { machine: name, ok: true, format }, `Imported ${name}`);
  for (const { name, kind } of problems) tell(flags, { problem: name, ok: true, kind }, `Imported ${name}`);
  const codes = refused.map(({ file, message, diagnostics }) =>
    reportFileFailure(diagnostics ? new InputError(diagnostics) : new Error(message), file, flags.json),
  );
  return Math.max(EXIT.done, ...codes);
}

function runJson({ status, stale, options, result, failure }: Run): object {
  return { status, stale, options, ...result, ...failure };
}

function printProblems(problems: readonly ProblemEntry[], { json }: Flags): void {
  const rows = problems.map(({ name, kind, latest }) => {
    const { status, stale, verdict } = latest ?? {};
    if (json) printJson({ problem: name, kind, latest: latest ? { status, stale, ...verdict } : null });
    if (!verdict) return [name, kind, 'none'];
    const best = `${verdict.best}${verdict.answer === 'sat' ? '' : ' or less'}`;
    return [name, kind, stale ? 'stale' : 'current', verdict.best === undefined ? verdict.answer : best];
  });
  if (!json && rows.length > 0) printResult(formatTable([['problem', 'kind', 'result', 'answer'], ...rows], 4));
}

function list({ workspace, file, flags }: Call): number {
  const problems = listProblems(workspace.project(file).store);
  const { machines } = workspace.project(file).info();
  const rows = machines.map(({ name, format, latest, libraryOf }) => {
    if (!latest?.result) return [name, format, libraryOf ? 'library' : 'none'];
    const { luts, ffs, depth } = latest.result;
    return [name, format, latest.stale ? 'stale' : 'current', luts, ffs, depth];
  });
  if (flags.json)
    for (const { name, format, latest } of machines)
      printJson({ machine: name, format, latest: latest ? runJson(latest) : null });
  else if (rows.length === 0) printMessage('The project has no machines; add some with `fsmforge project import`.');
  else printResult(formatTable([['machine', 'format', 'result', 'LUTs', 'registers', 'depth'], ...rows], 3));
  printProblems(problems, flags);
  return EXIT.done;
}

function chosenMachines(project: OpenProject, { file, words }: Call): readonly MachineEntry[] {
  const { machines } = project.info();
  if (machines.length === 0) throw new ProjectError(file, 'no-machines', 'the project is empty', 'import a machine');
  if (words.length === 0) return machines.filter(({ libraryOf }) => !libraryOf);
  return [...new Set(words)].map((word) => {
    const machine = machines.find(({ name }) => name === word);
    if (machine) return machine;
    throw new ProjectError(file, 'not-in-project', `there is no machine '${word}'`, 'see `fsmforge project list`');
  });
}

/** Only the flags that were typed: the others must not hide a machine's saved options. */
function typedOptions(command: Command): Partial<SynthOptions> {
  return flagValues(
    command,
    SYNTH_OPTIONS.filter(({ id }) => command.getOptionValueSource(id) === 'cli'),
  );
}

function reportRun(name: string, ended: Run, { json }: Flags): number {
  const { result, failure } = ended;
  if (json) printJson({ machine: name, ok: result !== undefined, ...runJson(ended) });
  if (result) return EXIT.done;
  if (failure?.diagnostics) return reportFileFailure(new InputError(failure.diagnostics), name, false);
  printMessage(`${name}: error: ${failure?.message ?? 'cancelled before it began'}`);
  return failure ? EXIT.internal : EXIT.interrupted;
}

/** Each machine's options from the flags, with its part of a shared budget. */
async function optionsOfEach(
  { workspace, file, flags, command }: Call,
  machines: readonly MachineEntry[],
  signal: AbortSignal,
): Promise<Partial<SynthOptions>[]> {
  const options = typedOptions(command);
  if (command.getOptionValueSource(SHARE_OPTION.id) !== 'cli') return machines.map(() => options);
  const brams = flags.shareBrams ?? 0;
  if (brams === 0) return machines.map(() => ({ ...options, maxBrams: 0 }));
  const names = new Map(machines.map(({ id, name }) => [id, `${name} (budgets)`]));
  const display = new ProgressDisplay(machines.length);
  const shares = await shareBrams(workspace.project(file).store, workspace.workers, {
    machines: [...names.keys()],
    brams,
    options,
    signal,
    onProgress: (machine, progress) => display.update(names.get(machine) as string, progress),
  }).finally(() => display.close());
  return shares.map(({ maxBrams }) => ({ ...options, maxBrams }));
}

async function runMachines(call: Call): Promise<number> {
  const { workspace, file, flags } = call;
  const project = workspace.project(file);
  const machines = chosenMachines(project, call);
  const signal = interruptSignal();
  const options = await optionsOfEach(call, machines, signal);
  if (signal.aborted) return EXIT.interrupted;
  const names = new Map(machines.map(({ id, name }) => [id, name]));
  const display = new ProgressDisplay(machines.length);
  workspace.subscribe((event) => {
    if (event.kind !== 'run' || event.run.status === 'queued') return;
    const { machine, progress, result } = event.run;
    if (progress) display.update(names.get(machine) as string, progress);
    else display.finish(names.get(machine) as string, result);
  });

  const summaries: Summary[] = [];
  const stacks: SchemeReport[] = [];
  let exitCode: number = EXIT.done;
  try {
    const started = machines.map(({ id, name }, at) => ({ name, ...project.runs.start(id, options[at]) }));
    signal.addEventListener('abort', () => started.forEach(({ run }) => project.runs.cancel(run.id)));
    for (const { name, ended } of started) {
      const run = await ended;
      exitCode = Math.max(exitCode, reportRun(name, run, flags));
      if (!run.result) continue;
      // The columns for memories are shown only where there are some.
      const cost = { ...run.result, memoryBits: run.result.memoryBits || undefined };
      const { baselines, scheme } = run.result;
      if (baselines) summaries.push({ name, cost, ...run.result, baselines });
      else if (scheme?.stack) {
        const { model: structure, marking, stack, cyclesPerOperation = 0 } = scheme;
        // These are all the parts of a report that its summary shows.
        stacks.push({ name, ...run.result, structure, marking, stack, cyclesPerOperation } as SchemeReport);
      }
    }
  } finally {
    display.close();
  }
  const tables = [
    summaries.length > 0 && formatSummary(summaries),
    stacks.length > 0 && formatStackSummary(stacks),
  ].filter(Boolean);
  if (tables.length > 0 && !flags.json)
    printResult([...tables, `Proved against the specification, and saved in ${file}`].join('\n\n'));
  return exitCode;
}

async function exportFiles({ workspace, file, flags }: Call): Promise<number> {
  const { files, leftOut } = await exportProject(workspace.project(file).store, workspace.workers.chores, flags.out);
  tell(
    flags,
    { project: file, ok: true, out: flags.out, files, leftOut },
    `Wrote ${counted(files, 'file')} to ${flags.out}`,
  );
  if (leftOut && !flags.json) printMessage(`Left out: ${leftOut}.`);
  return EXIT.done;
}

async function perform(command: Command, action: Action): Promise<number> {
  const flags = command.opts<Flags>();
  const [file, ...words] = command.args;
  const workspace = new Workspace(flags.jobs);
  let exitCode: number;
  try {
    exitCode = await action({ command, flags, workspace, file, words });
  } catch (error) {
    exitCode = reportFileFailure(error, file, flags.json);
  }
  await workspace.close();
  return exitCode;
}

export function define(command: Command, finish: (exitCode: number) => void): void {
  const add = (name: string, summary: string, action: Action): Command => {
    const subcommand = command.command(name).description(summary).argument('<project>', 'the .fsmproj file');
    addJsonFlag(subcommand);
    return subcommand.action(async () => finish(await perform(subcommand, action)));
  };
  add('create', 'make an empty project', create);
  add('import', 'add machines and problems to a project', importPaths).argument(
    '<paths...>',
    'their files, or folders of them',
  );
  add('list', 'show the machines and problems, and their latest results', list);
  const running = add('run', 'synthesise machines with their saved options, which flags override', runMachines);
  addFlags(running.argument('[machines...]', 'their names; all but the libraries, unless given'), [
    ...SYNTH_OPTIONS,
    SHARE_OPTION,
    JOBS_OPTION,
  ]);
  add('export', 'write a project as plain files', exportFiles).option('-o, --out <folder>', 'where they go', 'out');
}

/** Reached only without a known subcommand. */
export function run(command: Command): number {
  return command.help({ error: true });
}
