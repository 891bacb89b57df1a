import { loadEntries } from '../../project/explorations.ts';
import { listExplorations } from '../../project/runs.ts';
import { OPTIONS } from '../../project/shapes.ts';
import { ID, inProject, type Handlers } from './handler.ts';

export const EXPLORE_HANDLERS: Handlers<'explore'> = {
  'explore.start': inProject(
    { machine: ID, options: OPTIONS.optional() },
    ({ runs }, { machine, options }) => runs.start(machine, options, undefined, 'explore').run,
  ),
  'explore.list': inProject({ machine: ID }, ({ store, runs }, { machine }) =>
    listExplorations(store, machine).map((run) => runs.withProgress(run)),
  ),
  'explore.entries': inProject({ run: ID }, ({ store }, { run }) => loadEntries(store, run)),
};
