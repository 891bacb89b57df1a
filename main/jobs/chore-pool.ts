import { scriptPath } from '../script-path.ts';
import type { Chore, Chores } from './chores.ts';
import { WorkerPool } from './pool.ts';

/** So that one slow machine does not hold up the files of another. */
const THREADS = 2;

type Result<Name extends keyof Chores> = Awaited<ReturnType<Chores[Name]>>;

/** Threads apart from those of the searches. */
export class ChorePool {
  private readonly pool = new WorkerPool<Chore, unknown>(scriptPath('jobs/chore-worker'), THREADS);
  private readonly job = this.pool.createJob();

  run<Name extends keyof Chores>(name: Name, ...args: Parameters<Chores[Name]>): Promise<Result<Name>> {
    return this.job.run({ name, args }) as Promise<Result<Name>>;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
