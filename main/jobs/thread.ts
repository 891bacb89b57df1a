import { StaticPool } from 'node-worker-threads-pool';
import type { Worker } from 'node:worker_threads';
import type { Reply, Request } from './protocol.ts';

/**
 * One worker thread, with one task at a time. The library starts all threads of a pool at once, and restarts a broken
 * one without end; a pool of one for each thread leaves both decisions to `WorkerPool`.
 */
export class Thread<Task, Result> {
  private readonly pool: StaticPool<(request: Request<Task>) => Reply<Result>>;
  private onDeath?: (error: Error) => void;
  alive = true;

  constructor(script: string) {
    this.pool = new StaticPool({ size: 1, task: script });
    // The library notices neither a thread that exits without an error nor an error between tasks.
    this.pool.once('worker-ready', (worker: Worker) => {
      worker.on('error', (error) => void this.end(error));
      worker.once('exit', (code) => void this.end(new Error(`a worker thread ended with code ${code}`)));
    });
  }

  run(request: Request<Task>): Promise<Reply<Result>> {
    return new Promise((resolve, reject) => {
      this.onDeath = reject;
      this.pool.exec(request).then(resolve, (error: Error) => this.end(error));
    });
  }

  /** Fails the running task, if there is one, and frees the thread. */
  end(reason: Error): Promise<void> {
    this.alive = false;
    this.onDeath?.(reason);
    return this.pool.destroy();
  }
}
