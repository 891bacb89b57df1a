import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { ChorePool } from '../jobs/chore-pool.ts';
import { JobQueue } from '../jobs/job-queue.ts';
import { createSharedPool } from '../jobs/scheme-pool.ts';
import { ProjectError } from '../project/errors.ts';
import { createProjectFile, PROJECT_EXTENSION } from '../project/store.ts';
import type { ServiceEvent } from './api.ts';
import { OpenProject } from './open-project.ts';
import type { Workers } from './owned-runs.ts';

/** The open projects of one process, and the threads that they share. */
export class Workspace {
  readonly workers: Workers;
  private readonly projects = new Map<string, OpenProject>();
  private readonly listeners = new Set<(event: ServiceEvent) => void>();
  private readonly waitsForDisk: boolean;
  private closed = false;

  /** With `waitsForDisk`, a result that cannot be stored is tried again; without, its run fails. */
  constructor(jobs?: number, { waitsForDisk = false } = {}) {
    this.waitsForDisk = waitsForDisk;
    const searches = createSharedPool(jobs, 1);
    // While one run waits for the last task of a round, the others keep the remaining threads busy.
    const queue = new JobQueue(searches.size + 1);
    // One at a time: a vendor's tool takes gigabytes, and perhaps the only licence.
    this.workers = { searches, queue, flows: new JobQueue(1), chores: new ChorePool() };
  }

  /** Adds the extension if it is missing. */
  create(path: string): OpenProject {
    const file = resolve(path.toLowerCase().endsWith(PROJECT_EXTENSION) ? path : path + PROJECT_EXTENSION);
    createProjectFile(file);
    return this.project(file);
  }

  /** Opens the project if it is not open, so that a window outlives a restart of the service. */
  project(path: string): OpenProject {
    if (this.closed) throw new ProjectError(path, 'closed', 'fsmforge is closing', 'start it again');
    const file = existsSync(path) ? realpathSync.native(path) : resolve(path);
    const known = this.projects.get(file);
    if (known && !known.store.replaced) return known;
    known?.close();
    this.projects.delete(file);
    const project = new OpenProject(file, this.workers, (event) => this.emit(event), this.waitsForDisk);
    this.projects.set(file, project);
    if (known) project.changed();
    return project;
  }

  unfinished(): AbortController[] {
    return [...this.projects.values()].flatMap((project) => project.unfinished());
  }

  subscribe(listener: (event: ServiceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const project of this.projects.values()) project.close();
    this.projects.clear();
    const { searches, chores, flows } = this.workers;
    // This turn comes once the last tool has ended and its folder is gone.
    const toolsEnded = flows.run(new AbortController().signal, () => Promise.resolve());
    await Promise.all([searches.close(), chores.close(), toolsEnded]);
  }

  private emit(event: ServiceEvent): void {
    for (const listener of this.listeners) {
      try {
        listener(event);
      } catch (error) {
        // A window that has just closed must not fail a run or a save.
        process.emitWarning(error instanceof Error ? error : String(error));
      }
    }
  }
}
