import { z } from 'zod';
import { SYNTH_OPTIONS } from '../../../core/explore/options.ts';
import { resolveOptions } from '../../../core/method.ts';
import { BudgetSharing } from '../budget-sharing.ts';
import type { OpenProject } from '../open-project.ts';
import { inProject, type Handlers } from './handler.ts';

const latest = new WeakMap<OpenProject, BudgetSharing>();

export const BUDGET_HANDLERS: Handlers<'budget'> = {
  'budget.share': inProject({ brams: z.int().positive() }, (project, { brams }, { workspace }) => {
    resolveOptions(SYNTH_OPTIONS, { maxBrams: brams });
    latest.get(project)?.stop();
    const sharing = new BudgetSharing(project, workspace.workers, brams);
    latest.set(project, sharing);
    return sharing.state;
  }),
  'budget.status': inProject({}, (project) => latest.get(project)?.state ?? null),
  'budget.stop': inProject({}, (project) => {
    const sharing = latest.get(project);
    if (sharing?.state.status !== 'running') return sharing?.state ?? null;
    sharing.stop();
    latest.delete(project);
    return null;
  }),
};
