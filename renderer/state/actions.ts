import { counted } from '../../core/formats/findings.ts';
import type { ImportedProblems } from '../../main/service/api-problems.ts';
import type { ImportOutcome, PathPurpose } from '../../main/service/api.ts';
import { call, host } from '../host.ts';
import type { Application } from './application.svelte.ts';
import { describeFailure } from './notices.svelte.ts';

const MOST_REFUSALS_SHOWN = 5;

export const isProjectFile = (name: string): boolean => /\.fsmproj$/i.test(name);

export async function showAdded(app: Application, machine: number): Promise<void> {
  await app.refresh();
  await app.openMachine(machine);
}

export async function showAddedProblem(app: Application, problem: number): Promise<void> {
  await app.refresh();
  await app.openProblem(problem);
}

async function reportImport(app: Application, outcome: ImportOutcome & ImportedProblems): Promise<void> {
  const { added, refused, problems = [] } = outcome;
  const reasons = refused
    .slice(0, MOST_REFUSALS_SHOWN)
    .map((refusal) => (refusal.diagnostics?.length ? describeFailure(refusal) : `${refusal.file}: ${refusal.message}`));
  if (refused.length > 0)
    app.notices.add([`${counted(refused.length, 'file')} not imported:`, ...reasons].join('\n'), 'error');
  const counts = [
    ...(added.length > 0 || problems.length + refused.length === 0 ? [counted(added.length, 'machine')] : []),
    ...(problems.length > 0 ? [counted(problems.length, 'problem')] : []),
  ];
  if (counts.length > 0) app.notices.add(`Imported ${counts.join(' and ')}.`);
  if (added.length > 0) await showAdded(app, added[0].id);
  else if (problems.length > 0) await showAddedProblem(app, problems[0].id);
}

/** Opens a project among the paths, and imports the rest. */
export async function openPaths(app: Application, given: readonly string[]): Promise<void> {
  const project = given.find(isProjectFile);
  if (project) await app.openProject(project);
  const paths = given.filter((path) => !isProjectFile(path));
  if (paths.length > 0)
    await reportImport(app, await call('project.importPaths', { project: await app.ensureProject(), paths }));
}

export async function base64Of(file: File): Promise<string> {
  return btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''));
}

export async function importDropped(app: Application, dropped: readonly File[]): Promise<void> {
  const { native } = host;
  if (native)
    return openPaths(
      app,
      dropped.map((file) => native.pathOf(file)),
    );
  if (dropped.some(({ name }) => isProjectFile(name)))
    throw new Error('A browser does not tell where a dropped project lies. Use Open project instead.');
  const files = await Promise.all(
    dropped.map(async (file) => ({ name: file.name, base64: await base64Of(file) })),
  ).catch(() => {
    throw new Error('What was dropped cannot be read. For a folder, use Import folder.');
  });
  await reportImport(app, await call('project.importFiles', { project: await app.ensureProject(), files }));
}

export async function addExample(app: Application, file: string): Promise<void> {
  app.dialog = undefined;
  await showAdded(app, (await call('machine.addExample', { project: await app.ensureProject(), file })).id);
}

export async function importChosen(app: Application, purpose: PathPurpose): Promise<void> {
  await openPaths(app, await app.choosePaths(purpose));
}

export async function newProject(app: Application): Promise<void> {
  const [path] = await app.choosePaths('new-project');
  if (path) await app.enter(await call('project.create', { path }));
}

export async function openChosenProject(app: Application): Promise<void> {
  const [path] = await app.choosePaths('open-project');
  if (path) await app.openProject(path);
}

export async function closeProject(app: Application): Promise<void> {
  await app.leaveProject();
  app.info = await call('app.info', {});
}

export async function exportProject(app: Application): Promise<void> {
  const [folder] = await app.choosePaths('export-folder');
  if (!folder || !app.project) return;
  await app.requireSaved();
  const { files, leftOut } = await call('project.export', { project: app.project.project, folder });
  app.notices.add(`Exported ${counted(files, 'file')} to ${folder}.${leftOut ? ` Left out: ${leftOut}.` : ''}`);
}

export async function synthesizeAll(app: Application): Promise<void> {
  if (!app.project) return;
  const { project, machines } = app.project;
  await app.requireSaved();
  for (const { id } of machines.filter(({ libraryOf }) => !libraryOf))
    await app.notices.attempt(() => call('run.start', { project, machine: id }));
}

export async function cancelAll(app: Application): Promise<void> {
  if (!app.project) return;
  const { project } = app.project;
  // The latest first, so that no queued run starts in the place of a cancelled one.
  for (const { id } of [...app.jobs].sort((a, b) => b.id - a.id)) await call('run.cancel', { project, run: id });
  await app.problems.cancel(app.problems.activities);
}
