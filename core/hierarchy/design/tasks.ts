import type { SynthOptions } from '../../explore/options.ts';
import { runTask, type Task, type TaskResult } from '../../explore/tasks.ts';
import type { Scheme } from '../scheme.ts';
import { buildStackDesign } from './build.ts';
import type { SchemeDesign } from './design.ts';

/** A stack machine is one task; a flattened scheme takes those of any machine. */
export type SchemeTask = Task | { readonly step: 'stackDesign'; readonly args: readonly [Scheme, SynthOptions] };
export type SchemeTaskResult = TaskResult | SchemeDesign;

export function runSchemeTask(task: SchemeTask, shouldStop?: () => boolean): SchemeTaskResult {
  return task.step === 'stackDesign' ? buildStackDesign(...task.args, shouldStop) : runTask(task, shouldStop);
}
