import { listMachines } from '../project/machines.ts';
import { shareBrams } from '../project/share-brams.ts';
import type { Sharing } from './api-templates.ts';
import { failureOf } from './failure.ts';
import type { OpenProject } from './open-project.ts';
import type { Workers } from './owned-runs.ts';

/** One division of a block RAM budget among a project's machines, and the start of their runs. */
export class BudgetSharing {
  state: Sharing;
  private readonly controller = new AbortController();

  constructor(project: OpenProject, workers: Workers, brams: number) {
    this.state = { brams, status: 'running', fraction: 0 };
    this.share(project, workers).catch((error: unknown) => {
      this.stop();
      this.state = { ...this.state, status: 'failed', failure: failureOf(error) };
    });
  }

  /** No run is started after this. */
  stop(): void {
    this.controller.abort();
  }

  private async share({ store, runs }: OpenProject, workers: Workers): Promise<void> {
    const { brams } = this.state;
    const { signal } = this.controller;
    const machines = listMachines(store).flatMap(({ id, libraryOf }) => (libraryOf ? [] : [id]));
    const fractions = new Map<number, number>();
    const found = await shareBrams(store, workers, {
      machines,
      brams,
      signal,
      onProgress: (machine, { fraction }) => {
        const done = [...fractions.set(machine, fraction).values()].reduce((sum, part) => sum + part, 0);
        this.state = { ...this.state, fraction: done / machines.length };
      },
    });
    if (signal.aborted) return;
    const remaining = new Set(listMachines(store).map(({ id }) => id));
    const shares = found
      .filter(({ machine }) => remaining.has(machine))
      .map((share) => ({ ...share, run: runs.start(share.machine, { maxBrams: share.maxBrams }).run.id }));
    this.state = { brams, status: 'done', fraction: 1, shares };
  }
}
