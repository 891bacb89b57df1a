// The state of the forms, and the tasks that it stands for.
import type { ProblemKind } from '../../core/formats/problem-kinds.ts';
import type { ProblemMethods, Task, Values } from '../../main/service/api-problems.ts';
import type { FormField } from '../../main/service/api.ts';

export const SOFTWARE = 'software';

/** Only what the user has set, or an earlier task held. */
export interface Choices {
  /** `software`, or an architecture. */
  readonly solver: string;
  readonly software: Values;
  readonly accelerator: Values;
  readonly comparison: Values;
  /** The architectures' own options, for one alone and in a comparison. */
  readonly settings: Values;
  readonly comparedSettings: Values;
  readonly leftOut: readonly string[];
}

const NONE: Choices = {
  solver: SOFTWARE,
  software: {},
  accelerator: {},
  comparison: {},
  settings: {},
  comparedSettings: {},
  leftOut: [],
};

/** Goes on from a problem's tasks, given the latest first. */
export function choicesAfter(tasks: readonly Task[], { architectures }: ProblemMethods): Choices {
  const ids = architectures.map(({ id }) => id);
  return tasks.reduceRight((choices, task) => {
    const next = { ...choices, [task.way]: task.options };
    if (task.way === 'software') return { ...next, solver: SOFTWARE };
    const { settings } = task;
    if (task.way === 'comparison')
      return { ...next, comparedSettings: settings, leftOut: ids.filter((id) => !task.architectures.includes(id)) };
    return { ...next, settings, solver: ids.includes(task.architecture) ? task.architecture : SOFTWARE };
  }, NONE);
}

export const valuesFor = (fields: readonly FormField[], values: Values): Values =>
  Object.fromEntries(fields.map(({ id, default: usual }) => [id, values[id] ?? usual]));

/** The options of these architectures, each once. */
export function settingFields({ architectures }: ProblemMethods, ids: readonly string[]): FormField[] {
  const fields = architectures.filter(({ id }) => ids.includes(id)).flatMap(({ options }) => options);
  return [...new Map(fields.map((field) => [field.id, field])).values()];
}

export function solvingTask(kind: ProblemKind, choices: Choices, methods: ProblemMethods): Task {
  const { solver: architecture } = choices;
  if (architecture === SOFTWARE)
    return { way: 'software', options: valuesFor(methods.software[kind], choices.software) };
  const settings = valuesFor(settingFields(methods, [architecture]), choices.settings);
  return { way: 'accelerator', architecture, settings, options: valuesFor(methods.accelerator, choices.accelerator) };
}

export function comparingTask(choices: Choices, methods: ProblemMethods): Task & { way: 'comparison' } {
  const architectures = methods.architectures.map(({ id }) => id).filter((id) => !choices.leftOut.includes(id));
  const settings = valuesFor(settingFields(methods, architectures), choices.comparedSettings);
  return { way: 'comparison', architectures, settings, options: valuesFor(methods.comparison, choices.comparison) };
}
