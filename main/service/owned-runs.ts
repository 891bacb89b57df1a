import type { ChorePool } from '../jobs/chore-pool.ts';
import type { JobQueue } from '../jobs/job-queue.ts';
import type { SchemePool } from '../jobs/scheme-pool.ts';
import type { SynthPool } from '../jobs/synth-pool.ts';
import { ProjectError } from '../project/errors.ts';
import { takeLease, type Lease } from '../project/lease.ts';
import { askToStop, endRun, wantedRuns } from '../project/runs.ts';
import type { Store } from '../project/store.ts';
import type { Failure, ServiceEvent } from './api.ts';
import type { Backlog, Cancellable } from './backlog.ts';

/** What the runs of all open projects share. */
export interface Workers {
  readonly queue: JobQueue;
  readonly flows: JobQueue;
  readonly searches: SynthPool & SchemePool;
  readonly chores: ChorePool;
}

/** Other processes learn of progress through the file, where every write waits for the disk. */
export const RECORD_INTERVAL_MS = 2000;

/** For work that is repeated anyway: the next call of the user's will tell what is wrong with the file. */
export function ifAvailable(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
  }
}

/** This process's unfinished runs of one kind in one project, under a lease that tells others that it lives. */
export class OwnedRuns<Job extends Cancellable> {
  protected readonly store: Store;
  protected readonly workers: Workers;
  protected readonly backlog: Backlog;
  protected readonly emit: (event: ServiceEvent) => void;
  protected readonly jobs = new Map<number, Job>();
  protected closed = false;
  private lease?: Lease;

  constructor(store: Store, workers: Workers, backlog: Backlog, emit: (event: ServiceEvent) => void) {
    this.store = store;
    this.workers = workers;
    this.backlog = backlog;
    this.emit = emit;
  }

  unfinished(): AbortController[] {
    return [...this.jobs.values()].map(({ controller }) => controller);
  }

  /** Also for a run of another process. */
  cancel(id: number): void {
    const job = this.jobs.get(id);
    if (job) job.controller.abort();
    else askToStop(this.store, id);
  }

  /** Stops the runs that were removed, or cancelled from elsewhere. */
  stopUnwanted(): void {
    if (!this.lease) return;
    const wanted = wantedRuns(this.store, this.lease.owner);
    for (const [id, { controller }] of this.jobs) if (!wanted.has(id)) controller.abort();
  }

  /** Gives up the unfinished runs, which then count as interrupted. */
  close(): void {
    this.closed = true;
    for (const { controller } of this.jobs.values()) controller.abort();
    this.jobs.clear();
    this.releaseIfIdle();
  }

  /** Stores a run's outcome through `write`, and lets go of the run. Gives the reason if the outcome was lost. */
  protected async finish(id: number, job: Job, write: () => void): Promise<Failure | undefined> {
    const failure = await this.backlog.keep(job, write);
    if (this.closed) return failure;
    if (failure) ifAvailable(() => endRun(this.store, id, { status: 'failed', failure }));
    this.jobs.delete(id);
    this.releaseIfIdle();
    return failure;
  }

  protected owner(): string {
    return (this.lease ??= takeLease(this.store.path)).owner;
  }

  protected releaseIfIdle(): void {
    if (this.jobs.size > 0) return;
    this.lease?.release();
    this.lease = undefined;
  }
}
