import { join } from 'node:path';
import type { OutputFile } from '../../core/explore/files.ts';
import { counted } from '../../core/formats/findings.ts';
import { prepareFolder, writeFiles } from '../files.ts';
import type { ChorePool } from '../jobs/chore-pool.ts';
import type { ExportOutcome, Run } from '../service/api.ts';
import { loadDesign } from './designs.ts';
import { distinctFileNames, extensionOf, safeFileName } from './file-names.ts';
import { listMachines, machineEntry, readSource } from './machines.ts';
import { MANIFEST_FILE, MANIFEST_VERSION, SOURCES_FOLDER } from './manifest.ts';
import { exportedProblems } from './problem-export.ts';
import { listFlowRuns, listRuns, requireRun } from './runs.ts';
import type { Store } from './store.ts';
import { listTemplates } from './templates.ts';

const jsonText = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

async function filesNamed(store: Store, chores: ChorePool, run: number, name: string): Promise<OutputFile[]> {
  return (await chores.run('designFiles', await loadDesign(store, run), name)).files;
}

/** What `synth` would write, under the machine's present name. */
export function runFiles(store: Store, chores: ChorePool, run: number): Promise<OutputFile[]> {
  const { name } = machineEntry(store, requireRun(store, run).machine);
  return filesNamed(store, chores, run, safeFileName(name));
}

export function writeInto(
  folder: string,
  files: readonly OutputFile[],
  obsolete: readonly string[] = [],
): { files: number } {
  writeFiles(
    files.map(({ name, text }) => ({ path: join(folder, name), text })),
    obsolete.map((name) => join(folder, name)),
  );
  return { files: files.length };
}

/** The earliest first and without ids or times, so that a new run only adds lines. */
function history(runs: readonly Run[]): object[] {
  return runs
    .filter(({ result }) => result)
    .map(({ status, stale, options, result }) => ({ status, stale, options, result }))
    .reverse();
}

function leftOutOf(store: Store): string | undefined {
  const counts = store.read(() => ({
    'toolchain run': listMachines(store).flatMap(({ id }) => listFlowRuns(store, id)).length,
    template: listTemplates(store).length,
  }));
  const parts = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? [counted(count, noun)] : []));
  return parts.join(' and ') || undefined;
}

/** Sources, settings, the figures of every result and the files of the latest. The same project gives the same bytes. */
export async function exportProject(store: Store, chores: ChorePool, folder: string): Promise<ExportOutcome> {
  prepareFolder(folder);
  const sources = store.read(() =>
    listMachines(store).map(({ id }) => ({ ...readSource(store, id), runs: listRuns(store, id) })),
  );
  const fileNames = distinctFileNames(sources.map(({ name }) => name));
  const files: OutputFile[] = [];
  const machines: object[] = [];
  for (const { name, format, text, settings, latest, runs } of sources) {
    const fileName = fileNames.get(name) as string;
    const file = `${SOURCES_FOLDER}/${fileName}${extensionOf(format)}`;
    const result = latest && { folder: `results/${fileName}`, stale: latest.stale };
    files.push({ name: file, text });
    machines.push({ name, file, format, settings, result });
    if (!result) continue;
    const outputs = await filesNamed(store, chores, latest.id, fileName);
    for (const output of [...outputs, { name: 'runs.json', text: jsonText(history(runs)) }])
      files.push({ ...output, name: `${result.folder}/${output.name}` });
  }
  const exported = await exportedProblems(store);
  for (const { listed, text, results } of exported) {
    files.push({ name: listed.file, text });
    if (listed.results) files.push({ name: listed.results, text: jsonText(results) });
  }
  const problems = exported.length > 0 ? exported.map(({ listed }) => listed) : undefined;
  files.push({ name: MANIFEST_FILE, text: jsonText({ formatVersion: MANIFEST_VERSION, machines, problems }) });
  const leftOut = leftOutOf(store);
  return { ...writeInto(folder, files), ...(leftOut && { leftOut }) };
}
