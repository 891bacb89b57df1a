import { z } from 'zod';
import { exportProject } from '../../project/export.ts';
import { withLibraries } from '../../project/import-libraries.ts';
import { sourcesAt, uploadedSources } from '../../project/import-sources.ts';
import { importMachines } from '../../project/import.ts';
import { changing, handler, inProject, PATH, UPLOADS, type Handlers } from './handler.ts';

export const PROJECT_HANDLERS: Handlers<'project'> = {
  'project.create': handler({ path: PATH.optional() }, ({ path }, { workspace, user }) => {
    const info = workspace.create(path ?? user.unusedProjectPath()).info();
    user.remember(info.project);
    return info;
  }),
  'project.open': handler({ path: PATH }, ({ path }, { workspace, user }) => {
    const info = workspace.project(path).info();
    user.remember(info.project);
    return info;
  }),
  'project.importPaths': changing({ paths: z.array(PATH) }, ({ store }, { paths }, { workspace }) =>
    importMachines(store, workspace.workers.chores, withLibraries(store, paths.flatMap(sourcesAt), 'disk')),
  ),
  'project.importFiles': changing({ files: UPLOADS }, ({ store }, { files }, { workspace }) =>
    importMachines(store, workspace.workers.chores, withLibraries(store, uploadedSources(files), 'upload')),
  ),
  'project.export': inProject({ folder: PATH }, ({ store }, { folder }, { workspace }) =>
    exportProject(store, workspace.workers.chores, folder),
  ),
};
