import type { Entry } from '../../../core/explore/explore.ts';
import { loadEntries } from '../../project/explorations.ts';
import { listExplorations } from '../../project/runs.ts';
import { OPTIONS } from '../../project/shapes.ts';
import type { ModelEntry } from '../api.ts';
import { ID, inProject, type Handlers } from './handler.ts';

export const EXPLORE_HANDLERS: Handlers<'explore'> = {
  'explore.start': inProject(
    { machine: ID, options: OPTIONS.optional() },
    ({ runs }, { machine, options }) => runs.start(machine, options, undefined, 'explore').run,
  ),
  'explore.list': inProject({ machine: ID }, ({ store, runs }, { machine }) =>
    listExplorations(store, machine).map((run) => runs.withProgress(run)),
  ),
  'explore.entries': inProject({ run: ID }, ({ store }, { run }) => loadEntries<Entry>(store, run, 'entries')),
  'explore.models': inProject({ run: ID }, ({ store }, { run }) => loadEntries<ModelEntry>(store, run, 'models')),
};
