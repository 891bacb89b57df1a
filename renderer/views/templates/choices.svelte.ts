/** What the user chose in the templates view of one project. */
export class Choices {
  template = $state<string>();
  machine = $state<number>();
  page = $state<'Machines' | 'Circuit'>('Machines');
  splitTransitions = $state(false);
}

const byProject: Record<string, Choices> = {};

/** They outlast the view, so that a machine can be edited until it fits. */
export const choicesFor = (project: string): Choices => (byProject[project] ??= new Choices());
