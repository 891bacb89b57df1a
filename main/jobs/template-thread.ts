import { scriptPath } from '../script-path.ts';
import { WorkerPool } from './pool.ts';
import type { TemplateTask, TemplateTasks } from './template-tasks.ts';

export type RunTemplateTask = <Name extends keyof TemplateTasks>(
  name: Name,
  ...args: Parameters<TemplateTasks[Name]>
) => Promise<ReturnType<TemplateTasks[Name]>>;

/** Lends some work a thread of its own: a long proof must not hold up the chores, which every run waits for. */
export async function onTemplateThread<Result>(work: (run: RunTemplateTask) => Promise<Result>): Promise<Result> {
  const pool = new WorkerPool<TemplateTask, unknown>(scriptPath('jobs/template-worker'), 1);
  const job = pool.createJob();
  try {
    return await work((name, ...args) => job.run({ name, args }) as Promise<never>);
  } finally {
    await pool.close();
  }
}
