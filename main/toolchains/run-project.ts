// Runs a project's steps in its folder, and reads what they leave.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/formats/diagnostic.ts';
import { readReport, type Figures } from '../../core/reports/read-report.ts';
import { ifProcessEnds } from '../ending.ts';
import { prepareFolder, writeFiles } from '../files.ts';
import { requireRoom } from '../staged-files.ts';
import { cutOffReport, failedStep, failedTiming } from './faults.ts';
import { commandLine, type Project } from './project.ts';
import { inScratchFolder } from './scratch.ts';
import { ToolError, type ImplementControl, type Implementation, type RunStep } from './toolchain.ts';

const NO_FMAX = 'There is no Fmax: no path leads from a register to a register.';
const WRAPPED_FMAX = "The Fmax includes the paths from and to the wrapper's registers.";

function writeProject(folder: string, { files, results }: Project): void {
  writeFiles(
    files.map(({ name, text }) => ({ path: join(folder, name), text })),
    results.map((name) => join(folder, name)),
  );
}

/** Gives the whole log. */
async function runSteps(project: Project, run: RunStep, folder: string, control: ImplementControl): Promise<string> {
  let log = '';
  const record = (text: string): void => {
    log += text;
    if (control.onLog) for (const line of text.split(/\r?\n/).slice(0, -1)) control.onLog(line);
  };
  const programLogs: Record<string, string> = {};
  for (const step of project.plan.steps) {
    record(`$ ${commandLine(step)}\n`);
    const start = log.length;
    const exitCode = await run(step, folder, record, control.signal).finally(() => {
      const text = (programLogs[step.program] = (programLogs[step.program] ?? '') + log.slice(start));
      writeFiles([{ path: join(folder, `${step.program}.log`), text }]);
    });
    requireRoom(folder);
    if (exitCode !== 0)
      throw new ToolError(failedStep(step.program, exitCode, log.slice(start), project.toolchain.signs), log);
  }
  return log;
}

async function readFigures(folder: string, file: string, log: string): Promise<Figures> {
  const bytes = await readFile(join(folder, file)).catch(() => {
    throw new ToolError(cutOffReport(file, 'it was not written', log), log);
  });
  try {
    return readReport(bytes, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new ToolError(cutOffReport(file, error.diagnostics[0].message, bytes.toString()), log);
  }
}

function without(whole: Figures, part: Figures = {}): Figures {
  const figures = { ...whole };
  for (const key of ['luts', 'ffs', 'logicCells'] as const)
    if (figures[key] !== undefined) figures[key] -= part[key] ?? 0;
  return figures;
}

type Routed = Omit<Implementation, 'reproved'>;

async function runIn(folder: string, project: Project, run: RunStep, control: ImplementControl): Promise<Routed> {
  const { toolchain, job, plan } = project;
  const log = await runSteps(project, run, folder, control);
  const whole: Figures = {};
  for (const report of plan.reports) Object.assign(whole, await readFigures(folder, report, log));
  if (plan.bitstream && !existsSync(join(folder, plan.bitstream)))
    throw new ToolError(cutOffReport(plan.bitstream, 'it was not written', log), log);

  const { fmaxMHz, slackNs } = whole;
  // A constraint file may set its own clock, so the tool's verdict comes before a comparison with ours.
  const late = slackNs === undefined ? fmaxMHz !== undefined && fmaxMHz < job.clockMhz : slackNs < 0;
  const fmaxNotes = fmaxMHz === undefined ? [NO_FMAX] : plan.wrapper ? [WRAPPED_FMAX] : [];
  return {
    toolchain: toolchain.id,
    part: job.part,
    package: plan.package ?? job.package,
    clockMhz: job.clockMhz,
    placerSeed: job.placerSeed,
    figures: without(whole, plan.wrapper?.figures),
    pins: job.pinsFile ? 'constrained' : plan.wrapper ? 'wrapped' : 'out-of-context',
    wrapper: plan.wrapper,
    timingFault: late ? failedTiming(job.clockMhz, fmaxMHz, log, toolchain.signs.timing) : undefined,
    notes: [...(plan.notes ?? []), ...fmaxNotes],
    log,
  };
}

/** A built-in program takes its whole folder into memory, so it gets one that holds nothing else. */
function runApart(folder: string, project: Project, run: RunStep, control: ImplementControl): Promise<Routed> {
  return inScratchFolder(async (scratch) => {
    writeProject(scratch, project);
    try {
      return await runIn(scratch, project, run, control);
    } finally {
      const made = readdirSync(scratch, { withFileTypes: true }).filter((entry) => entry.isFile());
      writeFiles(made.map(({ name }) => ({ path: join(folder, name), text: readFileSync(join(scratch, name)) })));
    }
  });
}

export async function runProject(
  project: Project,
  run: RunStep,
  folder: string | undefined,
  control: ImplementControl,
): Promise<Routed> {
  if (folder === undefined)
    return inScratchFolder((scratch) => {
      writeProject(scratch, project);
      return runIn(scratch, project, run, control);
    });
  prepareFolder(folder);
  writeProject(folder, project);
  const bitstream = project.plan.bitstream && join(folder, project.plan.bitstream);
  // A bitstream that was cut short looks like any other, and must not reach a board.
  const dropBitstream = (): void => void (bitstream && rmSync(bitstream, { force: true }));
  const release = ifProcessEnds(dropBitstream);
  try {
    return {
      ...(await (project.toolchain.builtIn ? runApart : runIn)(resolve(folder), project, run, control)),
      bitstream,
    };
  } catch (error) {
    dropBitstream();
    throw error;
  } finally {
    release();
  }
}
