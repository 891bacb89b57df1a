import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { resolveOptions } from '../../core/method.ts';
import type { ChorePool } from '../jobs/chore-pool.ts';
import type { JobQueue } from '../jobs/job-queue.ts';
import { synthesizeOn, type SynthPool } from '../jobs/synth-pool.ts';
import { throttle } from '../jobs/throttle.ts';
import { packDesign, resultOf, saveDesign } from '../project/designs.ts';
import { ProjectError } from '../project/errors.ts';
import { extensionOf, safeFileName } from '../project/file-names.ts';
import { takeLease, type Lease } from '../project/lease.ts';
import { readSource } from '../project/machines.ts';
import * as runs from '../project/runs.ts';
import type { Store } from '../project/store.ts';
import type { CodeDraft, MachineSource, Run, ServiceEvent } from './api.ts';
import { failureOf } from './failure.ts';

/** What the runs of all open projects share. */
export interface Workers {
  readonly queue: JobQueue;
  readonly searches: SynthPool;
  readonly chores: ChorePool;
}

export interface StartedRun {
  readonly run: Run;
  /** Never rejects. A run that was removed ends as cancelled. */
  readonly ended: Promise<Run>;
}

interface Job {
  readonly run: Run;
  readonly source: MachineSource;
  readonly draft?: CodeDraft;
  readonly controller: AbortController;
  progress?: Run['progress'];
}

type Outcome = runs.Ending & { readonly design?: Buffer };

const EVENT_INTERVAL_MS = 150;
/** Other processes learn of progress through the file, where every write waits for the disk. */
const RECORD_INTERVAL_MS = 2000;

/** For work that is repeated anyway: the next call of the user's will tell what is wrong with the file. */
export function ifAvailable(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
  }
}

/** The runs that this process does for one project, from the queue to the store. */
export class ProjectRuns {
  private readonly store: Store;
  private readonly workers: Workers;
  private readonly emit: (event: ServiceEvent) => void;
  private readonly jobs = new Map<number, Job>();
  private lease?: Lease;
  private closed = false;

  constructor(store: Store, workers: Workers, emit: (event: ServiceEvent) => void) {
    this.store = store;
    this.workers = workers;
    this.emit = emit;
  }

  start(machine: number, given: Partial<SynthOptions> = {}, draft?: CodeDraft): StartedRun {
    const { store } = this;
    try {
      const job = store.write((): Job => {
        const source = readSource(store, machine);
        const chosen = { ...source.settings.options, ...given, ...(draft && { encoding: 'user' }) };
        const options = resolveOptions<SynthOptions>(SYNTH_OPTIONS, chosen);
        this.lease ??= takeLease(store.path);
        const run = runs.requireRun(store, runs.addRun(store, source, options, this.lease.owner));
        return { run, source, draft, controller: new AbortController() };
      });
      this.jobs.set(job.run.id, job);
      this.announce(job.run);
      const ended = this.see(job);
      return { run: this.withProgress(job.run), ended };
    } finally {
      this.releaseIfIdle();
    }
  }

  /** Also for a run of another process. */
  cancel(id: number): void {
    const job = this.jobs.get(id);
    if (job) job.controller.abort();
    else runs.askToStop(this.store, id);
  }

  /** Stops the runs that were removed, or cancelled from elsewhere. */
  stopUnwanted(): void {
    if (!this.lease) return;
    const wanted = runs.wantedRuns(this.store, this.lease.owner);
    for (const [id, { controller }] of this.jobs) if (!wanted.has(id)) controller.abort();
  }

  /** A stored run, with what only this process knows of it yet. */
  withProgress(run: Run): Run {
    const progress = this.jobs.get(run.id)?.progress;
    return progress ? { ...run, status: 'running', progress } : run;
  }

  /** Gives up the unfinished runs, which then count as interrupted. */
  close(): void {
    this.closed = true;
    for (const { controller } of this.jobs.values()) controller.abort();
    this.jobs.clear();
    this.releaseIfIdle();
  }

  private async see(job: Job): Promise<Run> {
    const outcome = await this.workers.queue.run(job.controller.signal, () => this.search(job));
    if (this.closed) return { ...job.run, status: 'interrupted' };
    this.jobs.delete(job.run.id);
    const run = this.record(job.run, outcome ?? { status: 'cancelled' });
    this.releaseIfIdle();
    if (run) this.announce(run);
    this.emit({ kind: 'changed', project: this.store.path });
    return run ?? { ...job.run, status: 'cancelled' };
  }

  private async search(job: Job): Promise<Outcome> {
    const { run, source, draft, controller } = job;
    const began = performance.now();
    const seconds = (): number => Math.round(performance.now() - began) / 1000;
    const events = throttle(EVENT_INTERVAL_MS, () => this.announceProgress(job));
    const records = throttle(RECORD_INTERVAL_MS, () => this.recordProgress(job));
    try {
      job.progress = { fraction: 0 };
      this.recordProgress(job);
      this.announceProgress(job);
      const file = safeFileName(source.name) + extensionOf(source.format);
      const machine = await this.workers.chores.run('machineToRun', source.text, file, source.format, draft);
      const design = await synthesizeOn(this.workers.searches, machine, run.options, {
        signal: controller.signal,
        onProgress: (progress) => {
          job.progress = progress;
          events.ask();
          records.ask();
        },
      });
      const status = design.stoppedEarly ? 'cancelled' : 'done';
      return { status, seconds: seconds(), result: resultOf(design), design: await packDesign(design) };
    } catch (error) {
      return { status: 'failed', seconds: seconds(), failure: failureOf(error) };
    } finally {
      events.stop();
      records.stop();
    }
  }

  /** Nothing if the run has been removed. */
  private record(run: Run, outcome: Outcome): Run | undefined {
    const { store } = this;
    try {
      return store.write(() => {
        runs.endRun(store, run.id, outcome);
        if (outcome.design) saveDesign(store, run.id, outcome.design);
        return runs.findRun(store, run.id);
      });
    } catch (error) {
      return { ...run, status: 'failed', failure: failureOf(error) };
    }
  }

  private recordProgress({ run, progress }: Job): void {
    if (!this.closed) ifAvailable(() => runs.recordProgress(this.store, run.id, progress));
  }

  private announceProgress(job: Job): void {
    if (this.closed) return;
    ifAvailable(() => {
      // Read again, since an edit may have made it stale.
      const run = runs.findRun(this.store, job.run.id);
      if (run) this.announce(this.withProgress(run));
    });
  }

  private announce(run: Run): void {
    this.emit({ kind: 'run', project: this.store.path, run });
  }

  private releaseIfIdle(): void {
    if (this.jobs.size > 0) return;
    this.lease?.release();
    this.lease = undefined;
  }
}
