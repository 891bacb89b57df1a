import type { SchemeControl } from '../../core/hierarchy/design/synthesize.ts';
import type { SchemeTask, SchemeTaskResult } from '../../core/hierarchy/design/tasks.ts';
import { WorkerPool, workerScript } from './pool.ts';
import { createSynthPool, type JobControl, type SynthPool } from './synth-pool.ts';

export type SchemePool = WorkerPool<SchemeTask, SchemeTaskResult>;

export function createSchemePool(jobs: number): SchemePool {
  return new WorkerPool(workerScript('scheme-worker'), jobs);
}

/** A graph-scheme's tasks include those of any machine, so its threads can serve both. */
export function createSharedPool(jobs: number | undefined, spare: number): SynthPool & SchemePool {
  return createSynthPool(jobs, spare, 'scheme-worker') as SynthPool & SchemePool;
}

/** Runs `synthesizeScheme` or `exploreScheme` as one job of a pool. */
export function onSchemePool<Result>(
  pool: SchemePool,
  { signal, onProgress }: JobControl,
  work: (control: SchemeControl) => Promise<Result>,
): Promise<Result> {
  const job = pool.createJob();
  const ended = new AbortController();
  signal?.addEventListener('abort', job.stop, { signal: ended.signal });
  if (signal?.aborted) job.stop();
  return work({ run: job.run, shouldStop: job.shouldStop, onProgress }).finally(() => {
    job.stop();
    ended.abort();
  });
}
