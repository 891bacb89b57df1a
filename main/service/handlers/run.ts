import { loadFlatDesign, loadStackDesign } from '../../project/designs.ts';
import { runFiles, writeInto } from '../../project/export.ts';
import { listRuns, removeRun } from '../../project/runs.ts';
import { DRAFT, OPTIONS } from '../../project/shapes.ts';
import { changing, ID, inProject, PATH, type Handlers } from './handler.ts';

export const RUN_HANDLERS: Handlers<'run'> = {
  'run.start': inProject(
    { machine: ID, options: OPTIONS.optional(), draft: DRAFT.optional() },
    ({ runs }, { machine, options, draft }) => runs.start(machine, options, draft).run,
  ),
  'run.cancel': inProject({ run: ID }, ({ runs }, { run }) => {
    runs.cancel(run);
    return null;
  }),
  'run.remove': changing({ run: ID }, ({ store }, { run }) => {
    removeRun(store, run);
    return null;
  }),
  'run.list': inProject({ machine: ID }, ({ store, runs }, { machine }) =>
    listRuns(store, machine).map((run) => runs.withProgress(run)),
  ),
  'run.design': inProject({ run: ID }, ({ store }, { run }) => loadFlatDesign(store, run)),
  'run.stackDesign': inProject({ run: ID }, ({ store }, { run }) => loadStackDesign(store, run)),
  'run.files': inProject({ run: ID }, ({ store }, { run }, { workspace }) =>
    runFiles(store, workspace.workers.chores, run),
  ),
  'run.export': inProject({ run: ID, folder: PATH }, async ({ store }, { run, folder }, { workspace }) =>
    writeInto(folder, await runFiles(store, workspace.workers.chores, run)),
  ),
};
