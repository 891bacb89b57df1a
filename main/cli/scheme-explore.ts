// What `explore` does with a graph-scheme. It is loaded only when the file holds one.
import type { SynthOptions } from '../../core/explore/options.ts';
import { baseName } from '../../core/formats/findings.ts';
import { isSchemeDesign } from '../../core/hierarchy/design/design.ts';
import { anyDesignFiles } from '../../core/hierarchy/design/files.ts';
import {
  exploreScheme,
  isBuilt,
  type BuiltEntry,
  type SchemeExploration,
} from '../../core/hierarchy/design/synthesize.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import { createSharedPool, type SchemePool } from '../jobs/scheme-pool.ts';
import { asJob } from '../jobs/synth-pool.ts';
import { deliverFront, type FrontDesign } from './front-files.ts';
import { interruptSignal } from './interrupt.ts';
import { ProgressDisplay } from './progress.ts';
import { describeStack } from './scheme-summary.ts';
import { formatTable } from './table.ts';
import { printJson, printResult } from './terminal.ts';

interface Flags {
  readonly jobs: number;
  readonly out?: string;
  readonly json?: boolean;
}

function frontDesign({ design, ...entry }: BuiltEntry, file: string): FrontDesign<object> {
  const name = baseName(file);
  const { files, report } = anyDesignFiles(design, name);
  return { folder: `${entry.model}-${entry.marking}`, files, report: { ...report, ...entry } };
}

function formatComparison({ entries, front }: SchemeExploration): string {
  const rows = entries.filter(isBuilt).map((entry) => {
    const { design } = entry;
    const { logicCells, ffs, brams = 0, depth } = design.cost;
    return [
      ...[entry.model, entry.marking, isSchemeDesign(design) ? describeStack(design.stack) : 'none'],
      ...[logicCells, ffs, brams, depth, entry.cyclesPerOperation.toFixed(2)],
      front.includes(entries.indexOf(entry)) ? '*' : '',
    ];
  });
  const header = ['model', 'marking', 'stack', 'cells', 'registers', 'blocks', 'depth', 'cycles/operation', 'front'];
  const reasons = new Set(
    entries.flatMap((entry) => (isBuilt(entry) ? [] : [`${entry.model}: ${entry.declined[0].message}`])),
  );
  const closing = 'Each design is proved. No other beats one on the front in both cells and cycles.';
  return [formatTable([header, ...rows], 3), formatTable([...reasons].map((reason) => [reason])), closing]
    .filter(Boolean)
    .join('\n\n');
}

export async function exploreSchemeFile(
  scheme: Scheme,
  file: string,
  options: Partial<SynthOptions>,
  flags: Flags,
): Promise<void> {
  const pool: SchemePool = createSharedPool(flags.jobs);
  const progress = new ProgressDisplay(1);
  let exploration: SchemeExploration;
  try {
    exploration = await asJob(
      pool,
      { signal: interruptSignal(), onProgress: (now) => progress.update(file, now) },
      (control) => exploreScheme(scheme, options, control),
    );
  } finally {
    progress.close();
    await pool.close();
  }
  const designs = exploration.front.map((entry) => frontDesign(exploration.entries[entry] as BuiltEntry, file));
  const front = deliverFront(designs, file, flags.out);
  const entries = exploration.entries.map((entry) => {
    const { model, marking } = entry;
    if (!isBuilt(entry)) return { model, marking, declined: entry.declined[0].message };
    const { design, cyclesPerOperation } = entry;
    return {
      model,
      marking,
      ...design.cost,
      cyclesPerOperation,
      ...(isSchemeDesign(design) && { stack: design.stack }),
    };
  });
  if (flags.json) printJson({ file, ok: true, front, entries });
  else printResult(formatComparison(exploration));
}
