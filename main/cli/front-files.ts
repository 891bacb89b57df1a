// The files of `explore`: a folder for each design of the front.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputFile } from '../../core/explore/files.ts';
import { baseName } from '../../core/formats/findings.ts';
import { OutputPlan } from './output-plan.ts';
import { printMessage } from './terminal.ts';
import { writeOutputs } from './write-outputs.ts';

export interface FrontDesign<Report> {
  readonly folder: string;
  readonly files: readonly OutputFile[];
  readonly report: Report;
}

/** Writes all the designs or none, and gives each one's report with the paths written. */
export function deliverFront<Report>(
  front: readonly FrontDesign<Report>[],
  file: string,
  out: string | undefined,
): (Report & { files: string[] })[] {
  if (out === undefined) return front.map(({ report }) => ({ ...report, files: [] }));
  const name = baseName(file);
  const staged = front.map(({ folder, files }) => new OutputPlan(join(out, folder), [file]).stage(file, name, files));
  // Of two designs for one folder, the later stays.
  const kept = [...new Map(front.map(({ folder }, i) => [folder, staged[i]])).values()];
  writeOutputs(
    kept.flatMap(({ outputs }) => outputs),
    kept.flatMap(({ obsolete }) => obsolete),
  );
  for (const other of readdirSync(out))
    if (!front.some(({ folder }) => folder === other) && existsSync(join(out, other, `${name}.report.json`)))
      printMessage(`${file}: note: ${join(out, other)} is from an earlier run, and not on this front`);
  return front.map(({ report }, i) => ({ ...report, files: staged[i].outputs.map(({ path }) => path) }));
}
