import { Option, type Command } from 'commander';
import { join } from 'node:path';
import { TARGETS } from '../../../core/circuit/targets.ts';
import { SYNTH_OPTIONS, type SynthOptions } from '../../../core/explore/options.ts';
import { baseName } from '../../../core/formats/findings.ts';
import { isSchemeDesign } from '../../../core/hierarchy/design/design.ts';
import { synthesizeScheme } from '../../../core/hierarchy/design/synthesize.ts';
import { requireConsistent } from '../../../core/machine/check.ts';
import { prepareFolder } from '../../files.ts';
import { createSharedPool, type SchemePool } from '../../jobs/scheme-pool.ts';
import { asJob, JOBS_OPTION, synthesizeOn, type JobControl } from '../../jobs/synth-pool.ts';
import { checkFlow, exportProject, implement, requireReproof, TOOLCHAINS } from '../../toolchains/implement.ts';
import { FLOW_OPTIONS } from '../../toolchains/options.ts';
import { withinRouteLimit } from '../../toolchains/route-limit.ts';
import { designSource, requireTextbookVersion, type AnyDesign } from '../../toolchains/sources.ts';
import { formatFault, type FlowOptions, type ImplementRequest } from '../../toolchains/toolchain.ts';
import { EXIT, NotBegun, reportFileFailure } from '../failure.ts';
import { addFlags, addJsonFlag, flagValues } from '../flags.ts';
import { formatImplementation, type Routed } from '../implementation.ts';
import { interruptSignal } from '../interrupt.ts';
import { addReadFlags, loadMachineOrScheme, synthFlagValues, type ReadFlags } from '../machine-files.ts';
import { OutputPlan } from '../output-plan.ts';
import { ProgressDisplay } from '../progress.ts';
import { hasLiveLine, printJson, printMessage, printResult, showStatus } from '../terminal.ts';
import { writeOutputs } from '../write-outputs.ts';

interface Flags extends ReadFlags {
  readonly jobs: number;
  readonly out: string;
  readonly export?: boolean;
  readonly compare?: boolean;
  readonly log?: boolean;
}

type Request = ImplementRequest & { readonly folder: string };

const DEVICES = TARGETS.filter(({ device }) => device);
const DEVICE_OPTIONS = SYNTH_OPTIONS.map((spec) =>
  spec.id === 'target' && spec.kind === 'choice'
    ? { ...spec, help: 'the device family', default: 'ice40', choices: DEVICES }
    : spec,
);

export function define(command: Command): void {
  command.argument('<file>', 'the machine or graph-scheme');
  addFlags(command, [...DEVICE_OPTIONS, JOBS_OPTION, ...FLOW_OPTIONS]);
  command.option('--compare', 'do the same with the textbook version of the machine');
  command.option('--export', 'write a ready project, and do not run it');
  command.addOption(new Option('--log', "show the tools' whole log on stderr as it comes").conflicts('export'));
  command.option('-o, --out <folder>', 'where the project folders go', 'out');
  addReadFlags(command);
  addJsonFlag(command);
}

/** A named toolchain implies its target. */
function targetOf(command: Command, toolchain: string): string {
  const implied = TOOLCHAINS.find(({ id }) => id === toolchain)?.target;
  return implied && command.getOptionValueSource('target') === 'default'
    ? implied
    : command.opts<SynthOptions>().target;
}

async function search(
  file: string,
  options: Partial<SynthOptions>,
  flags: Flags,
  signal: AbortSignal,
): Promise<AnyDesign> {
  const reading = await loadMachineOrScheme(file, flags);
  if (reading.kind === 'machine') requireConsistent(reading.machine);
  prepareFolder(flags.out);
  const pool = createSharedPool(flags.jobs);
  const progress = new ProgressDisplay(1);
  try {
    progress.update(file, { fraction: 0 });
    const control: JobControl = { signal, onProgress: (now) => progress.update(file, now) };
    const design = await (reading.kind === 'machine'
      ? synthesizeOn(pool, reading.machine, options, control)
      : asJob(pool as SchemePool, control, (tasks) => synthesizeScheme(reading.scheme, options, tasks)));
    signal.throwIfAborted();
    progress.finish(file, design.cost);
    return design;
  } finally {
    progress.close();
    await pool.close();
  }
}

async function exportAll(
  file: string,
  design: AnyDesign,
  requests: Request[],
  results: readonly string[],
  flags: Flags,
  signal: AbortSignal,
): Promise<number> {
  const [{ name, toolchain, toolPath, routeLimit = 0 }] = requests;
  if (!isSchemeDesign(design))
    await withinRouteLimit(routeLimit, { signal }, (limited) =>
      requireReproof(design, designSource(design, name).verilog, toolPath, limited.signal),
    );
  const files = requests.flatMap((request) =>
    exportProject(design, request).map(({ name, text }) => ({ path: join(request.folder, name), text })),
  );
  writeOutputs(
    files,
    requests.flatMap(({ folder }) => results.map((result) => join(folder, result))),
  );
  if (flags.json)
    printJson({ file, ok: true, name, toolchain, estimate: design.cost, files: files.map(({ path }) => path) });
  else for (const { folder } of requests) printResult(`Written to ${folder}; run.sh or run.bat there runs the flow`);
  return EXIT.done;
}

async function runAll(
  file: string,
  design: AnyDesign,
  requests: Request[],
  flags: Flags,
  signal: AbortSignal,
): Promise<number> {
  const onLog = (line: string): void => {
    if (flags.log || line.startsWith('$ ')) printMessage(line);
    else if (hasLiveLine() && line.trim() !== '') showStatus(line);
  };
  const results: Routed[] = [];
  for (const request of requests) {
    const result = await implement(design, request, { signal, onLog });
    results.push({ ...result, log: undefined, folder: request.folder });
  }
  const [ours, textbook] = results;
  const { name } = requests[0];
  if (flags.json) printJson({ file, ok: !ours.timingFault, name, estimate: design.cost, ...ours, textbook });
  else printResult(formatImplementation(design.cost, ours, textbook));
  if (!ours.timingFault) return EXIT.done;
  printMessage(`${file}: error: ${formatFault(ours.timingFault)}`);
  return EXIT.tool;
}

export async function run(command: Command): Promise<number> {
  const [file] = command.args;
  const flags = command.opts<Flags>();
  const signal = interruptSignal('Stopping.');
  try {
    const flow = flagValues<FlowOptions>(command, FLOW_OPTIONS);
    const options = { ...synthFlagValues(command), target: targetOf(command, flow.toolchain) };
    const { toolchain, files, results } = checkFlow(options.target, flow, !flags.export);
    const name = baseName(file);
    const versions = flags.compare ? (['optimised', 'textbook'] as const) : (['optimised'] as const);
    const requests = versions.map((version): Request => {
      const folder = join(flags.out, `${name}.${toolchain}${version === 'textbook' ? '.textbook' : ''}`);
      new OutputPlan(folder, [file]).claim(file, [...files, ...results]);
      return { ...flow, toolchain, name, version, folder };
    });
    const design = await search(file, options, flags, signal);
    // A design that lacks this version is refused before any tool runs.
    if (flags.compare) requireTextbookVersion(design);
    if (flags.export) return await exportAll(file, design, requests, results, flags, signal);
    return await runAll(file, design, requests, flags, signal);
  } catch (error) {
    return reportFileFailure(signal.aborted ? new NotBegun('stopped by Ctrl-C') : error, file, flags.json);
  }
}
