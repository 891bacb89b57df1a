import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { resolveOptions } from '../../core/method.ts';
import type { JobControl } from '../jobs/synth-pool.ts';
import { throttle } from '../jobs/throttle.ts';
import { saveArtefact } from '../project/artefacts.ts';
import { saveExploration } from '../project/explorations.ts';
import { noteLibraries, shelfOf } from '../project/libraries.ts';
import { readSource } from '../project/machines.ts';
import * as runs from '../project/runs.ts';
import type { CodeDraft, Run } from './api.ts';
import type { Cancellable } from './backlog.ts';
import { failureOf } from './failure.ts';
import { ifAvailable, OwnedRuns, RECORD_INTERVAL_MS } from './owned-runs.ts';
import { search, type Outcome, type Search } from './searches.ts';

export interface StartedRun {
  readonly run: Run;
  /** Never rejects. A run that was removed ends as cancelled. */
  readonly ended: Promise<Run>;
}

interface Job extends Search, Cancellable {
  progress?: Run['progress'];
}

const EVENT_INTERVAL_MS = 150;

/** The runs that this process does for one project, from the queue to the store. */
export class ProjectRuns extends OwnedRuns<Job> {
  start(machine: number, given: Partial<SynthOptions> = {}, draft?: CodeDraft, kind?: runs.SearchKind): StartedRun {
    const { store } = this;
    try {
      const job = store.write((): Job => {
        const source = readSource(store, machine);
        const chosen = { ...source.settings.options, ...given, ...(draft && { encoding: 'user' }) };
        const options = resolveOptions<SynthOptions>(SYNTH_OPTIONS, chosen);
        const run = runs.requireRun(store, runs.addRun(store, source, options, this.owner(), kind));
        noteLibraries(store, run.id, source);
        return { run, source, shelf: shelfOf(store, source), chosen, draft, controller: new AbortController() };
      });
      this.jobs.set(job.run.id, job);
      this.announce(job.run);
      const ended = this.see(job);
      return { run: this.withProgress(job.run), ended };
    } finally {
      this.releaseIfIdle();
    }
  }

  /** A stored run, with what only this process knows of it yet. */
  withProgress(run: Run): Run {
    const progress = this.jobs.get(run.id)?.progress;
    return progress ? { ...run, status: 'running', progress } : run;
  }

  private async see(job: Job): Promise<Run> {
    const outcome = await this.workers.queue.run(job.controller.signal, () => this.search(job));
    if (this.closed) return { ...job.run, status: 'interrupted' };
    let run: Run | undefined;
    const failure = await this.finish(job.run.id, job, () => {
      run = this.record(job.run.id, outcome ?? { status: 'cancelled' });
    });
    if (failure) run = { ...job.run, status: 'failed', failure };
    if (run) this.announce(run);
    this.emit({ kind: 'changed', project: this.store.path });
    return run ?? { ...job.run, status: 'cancelled' };
  }

  private async search(job: Job): Promise<Outcome> {
    const began = performance.now();
    const seconds = (): number => Math.round(performance.now() - began) / 1000;
    const events = throttle(EVENT_INTERVAL_MS, () => this.announceProgress(job));
    const records = throttle(RECORD_INTERVAL_MS, () => this.recordProgress(job));
    try {
      job.progress = { fraction: 0 };
      this.recordProgress(job);
      this.announceProgress(job);
      const control: JobControl = {
        signal: job.controller.signal,
        onProgress: (progress) => {
          job.progress = progress;
          events.ask();
          records.ask();
        },
      };
      return { ...(await search(this.workers, job, control)), seconds: seconds() };
    } catch (error) {
      return { status: 'failed', seconds: seconds(), failure: failureOf(error) };
    } finally {
      events.stop();
      records.stop();
    }
  }

  /** Nothing if the run has been removed. */
  private record(id: number, outcome: Outcome): Run | undefined {
    const { store } = this;
    runs.endRun(store, id, outcome);
    if (outcome.design) saveArtefact(store, id, 'design', outcome.design);
    if (outcome.exploration) saveExploration(store, id, outcome.exploration);
    return runs.findRun(store, id);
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
}
