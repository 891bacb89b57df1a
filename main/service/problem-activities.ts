import type { ArchitectureRow } from '../../core/accelerators/compare/comparison.ts';
import { pack } from '../project/artefacts.ts';
import { recordAttempt } from '../project/problem-attempts.ts';
import { storedProblem, type StoredProblem } from '../project/problems.ts';
import type { Store } from '../project/store.ts';
import type { Activity, Attempt, Findings, Sample, Task, Verdict } from './api-problems.ts';
import type { Backlog, Cancellable } from './backlog.ts';
import { failureOf } from './failure.ts';
import type { Workers } from './owned-runs.ts';
import { resolveTask } from './problem-methods.ts';
import { performTask } from './problem-tasks.ts';

const MOST_SAMPLES = 240;

/** Samples spread evenly over any length of time: when they grow too many, every other one goes. */
export class SampleLog {
  private kept: Sample[] = [];
  private latest?: Sample;
  private stride = 1;
  private seen = 0;

  add(sample: Sample): void {
    this.latest = sample;
    if (this.seen++ % this.stride !== 0) return;
    if (this.kept.push(sample) < MOST_SAMPLES) return;
    this.kept = this.kept.filter((_, at) => at % 2 === 0);
    this.stride *= 2;
  }

  get samples(): Sample[] {
    return this.latest && this.latest !== this.kept.at(-1) ? [...this.kept, this.latest] : [...this.kept];
  }
}

interface Job extends Pick<Activity, 'id' | 'problem' | 'task'>, Cancellable {
  readonly log: SampleLog;
  readonly rows: Map<string, ArchitectureRow>;
  stage?: Activity['stage'];
  began?: number;
}

const secondsOf = ({ began }: Job): number => (began === undefined ? 0 : (performance.now() - began) / 1000);

function activityOf(job: Job): Activity {
  const { id, problem, task, began, log, stage } = job;
  const rows = [...job.rows.values()].map((row) => ({ ...row, working: undefined }));
  const status = began === undefined ? 'queued' : 'running';
  return { id, problem, task, status, seconds: secondsOf(job), samples: log.samples, stage, rows };
}

function verdictOf({ answer, cover, coloring }: Findings): Verdict {
  return { answer, best: cover?.weight ?? coloring?.size, lowerBound: (cover ?? coloring)?.lowerBound };
}

/** This process's unfinished tasks in one project. They enter the file only when they end, and end with the project. */
export class ProblemActivities {
  private readonly store: Store;
  private readonly workers: Workers;
  private readonly backlog: Backlog;
  private readonly onEnd: () => void;
  private readonly jobs = new Map<number, Job>();
  private lastId = 0;

  constructor(store: Store, workers: Workers, backlog: Backlog, onEnd: () => void) {
    this.store = store;
    this.workers = workers;
    this.backlog = backlog;
    this.onEnd = onEnd;
  }

  unfinished(): AbortController[] {
    return [...this.jobs.values()].map(({ controller }) => controller);
  }

  list(): Activity[] {
    return [...this.jobs.values()].map(activityOf);
  }

  /** It reads the text as it is now. */
  start(problem: number, given: Task, toolPath: string): Activity {
    const { store, workers } = this;
    const stored = storedProblem(store, problem);
    const task = resolveTask(stored.kind, given);
    // A project whose result could not be kept says so now, and not after the search.
    store.write(() => undefined);
    const controller = new AbortController();
    const job: Job = { id: ++this.lastId, problem, task, controller, log: new SampleLog(), rows: new Map() };
    this.jobs.set(job.id, job);
    const signal = AbortSignal.any([controller.signal, store.closed]);
    // A comparison times its runs and starts the FPGA tools, so it takes its turn among the flows.
    const queue = task.way === 'comparison' ? workers.flows : workers.queue;
    void queue
      .run(signal, () => this.work(job, stored, { signal, toolPath, jobs: workers.searches.size }))
      .then((record) => record && this.backlog.keep(job, record))
      .catch((error: Error) => process.emitWarning(error))
      .finally(() => {
        this.jobs.delete(job.id);
        if (!store.closed.aborted) this.onEnd();
      });
    return activityOf(job);
  }

  cancel(which: (activity: Pick<Activity, 'id' | 'problem'>) => boolean): void {
    for (const job of this.jobs.values()) if (which(job)) job.controller.abort();
  }

  /** Gives the write that stores what came of it. */
  private async work(
    job: Job,
    stored: StoredProblem,
    given: { signal: AbortSignal; toolPath: string; jobs: number },
  ): Promise<() => void> {
    const { problem, task, log, rows } = job;
    job.began = performance.now();
    const onFigures = (figures: Sample['figures']): void => log.add({ seconds: secondsOf(job), figures });
    let ending: Pick<Attempt, 'status' | 'verdict' | 'failure'>;
    let packed: Buffer | undefined;
    try {
      const { figures, ...found } = await performTask(stored, task, {
        ...given,
        onFigures,
        onStage: (stage) => (job.stage = stage),
        onRow: (row) => rows.set(row.architecture, row),
      });
      if (figures) onFigures(figures);
      const findings = { ...found, samples: log.samples };
      const wasCut = given.signal.aborted && (found.comparison?.cancelled ?? found.answer === 'unknown');
      ending = { status: wasCut ? 'cancelled' : 'done', verdict: verdictOf(findings) };
      packed = await pack(JSON.stringify(findings));
    } catch (error) {
      ending = { status: 'failed', failure: failureOf(error) };
    }
    const attempt = { problem, task, seconds: secondsOf(job), ...ending };
    return () => recordAttempt(this.store, attempt, stored.digest, packed);
  }
}
