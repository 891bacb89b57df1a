// What the workbench asks about templates. Sizing, fitting and proving are all too long for the main thread.
import type { OutputFile } from '../../core/explore/files.ts';
import type { SynthOptions } from '../../core/explore/options.ts';
import { flattenScheme } from '../../core/hierarchy/flatten.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { fillUnspecified } from '../../core/machine/unspecified.ts';
import { OptionError } from '../../core/method.ts';
import { programFiles, templateFiles, templateWorking } from '../../core/programming/files.ts';
import { fitsTemplate, type Fit, type ProgramOptions } from '../../core/programming/fit.ts';
import { programTemplate } from '../../core/programming/program.ts';
import { sizeTemplate } from '../../core/programming/size.ts';
import type { Template } from '../../core/programming/template.ts';
import type { ProvedProgram, TemplateSurvey } from '../service/api-templates.ts';

/** A template has no stack, so a graph-scheme is flattened. */
function specification(subject: Machine | Scheme, { marking, unspecified }: SynthOptions): Machine {
  const machine = 'modules' in subject ? flattenScheme(subject, marking === 'moore' ? 'moore' : 'mealy') : subject;
  return fillUnspecified(machine, unspecified);
}

function describe(template: Template): Omit<TemplateSurvey, 'machines'> {
  return { report: templateFiles(template).report, working: templateWorking(template) };
}

function fit(template: Template, machine: Machine, options: ProgramOptions): Fit {
  return fitsTemplate(machine, template, options);
}

function program(template: Template, machine: Machine, options: ProgramOptions): ProvedProgram {
  const proved = programTemplate(machine, template, options);
  return { ...programFiles(proved), images: proved.images };
}

function allFiles(
  template: Template,
  machines: readonly Machine[],
  options: ProgramOptions & { readonly preload: boolean },
): OutputFile[] {
  const programs = machines.map((machine) => programTemplate(machine, template, options));
  const files = [templateFiles(template, programs, options), ...programs.map((one) => programFiles(one))].flatMap(
    (made) => made.files,
  );
  const taken = new Set<string>();
  for (const { name } of files) {
    if (taken.has(name.toLowerCase())) throw new OptionError(`two files would be named ${name}; rename a machine`);
    taken.add(name.toLowerCase());
  }
  return files;
}

export const TEMPLATE_TASKS = { specification, size: sizeTemplate, describe, fit, program, allFiles };
export type TemplateTasks = typeof TEMPLATE_TASKS;

export interface TemplateTask {
  readonly name: keyof TemplateTasks;
  readonly args: readonly unknown[];
}
