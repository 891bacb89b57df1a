import { unpackError, type Request } from './protocol.ts';
import { Thread } from './thread.ts';

/** Tasks that belong together and stop together. */
export interface Job<Task, Result> {
  readonly run: (task: Task) => Promise<Result>;
  /** Raises the flag that the job's tasks poll. They still run and answer, so that they can hand back their best. */
  readonly stop: () => void;
  readonly shouldStop: () => boolean;
}

interface Waiting<Task, Result> {
  readonly request: Request<Task>;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

const closedError = (): Error => new Error('the worker pool is closed');

/**
 * Runs tasks, first come first served, on up to `size` threads of a script that calls `serve`. Threads start when
 * needed and are reused. One that dies fails only its own task. Up to `spare` more threads serve only stopped
 * jobs, so that these hand back their best without waiting for the long tasks of others.
 */
export class WorkerPool<Task, Result> {
  readonly size: number;
  private readonly script: string;
  private readonly spare: number;
  private readonly queue: Waiting<Task, Result>[] = [];
  private readonly busy = new Set<Thread<Task, Result>>();
  private idle: Thread<Task, Result>[] = [];
  private closed = false;

  constructor(script: string, size: number, spare = 0) {
    this.script = script;
    this.size = size;
    this.spare = spare;
  }

  createJob(): Job<Task, Result> {
    const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    return {
      run: (task) => this.submit({ task, stopFlag }),
      stop: () => {
        Atomics.store(stopFlag, 0, 1);
        void this.runNext();
      },
      shouldStop: () => Atomics.load(stopFlag, 0) === 1,
    };
  }

  /** Ends the threads, which otherwise keep the process alive. Unfinished tasks fail. */
  async close(): Promise<void> {
    this.closed = true;
    for (const { reject } of this.queue.splice(0)) reject(closedError());
    await Promise.all([...this.busy, ...this.idle].map((thread) => thread.end(closedError())));
  }

  private submit(request: Request<Task>): Promise<Result> {
    if (this.closed) return Promise.reject(closedError());
    return new Promise((resolve, reject) => {
      this.queue.push({ request, resolve, reject });
      void this.runNext();
    });
  }

  private takeNext(): Waiting<Task, Result> | undefined {
    if (this.busy.size >= this.size + this.spare) return undefined;
    const stopped = this.queue.findIndex(({ request }) => Atomics.load(request.stopFlag, 0) === 1);
    if (stopped >= 0) return this.queue.splice(stopped, 1)[0];
    return this.busy.size < this.size ? this.queue.shift() : undefined;
  }

  private async runNext(): Promise<void> {
    const waiting = this.takeNext();
    if (!waiting) return;
    let thread: Thread<Task, Result> | undefined;
    try {
      this.idle = this.idle.filter(({ alive }) => alive);
      thread = this.idle.pop() ?? new Thread(this.script);
      this.busy.add(thread);
      const reply = await thread.run(waiting.request);
      this.idle.push(thread);
      if ('result' in reply) waiting.resolve(reply.result);
      else waiting.reject(unpackError(reply.failure));
    } catch (error) {
      waiting.reject(error);
    }
    if (thread) this.busy.delete(thread);
    void this.runNext();
  }
}
