import { readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { throttle } from '../jobs/throttle.ts';
import { loadArtefact, pack, saveArtefact } from '../project/artefacts.ts';
import * as runs from '../project/runs.ts';
import { implement } from '../toolchains/implement.ts';
import { inScratchFolder } from '../toolchains/scratch.ts';
import type { AnyDesign } from '../toolchains/sources.ts';
import type { ImplementRequest } from '../toolchains/toolchain.ts';
import type { FlowResult, FlowRun, Version } from './api.ts';
import type { Cancellable } from './backlog.ts';
import { failureOf } from './failure.ts';
import { ifAvailable, OwnedRuns, RECORD_INTERVAL_MS } from './owned-runs.ts';

export interface Order {
  readonly design: AnyDesign;
  readonly request: ImplementRequest & { readonly name: string; readonly version: Version };
}

interface Job extends Order, Cancellable {
  readonly id: number;
  log: string;
}

type Outcome = runs.Ending<FlowResult> & { readonly bitstream?: Buffer };

/** The toolchain runs that this process does for one project. */
export class ProjectFlows extends OwnedRuns<Job> {
  start(parent: number, order: Order): FlowRun {
    const { store } = this;
    const { toolchain, part, package: pinout, clockMhz, placerSeed, routeLimit, version, constraints } = order.request;
    const pinsFile = constraints ? basename(constraints) : undefined;
    const options = { toolchain, part, package: pinout, clockMhz, placerSeed, routeLimit, version, pinsFile };
    try {
      const id = store.write(() => runs.addFlowRun(store, runs.requireRun(store, parent), options, this.owner()));
      const job = { ...order, id, controller: new AbortController(), log: '' };
      this.jobs.set(id, job);
      void this.see(job);
      return runs.requireFlowRun(store, id);
    } finally {
      this.releaseIfIdle();
    }
  }

  /** That of another process's run is a moment behind. */
  async log(id: number): Promise<string> {
    return this.jobs.get(id)?.log ?? (await loadArtefact(this.store, id, 'log'))?.toString() ?? '';
  }

  override close(): void {
    for (const job of this.jobs.values()) this.recordLog(job);
    super.close();
  }

  private async see(job: Job): Promise<void> {
    const { store } = this;
    const outcome = await this.workers.flows.run(job.controller.signal, () => this.attempt(job));
    if (this.closed) return;
    const log = job.log ? gzipSync(job.log) : undefined;
    await this.finish(job.id, job, () => {
      runs.endRun(store, job.id, outcome ?? { status: 'cancelled' });
      if (log) saveArtefact(store, job.id, 'log', log);
      if (outcome?.bitstream) saveArtefact(store, job.id, 'bitstream', outcome.bitstream);
    });
    this.emit({ kind: 'changed', project: store.path });
  }

  private async attempt(job: Job): Promise<Outcome> {
    const began = performance.now();
    const records = throttle(RECORD_INTERVAL_MS, () => this.recordLog(job));
    const onLog = (line: string): void => {
      job.log += `${line}\n`;
      records.ask();
    };
    ifAvailable(() => runs.recordProgress(this.store, job.id, undefined));
    this.emit({ kind: 'changed', project: this.store.path });
    const outcome = await inScratchFolder((folder) => route(job, folder, onLog)).catch((error: unknown): Outcome =>
      job.controller.signal.aborted ? { status: 'cancelled' } : { status: 'failed', failure: failureOf(error) },
    );
    records.stop();
    return { ...outcome, seconds: Math.round(performance.now() - began) / 1000 };
  }

  private recordLog({ id, log }: Job): void {
    if (log && !this.closed) ifAvailable(() => saveArtefact(this.store, id, 'log', gzipSync(log)));
  }
}

async function route(job: Job, folder: string, onLog: (line: string) => void): Promise<Outcome> {
  const { design, request, controller } = job;
  const routed = await implement(design, { ...request, folder }, { signal: controller.signal, onLog });
  const path = routed.bitstream;
  const result = { ...routed, log: undefined, bitstream: path && request.name + extname(path) };
  return { status: 'done', result, bitstream: path ? await pack(await readFile(path)) : undefined };
}
