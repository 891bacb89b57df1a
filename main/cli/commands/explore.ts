import type { Command } from 'commander';
import type { Cost } from '../../../core/circuit/cost.ts';
import type { Design } from '../../../core/explore/design.ts';
import type { Exploration } from '../../../core/explore/explore.ts';
import { designFiles } from '../../../core/explore/files.ts';
import { SYNTH_OPTIONS } from '../../../core/explore/options.ts';
import type { Report } from '../../../core/explore/report.ts';
import { baseName } from '../../../core/formats/findings.ts';
import { STACK_MODELS } from '../../../core/hierarchy/models/models.ts';
import { prepareFolder } from '../../files.ts';
import { createSynthPool, exploreOn, JOBS_OPTION } from '../../jobs/synth-pool.ts';
import { attempt, EXIT } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import { deliverFront, type FrontDesign } from '../front-files.ts';
import { interruptSignal } from '../interrupt.ts';
import { addReadFlags, flatMachine, loadMachineOrScheme, synthFlagValues, type ReadFlags } from '../machine-files.ts';
import { ProgressDisplay } from '../progress.ts';
import { formatTable } from '../table.ts';
import { printJson, printResult } from '../terminal.ts';

interface Flags extends ReadFlags {
  readonly structure: string;
  readonly jobs: number;
  readonly out?: string;
}

export function define(command: Command): void {
  command.argument('<file>', 'the machine or graph-scheme');
  addFlags(command, [...SYNTH_OPTIONS.filter(({ id }) => id !== 'goal'), JOBS_OPTION]);
  command.option(
    '-o, --out <folder>',
    "write each design's files into a folder of this one: depthN, depthN-bramsM or MODEL-MARKING",
  );
  addReadFlags(command);
  addJsonFlag(command);
}

function frontDesign(design: Design, file: string): FrontDesign<Report> {
  const { depth, brams } = design.cost;
  return { folder: `depth${depth}${brams ? `-brams${brams}` : ''}`, ...designFiles(design, baseName(file)) };
}

function formatExploration(front: readonly Report[], entries: Exploration['entries']): string {
  const size = (cost: Cost | undefined): string => (cost ? `${cost.logicCells} / ${cost.depth}` : 'declined');
  const methods = formatTable(
    [
      ['encoding', 'structure', 'first network', 'minimised', 'first cells / depth', 'best cells / depth'],
      ...entries.map((entry) => [
        entry.encoding,
        entry.structure,
        entry.mapping,
        entry.minimised ? 'yes' : 'no',
        size(entry.first),
        size(entry.best),
      ]),
    ],
    4,
  );
  const designs = formatTable(
    [
      ['begun from', 'structure', 'depth', 'cells', 'LUTs', 'registers', 'blocks', 'memory bits', 'latency'],
      ...front.map((report) => [
        report.start,
        report.structure,
        report.depth,
        report.logicCells,
        report.luts,
        report.ffs,
        report.brams,
        report.memoryBits,
        report.latency,
      ]),
    ],
    2,
  );
  const reasons = formatTable(entries.flatMap(({ declined }) => (declined ? [[declined]] : [])));
  return [methods, reasons, 'The front, each design proved:', designs].filter(Boolean).join('\n\n');
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const flags = command.opts<Flags>();
  return attempt(file, flags.json, async () => {
    const reading = await loadMachineOrScheme(file, flags);
    if (flags.out !== undefined) prepareFolder(flags.out);
    // A flat structure that is asked for by name is explored as for any machine.
    if (reading.kind === 'scheme' && ['auto', ...STACK_MODELS.map(({ id }) => id)].includes(flags.structure)) {
      const { exploreSchemeFile } = await import('../scheme-explore.ts');
      await exploreSchemeFile(reading.scheme, file, synthFlagValues(command), flags);
      return EXIT.done;
    }
    const machine = flatMachine(reading, flags);
    const pool = createSynthPool(flags.jobs);
    const progress = new ProgressDisplay(1);
    const { front, entries } = await exploreOn(pool, machine, synthFlagValues(command), {
      signal: interruptSignal(),
      onProgress: (now) => progress.update(file, now),
    }).finally(() => {
      progress.close();
      return pool.close();
    });
    const reports = deliverFront(
      front.map((design) => frontDesign(design, file)),
      file,
      flags.out,
    );
    if (flags.json) printJson({ file, ok: true, front: reports, entries });
    else printResult(formatExploration(reports, entries));
    return EXIT.done;
  });
}
