import { basename, join } from 'node:path';
import { z } from 'zod';
import { loadArtefact } from '../../project/artefacts.ts';
import { loadDesign } from '../../project/designs.ts';
import { gone } from '../../project/errors.ts';
import { writeInto } from '../../project/export.ts';
import { safeFileName } from '../../project/file-names.ts';
import { machineEntry } from '../../project/machines.ts';
import { addFlowRun, endRun, listFlowRuns, requireFlowRun, requireRun } from '../../project/runs.ts';
import type { Store } from '../../project/store.ts';
import { checkFlow, exportProject } from '../../toolchains/implement.ts';
import { FLOW_OPTIONS, resolveFlowOptions } from '../../toolchains/options.ts';
import { requireTextbookVersion } from '../../toolchains/sources.ts';
import type { Toolchain } from '../../toolchains/toolchain.ts';
import { chooseToolchain, locateTools, TOOLCHAINS } from '../../toolchains/toolchains.ts';
import type { ToolchainInfo } from '../api.ts';
import type { Order } from '../project-flows.ts';
import type { UserData } from '../user-data.ts';
import { changing, handler, ID, inProject, PATH, UPLOADS, type Handlers } from './handler.ts';

const SETTINGS_TABLE = FLOW_OPTIONS.filter(({ id }) => id !== 'constraints' && id !== 'toolPath');
const VERSION = z.enum(['optimised', 'textbook']).default('optimised');
const REQUEST = z.object({
  run: ID,
  options: z.strictObject(Object.fromEntries(SETTINGS_TABLE.map(({ id }) => [id, z.unknown().optional()]))).default({}),
  version: VERSION,
  constraints: PATH.optional(),
});

function describe(toolchain: Toolchain, toolPath: string): ToolchainInfo {
  const { id, title, help, target, defaultPart, defaultPackage, pinsEnding, installHint } = toolchain;
  const { paths } = locateTools(toolchain, toolPath);
  const programs = toolchain.programs.map((name) => ({ name, path: paths[name] }));
  const runForReal = toolchain.runForReal ?? false;
  return { id, title, help, target, defaultPart, defaultPackage, pinsEnding, installHint, runForReal, programs };
}

async function orderOf(store: Store, asked: z.infer<typeof REQUEST>, user: UserData): Promise<Order> {
  const { run, version, constraints } = asked;
  const options = resolveFlowOptions({ ...asked.options, constraints, toolPath: user.toolPath });
  const name = safeFileName(machineEntry(store, requireRun(store, run).machine).name);
  const design = await loadDesign(store, run);
  // This refuses now, and not once the run has had its turn.
  if (version === 'textbook') requireTextbookVersion(design);
  const toolchain = chooseToolchain(design.options.target, options.toolchain, options.toolPath).id;
  return { design, request: { ...options, toolchain, name, version } };
}

export const FLOW_HANDLERS: Handlers<'flow'> = {
  'flow.tools': handler({}, (_, { user }) => ({
    toolchains: TOOLCHAINS.map((toolchain) => describe(toolchain, user.toolPath)),
    options: SETTINGS_TABLE,
  })),
  'flow.start': changing(REQUEST.shape, async ({ store, flows }, asked, { user }) =>
    flows.start(asked.run, await orderOf(store, asked, user)),
  ),
  'flow.export': inProject({ ...REQUEST.shape, folder: PATH }, async ({ store }, asked, { user }) => {
    const { design, request } = await orderOf(store, asked, user);
    const { name, toolchain, version } = request;
    const folder = join(asked.folder, `${name}-${toolchain}${version === 'textbook' ? '-textbook' : ''}`);
    // What an earlier design's run left there would pass for this one's.
    const { results } = checkFlow(design.options.target, { toolchain, toolPath: request.toolPath }, false);
    return { folder, ...writeInto(folder, exportProject(design, request), results) };
  }),
  'flow.readReports': changing(
    { run: ID, version: VERSION, files: UPLOADS.min(1) },
    async ({ store }, { run, version, files }, { workspace }) => {
      const given = files.map(({ name, base64 }) => ({ file: basename(name), source: Buffer.from(base64, 'base64') }));
      const { figures, warnings } = await workspace.workers.chores.run('mergeReports', given);
      const notes = warnings.map(({ file, message }) => `${file}: ${message}`);
      const reports = given.map(({ file }) => file);
      return store.write(() => {
        const id = addFlowRun(store, requireRun(store, run), { version, reports }, null);
        endRun(store, id, { status: 'done', result: { figures, notes } });
        return requireFlowRun(store, id);
      });
    },
  ),
  'flow.list': inProject({ machine: ID }, ({ store }, { machine }) => listFlowRuns(store, machine)),
  'flow.cancel': inProject({ run: ID }, ({ flows }, { run }) => {
    flows.cancel(run);
    return null;
  }),
  'flow.log': inProject({ run: ID, from: z.int().min(0).default(0) }, async ({ flows }, { run, from }) =>
    (await flows.log(run)).slice(from),
  ),
  'flow.bitstream': inProject({ run: ID }, async ({ store }, { run }) => {
    const name = requireFlowRun(store, run).result?.bitstream;
    const bytes = await loadArtefact(store, run, 'bitstream');
    if (!name || !bytes) throw gone(store.path, 'bitstream');
    return { name: safeFileName(name), base64: bytes.toString('base64') };
  }),
};
