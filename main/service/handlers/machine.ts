import { z } from 'zod';
import { withLibraries } from '../../project/import-libraries.ts';
import { sourcesAt } from '../../project/import-sources.ts';
import { importMachines } from '../../project/import.ts';
import * as machines from '../../project/machines.ts';
import { listRevisions, revisionText } from '../../project/revisions.ts';
import { FORMAT, NAME, SETTINGS } from '../../project/shapes.ts';
import { examplePath, EXAMPLES } from '../examples.ts';
import { changing, ID, inProject, type Handlers } from './handler.ts';

const EXAMPLE = z.enum(EXAMPLES.map(({ file }) => file));

export const MACHINE_HANDLERS: Handlers<'machine'> = {
  'machine.create': changing({ name: NAME, format: FORMAT, text: z.string() }, ({ store }, machine) =>
    machines.addMachine(store, machine),
  ),
  'machine.addExample': changing({ file: EXAMPLE }, async ({ store }, { file }, { workspace }) => {
    const sources = withLibraries(store, sourcesAt(examplePath(file)), 'disk');
    const { added, refused } = await importMachines(store, workspace.workers.chores, sources);
    if (refused.length > 0) throw new Error(refused[0].message);
    return added[0];
  }),
  'machine.read': inProject({ machine: ID }, ({ store }, { machine }) => machines.readSource(store, machine)),
  'machine.save': changing({ machine: ID, base: ID, text: z.string() }, ({ store }, { machine, base, text }) =>
    machines.saveText(store, machine, base, text),
  ),
  'machine.configure': changing({ machine: ID, settings: SETTINGS.partial() }, ({ store }, { machine, settings }) => {
    machines.configureMachine(store, machine, settings);
    return null;
  }),
  'machine.rename': changing({ machine: ID, name: NAME }, ({ store }, { machine, name }) =>
    machines.renameMachine(store, machine, name),
  ),
  'machine.remove': changing({ machine: ID }, ({ store }, { machine }) => {
    machines.removeMachine(store, machine);
    return null;
  }),
  'machine.revisions': inProject({ machine: ID }, ({ store }, { machine }) => listRevisions(store, machine)),
  'machine.revisionText': inProject({ machine: ID, revision: ID }, ({ store }, { machine, revision }) =>
    revisionText(store, machine, revision),
  ),
};
