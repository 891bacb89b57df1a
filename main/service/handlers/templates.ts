import { z } from 'zod';
import { SYNTH_OPTIONS, type SynthOptions } from '../../../core/explore/options.ts';
import { InputError } from '../../../core/formats/diagnostic.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import { resolveOptions } from '../../../core/method.ts';
import { TEMPLATE_OPTIONS } from '../../../core/programming/size.ts';
import { readTemplate } from '../../../core/programming/template-file.ts';
import { onTemplateThread, type RunTemplateTask } from '../../jobs/template-thread.ts';
import { writeInto } from '../../project/export.ts';
import { distinctFileNames, extensionOf, safeFileName } from '../../project/file-names.ts';
import { shelfOf } from '../../project/libraries.ts';
import { listMachines, readSource } from '../../project/machines.ts';
import type { Store } from '../../project/store.ts';
import { addTemplate, listTemplates, loadTemplate, removeTemplate } from '../../project/templates.ts';
import type { MachineFit } from '../api-templates.ts';
import { failureOf } from '../failure.ts';
import { BUDGET_HANDLERS } from './budget.ts';
import { changing, handler, ID, inProject, PATH, UPLOADS, type Context, type Handlers } from './handler.ts';

const PROGRAMMING = { name: z.string(), splitTransitions: z.boolean().optional() };

type Read = (machine: number) => Promise<Machine>;

/** Gives the work a thread, and machines as their own options specify them, under distinct names that suit files. */
function withMachines<Result>(
  store: Store,
  { workspace }: Context,
  work: (run: RunTemplateTask, read: Read) => Promise<Result>,
): Promise<Result> {
  const stems = distinctFileNames(listMachines(store).map(({ name }) => name));
  return onTemplateThread((run) =>
    work(run, async (id) => {
      const entry = readSource(store, id);
      const { name, text, format, settings } = entry;
      const stem = stems.get(name) ?? safeFileName(name);
      const options = resolveOptions<SynthOptions>(SYNTH_OPTIONS, settings.options);
      const source = { name, format, text, file: stem + extensionOf(format) };
      const subject = await workspace.workers.chores.run('subjectToRun', source, shelfOf(store, entry), options);
      return { ...(await run('specification', subject, options)), name: stem };
    }),
  );
}

export const TEMPLATE_HANDLERS: Handlers<'template' | 'budget'> = {
  ...BUDGET_HANDLERS,
  // A spec's check is a function, and so cannot travel.
  'template.options': handler({}, () => TEMPLATE_OPTIONS.map((spec) => ({ ...spec, check: undefined }))),
  'template.list': inProject({}, ({ store }) => listTemplates(store)),
  'template.size': changing(
    { machines: z.array(ID), options: z.record(z.string(), z.unknown()).optional() },
    ({ store }, { machines, options }, context) =>
      withMachines(store, context, async (run, read) =>
        addTemplate(store, await run('size', await Promise.all(machines.map(read)), options)),
      ),
  ),
  'template.import': changing({ file: UPLOADS.element }, ({ store }, { file }) =>
    addTemplate(store, readTemplate(Buffer.from(file.base64, 'base64'), file.name)),
  ),
  'template.remove': changing({ name: z.string() }, ({ store }, { name }) => {
    removeTemplate(store, name);
    return null;
  }),
  'template.survey': inProject(PROGRAMMING, ({ store }, { name, ...options }, context) =>
    withMachines(store, context, async (run, read) => {
      const template = loadTemplate(store, name);
      const fitOf = async (machine: number): Promise<MachineFit> => {
        try {
          return { machine, fit: await run('fit', template, await read(machine), options) };
        } catch (error) {
          if (error instanceof InputError) return { machine, failure: failureOf(error) };
          throw error;
        }
      };
      const fits = Promise.all(listMachines(store).flatMap(({ id, libraryOf }) => (libraryOf ? [] : [fitOf(id)])));
      const [description, machines] = await Promise.all([run('describe', template), fits]);
      return { ...description, machines };
    }),
  ),
  'template.program': inProject({ ...PROGRAMMING, machine: ID }, ({ store }, { name, machine, ...options }, context) =>
    withMachines(store, context, async (run, read) =>
      run('program', loadTemplate(store, name), await read(machine), options),
    ),
  ),
  'template.export': inProject(
    { ...PROGRAMMING, machines: z.array(ID), preload: ID.optional(), folder: PATH },
    ({ store }, { name, machines, preload, folder, splitTransitions }, context) =>
      withMachines(store, context, async (run, read) => {
        const order = [...new Set(preload === undefined ? machines : [preload, ...machines])];
        const options = { splitTransitions, preload: preload !== undefined };
        return writeInto(
          folder,
          await run('allFiles', loadTemplate(store, name), await Promise.all(order.map(read)), options),
        );
      }),
  ),
};
