import type { Chore, Chores } from './chores.ts';
import { WorkerPool, workerScript } from './pool.ts';

/** So that one slow machine does not hold up the files of another. */
const THREADS = 2;

/** Threads apart from those of the searches. */
export class ChorePool {
  private readonly pool = new WorkerPool<Chore, unknown>(workerScript('chore-worker'), THREADS);
  private readonly job = this.pool.createJob();

  run<Name extends keyof Chores>(name: Name, ...args: Parameters<Chores[Name]>): Promise<ReturnType<Chores[Name]>> {
    return this.job.run({ name, args }) as Promise<ReturnType<Chores[Name]>>;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
