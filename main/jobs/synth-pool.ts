import { availableParallelism } from 'node:os';
import type { Design } from '../../core/explore/design.ts';
import { explore, type Exploration } from '../../core/explore/explore.ts';
import type { SynthOptions } from '../../core/explore/options.ts';
import type { Offer } from '../../core/explore/share.ts';
import { budgetOffers, synthesize, type SynthControl } from '../../core/explore/synthesize.ts';
import type { Task, TaskResult } from '../../core/explore/tasks.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { resolveOptions, type OptionSpec } from '../../core/method.ts';
import { scriptPath } from '../script-path.ts';
import { WorkerPool, type Job } from './pool.ts';

export type SynthPool = WorkerPool<Task, TaskResult>;

export interface JobControl extends Pick<SynthControl, 'onProgress'> {
  /** Aborting it ends the search, which then gives the best circuit so far, proved. */
  readonly signal?: AbortSignal;
}

export const JOBS_OPTION: OptionSpec = {
  id: 'jobs',
  title: 'Jobs',
  help: 'worker threads, one for each core unless given; the result is the same for any number',
  kind: 'integer',
  default: availableParallelism(),
  min: 1,
  max: 4096,
};

export function createSynthPool(jobs?: number, spare = 0): SynthPool {
  const size = resolveOptions<{ jobs: number }>([JOBS_OPTION], { jobs }).jobs;
  return new WorkerPool(scriptPath('jobs/synth-worker'), size, spare);
}

/** Runs some work as one job of a pool, which other jobs may share. */
export async function asJob<Step, Answer, Result>(
  pool: WorkerPool<Step, Answer>,
  { signal, onProgress }: JobControl,
  work: (control: Omit<SynthControl, 'run'> & Pick<Job<Step, Answer>, 'run'>) => Promise<Result>,
): Promise<Result> {
  const { run, stop, shouldStop } = pool.createJob();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    return await work({ run, shouldStop, onProgress });
  } finally {
    // If one task of a batch failed, the others need not run to their end.
    stop();
    signal?.removeEventListener('abort', stop);
  }
}

export function synthesizeOn(
  pool: SynthPool,
  machine: Machine,
  options: Partial<SynthOptions>,
  control: JobControl = {},
): Promise<Design> {
  return asJob(pool, control, (tasks) => synthesize(machine, options, tasks));
}

export function exploreOn(
  pool: SynthPool,
  machine: Machine,
  options: Partial<SynthOptions>,
  control: JobControl = {},
): Promise<Exploration> {
  return asJob(pool, control, (tasks) => explore(machine, options, tasks));
}

export function budgetOffersOn(
  pool: SynthPool,
  machine: Machine,
  options: Partial<SynthOptions>,
  control: JobControl = {},
): Promise<Offer[]> {
  return asJob(pool, control, (tasks) => budgetOffers(machine, options, tasks));
}
