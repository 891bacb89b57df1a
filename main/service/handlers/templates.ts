import { z } from 'zod';
import { InputError } from '../../../core/formats/diagnostic.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import { fillUnspecified } from '../../../core/machine/unspecified.ts';
import { TEMPLATE_OPTIONS } from '../../../core/programming/size.ts';
import { readTemplate } from '../../../core/programming/template-file.ts';
import { onTemplateThread } from '../../jobs/template-thread.ts';
import { writeInto } from '../../project/export.ts';
import { distinctFileNames, extensionOf, safeFileName } from '../../project/file-names.ts';
import { listMachines, readSource } from '../../project/machines.ts';
import type { Store } from '../../project/store.ts';
import { addTemplate, listTemplates, loadTemplate, removeTemplate } from '../../project/templates.ts';
import type { MachineFit } from '../api-templates.ts';
import { failureOf } from '../failure.ts';
import { BUDGET_HANDLERS } from './budget.ts';
import { changing, handler, ID, inProject, PATH, UPLOADS, type Context, type Handlers } from './handler.ts';

const PROGRAMMING = { name: z.string(), splitTransitions: z.boolean().optional() };

/** Gives machines with their gaps filled as their own options ask, under names that suit files and differ. */
function machineReader(store: Store, { workspace }: Context): (id: number) => Promise<Machine> {
  const stems = distinctFileNames(listMachines(store).map(({ name }) => name));
  return async (id) => {
    const { name, text, format, settings } = readSource(store, id);
    const stem = stems.get(name) ?? safeFileName(name);
    const machine = await workspace.workers.chores.run('machineToRun', text, stem + extensionOf(format), format);
    return fillUnspecified({ ...machine, name: stem }, settings.options.unspecified ?? 'dont-care');
  };
}

export const TEMPLATE_HANDLERS: Handlers<'template' | 'budget'> = {
  ...BUDGET_HANDLERS,
  // A spec's check is a function, and so cannot travel.
  'template.options': handler({}, () => TEMPLATE_OPTIONS.map((spec) => ({ ...spec, check: undefined }))),
  'template.list': inProject({}, ({ store }) => listTemplates(store)),
  'template.size': changing(
    { machines: z.array(ID), options: z.record(z.string(), z.unknown()).optional() },
    async ({ store }, { machines, options }, context) => {
      const chosen = await Promise.all(machines.map(machineReader(store, context)));
      return addTemplate(store, await onTemplateThread((run) => run('size', chosen, options)));
    },
  ),
  'template.import': changing({ file: UPLOADS.element }, ({ store }, { file }) =>
    addTemplate(store, readTemplate(Buffer.from(file.base64, 'base64'), file.name)),
  ),
  'template.remove': changing({ name: z.string() }, ({ store }, { name }) => {
    removeTemplate(store, name);
    return null;
  }),
  'template.survey': inProject(PROGRAMMING, ({ store }, { name, ...options }, context) => {
    const [template, read] = [loadTemplate(store, name), machineReader(store, context)];
    return onTemplateThread(async (run) => {
      const fitOf = async (machine: number): Promise<MachineFit> => {
        try {
          return { machine, fit: await run('fit', template, await read(machine), options) };
        } catch (error) {
          if (error instanceof InputError) return { machine, failure: failureOf(error) };
          throw error;
        }
      };
      const fits = Promise.all(listMachines(store).map(({ id }) => fitOf(id)));
      const [description, machines] = await Promise.all([run('describe', template), fits]);
      return { ...description, machines };
    });
  }),
  'template.program': inProject(
    { ...PROGRAMMING, machine: ID },
    async ({ store }, { name, machine, ...options }, context) => {
      const [template, source] = [loadTemplate(store, name), await machineReader(store, context)(machine)];
      return onTemplateThread((run) => run('program', template, source, options));
    },
  ),
  'template.export': inProject(
    { ...PROGRAMMING, machines: z.array(ID), preload: ID.optional(), folder: PATH },
    async ({ store }, { name, machines, preload, folder, splitTransitions }, context) => {
      const template = loadTemplate(store, name);
      const order = [...new Set(preload === undefined ? machines : [preload, ...machines])];
      const chosen = await Promise.all(order.map(machineReader(store, context)));
      const options = { splitTransitions, preload: preload !== undefined };
      return writeInto(folder, await onTemplateThread((run) => run('allFiles', template, chosen, options)));
    },
  ),
};
