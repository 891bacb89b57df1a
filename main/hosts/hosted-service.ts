import { setTimeout as sleep } from 'node:timers/promises';
import type { Reply, Service, ServiceEvent } from '../service/api.ts';

const PATIENCE_MS = 10_000;
const POLL_MS = 20;

interface ActiveRun {
  readonly project: string;
  readonly machine: number;
  readonly run: number;
}

/** A service that knows what is under way, so that its host can end without losing an edit or a result. */
export class HostedService implements Service {
  private readonly service: Service;
  private readonly runs = new Map<string, ActiveRun>();
  private calls = 0;

  constructor(service: Service) {
    this.service = service;
    service.subscribe((event) => {
      if (event.kind !== 'run') return;
      const { project, run } = event;
      const key = `${run.id} ${project}`;
      if (run.status === 'queued' || run.status === 'running')
        this.runs.set(key, { project, machine: run.machine, run: run.id });
      else this.runs.delete(key);
    });
  }

  get activeRuns(): number {
    return this.runs.size;
  }

  async call(name: string, request: unknown): Promise<Reply> {
    this.calls++;
    try {
      const reply = await this.service.call(name, request);
      if ('answer' in reply && name === 'run.remove') this.forget('run', request as ActiveRun);
      if ('answer' in reply && name === 'machine.remove') this.forget('machine', request as ActiveRun);
      return reply;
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
    // The latest first, or a queued run would take the place of each cancelled one.
    for (const [key, request] of [...this.runs].reverse())
      if ('failure' in (await this.call('run.cancel', request))) this.runs.delete(key);
    while (this.calls + this.runs.size > 0 && performance.now() < deadline) await sleep(POLL_MS);
    await this.service.close();
  }

  /** A removed run ends without an event. */
  private forget(field: 'run' | 'machine', removed: ActiveRun): void {
    for (const [key, active] of this.runs)
      if (active.project === removed.project && active[field] === removed[field]) this.runs.delete(key);
  }
}
