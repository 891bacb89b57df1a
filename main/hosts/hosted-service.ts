import { setTimeout as sleep } from 'node:timers/promises';
import type { Reply, Service, ServiceEvent } from '../service/api.ts';
import type { LocalService } from '../service/service.ts';

const PATIENCE_MS = 10_000;
const POLL_MS = 20;

/** A service that its host can end without losing an edit or a result. */
export class HostedService implements Service {
  /** What the user must be told after `close`: why results could not be stored. */
  readonly losses = new Set<string>();
  private readonly service: LocalService;
  private calls = 0;

  constructor(service: LocalService) {
    this.service = service;
  }

  /** Of every kind, without those that have been told to stop. */
  get activeRuns(): number {
    return this.service.unfinished().filter(({ signal }) => !signal.aborted).length;
  }

  async call(name: string, request: unknown): Promise<Reply> {
    this.calls++;
    try {
      return await this.service.call(name, request);
    } finally {
      this.calls--;
    }
  }

  subscribe(listener: (event: ServiceEvent) => void): () => void {
    return this.service.subscribe(listener);
  }

  /** Cancelled runs keep their best result. One that does not end in time shows as interrupted. */
  async close(): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    this.subscribe((event) => event.kind === 'lost' && this.losses.add(event.failure.message));
    while (this.calls + this.service.unfinished().length > 0 && performance.now() < deadline) {
      for (const controller of this.service.unfinished()) controller.abort();
      await sleep(POLL_MS);
    }
    await this.service.close();
  }
}
