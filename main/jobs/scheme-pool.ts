import type { SchemeTask, SchemeTaskResult } from '../../core/hierarchy/design/tasks.ts';
import type { WorkerPool } from './pool.ts';
import { createSynthPool, type SynthPool } from './synth-pool.ts';

export type SchemePool = WorkerPool<SchemeTask, SchemeTaskResult>;

/** A graph-scheme's tasks include those of any machine, so its threads can serve both. */
export function createSharedPool(jobs: number | undefined, spare = 0): SynthPool & SchemePool {
  return createSynthPool(jobs, spare) as SynthPool & SchemePool;
}
