// Runs the tasks on a thread of their own, so that the caller can show progress and stop them.
import { TooLarge } from '../../core/accelerators/architecture.ts';
import { WorkerPool } from '../jobs/pool.ts';
import { scriptPath } from '../script-path.ts';
import { ToolError, type Fault } from '../toolchains/toolchain.ts';
import type { TASKS } from './tasks.ts';

type Tasks = typeof TASKS;

export interface Order {
  readonly name: keyof Tasks;
  readonly input: unknown;
  /** The worker keeps it, so that the start of its thread does not count. */
  readonly timeLimit?: number;
  /** Shared memory, in which a run keeps its count of cycles. It is NaN until the run reports. */
  readonly shown: Float64Array;
}

/** Errors lose their class between threads, so these two cross as data. */
export type Answer = { readonly result: unknown } | { readonly excess: TooLarge['excess'] } | { readonly fault: Fault };

export interface AcceleratorProgress {
  /** An architecture's id, or `software`. */
  readonly architecture: string;
  readonly stage: 'compiling' | 'running' | 'routing';
  readonly cycles?: number;
}

export interface AcceleratorControl {
  /** Ends the work. What was not decided by then has the answer `unknown`. */
  readonly signal?: AbortSignal;
  /** At the start of each stage, and about ten times a second in a run. */
  readonly onProgress?: (progress: AcceleratorProgress) => void;
}

interface Watch extends AcceleratorControl {
  /** In seconds; none if 0. */
  readonly timeLimit?: number;
  readonly progress: AcceleratorProgress;
}

export type Perform = <Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  watch: Watch,
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

const PROGRESS_MS = 100;

export async function withDriver<Result>(work: (perform: Perform) => Promise<Result>): Promise<Result> {
  const pool = new WorkerPool<Order, Answer>(scriptPath('accelerators/worker'), 1);
  const perform = async (name: keyof Tasks, input: unknown, watch: Watch): Promise<unknown> => {
    const { signal, timeLimit, progress, onProgress } = watch;
    const job = pool.createJob();
    const shown = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT)).fill(NaN);
    const look = (): void => {
      if (signal?.aborted) job.stop();
      onProgress?.(Number.isNaN(shown[0]) ? progress : { ...progress, cycles: shown[0] });
    };
    const timer = setInterval(look, PROGRESS_MS);
    try {
      look();
      const answer = await job.run({ name, input, timeLimit, shown });
      if ('excess' in answer) throw new TooLarge(...answer.excess);
      if ('fault' in answer) throw new ToolError(answer.fault);
      return answer.result;
    } finally {
      clearInterval(timer);
    }
  };
  try {
    return await work(perform as Perform);
  } finally {
    await pool.close();
  }
}
