import { baseName } from '../../core/formats/findings.ts';
import { listMachines } from '../project/machines.ts';
import { activeRuns, interruptOrphans } from '../project/runs.ts';
import { Store } from '../project/store.ts';
import type { Failure, ProjectInfo, ServiceEvent } from './api.ts';
import { Backlog } from './backlog.ts';
import { ifAvailable, type Workers } from './owned-runs.ts';
import { ProblemActivities } from './problem-activities.ts';
import { ProjectFlows } from './project-flows.ts';
import { ProjectRuns } from './project-runs.ts';

const WATCH_INTERVAL_MS = 300;

/** A project file, this process's runs on it, and a watch on what other processes do to it. */
export class OpenProject {
  readonly store: Store;
  readonly runs: ProjectRuns;
  readonly flows: ProjectFlows;
  readonly activities: ProblemActivities;
  private readonly backlog: Backlog;
  private readonly emit: (event: ServiceEvent) => void;
  private readonly timer: NodeJS.Timeout;
  private changeMark: number;

  constructor(path: string, workers: Workers, emit: (event: ServiceEvent) => void, waitsForDisk: boolean) {
    this.store = new Store(path);
    const onLoss = (failure: Failure): void => emit({ kind: 'lost', project: path, failure });
    this.backlog = new Backlog(this.store, { waits: waitsForDisk, onLoss }, () =>
      emit({ kind: 'changed', project: path }),
    );
    this.activities = new ProblemActivities(this.store, workers, this.backlog, () => this.changed());
    this.runs = new ProjectRuns(this.store, workers, this.backlog, emit);
    this.flows = new ProjectFlows(this.store, workers, this.backlog, emit);
    this.emit = emit;
    this.changeMark = this.store.changeMark();
    // A project that can only be read must still open.
    ifAvailable(() => interruptOrphans(this.store));
    this.timer = setInterval(() => ifAvailable(() => this.watch()), WATCH_INTERVAL_MS).unref();
  }

  info(): ProjectInfo {
    const { store } = this;
    return store.read(() => ({
      project: store.path,
      name: baseName(store.path),
      machines: listMachines(store),
      active: activeRuns(store).map((run) => this.runs.withProgress(run)),
      unsaved: this.backlog.unsaved,
    }));
  }

  unfinished(): AbortController[] {
    return [this.runs, this.flows, this.activities].flatMap((kind) => kind.unfinished());
  }

  /** Tells every window, and stops the runs that the change has removed. */
  changed(): void {
    ifAvailable(() => this.runs.stopUnwanted());
    ifAvailable(() => this.flows.stopUnwanted());
    this.emit({ kind: 'changed', project: this.store.path });
  }

  close(): void {
    clearInterval(this.timer);
    this.runs.close();
    this.flows.close();
    ifAvailable(() => interruptOrphans(this.store));
    this.store.close();
  }

  private watch(): void {
    if (this.store.replaced) return;
    const mark = this.store.changeMark();
    if (mark !== this.changeMark) this.changed();
    this.changeMark = mark;
    if (interruptOrphans(this.store)) this.changed();
  }
}
