import { setTimeout as sleep } from 'node:timers/promises';
import { isObstacle } from '../project/errors.ts';
import type { Store } from '../project/store.ts';
import type { Failure, Unsaved } from './api.ts';
import { failureOf } from './failure.ts';

const RETRY_MS = 1000;

export interface Cancellable {
  controller: AbortController;
}

export interface BacklogOptions {
  /** Whether someone is there to mend the disk. A script had better fail than hang. */
  readonly waits: boolean;
  /** Hears of each result that is given up. */
  readonly onLoss?: (failure: Failure) => void;
}

/** A result may have taken hours, so it waits here while its project is locked, read-only or out of space. */
export class Backlog {
  private readonly waiting = new Map<Cancellable, Failure>();
  private readonly store: Store;
  private readonly options: BacklogOptions;
  private readonly onChange: () => void;

  constructor(store: Store, options: BacklogOptions, onChange: () => void) {
    this.store = store;
    this.options = options;
    this.onChange = onChange;
  }

  get unsaved(): Unsaved | undefined {
    const [failure] = this.waiting.values();
    return failure && { results: this.waiting.size, failure };
  }

  /** Does the write, and gives the reason if it never could. Cancelling the job while it waits means one last try. */
  async keep(job: Cancellable, write: () => void): Promise<Failure | undefined> {
    const { closed } = this.store;
    let failure: Failure | undefined;
    while (!closed.aborted) {
      try {
        this.store.write(write);
        failure = undefined;
        break;
      } catch (error) {
        failure = failureOf(error);
        const givesUp = this.waiting.has(job) && job.controller.signal.aborted;
        if (givesUp || !this.options.waits || !isObstacle(error)) break;
      }
      if (!this.waiting.has(job)) {
        // The cancel that ended the search asked for its best so far, and not to drop that.
        job.controller = new AbortController();
        this.waiting.set(job, failure);
        this.onChange();
      }
      await sleep(RETRY_MS, undefined, { signal: AbortSignal.any([job.controller.signal, closed]) }).catch(() => null);
    }
    this.waiting.delete(job);
    if (failure) this.options.onLoss?.(failure);
    return failure;
  }
}
