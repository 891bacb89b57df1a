import ELK, { type ElkNode } from 'elkjs/lib/elk-api.js';
import ElkWorker from 'elkjs/lib/elk-worker.min.js?worker';

/** ELK's layered algorithm, in a worker that starts with the first task, and again with the first after a stop. */
export class Elk {
  private running?: { worker: Worker; elk: InstanceType<typeof ELK> };

  layOut(task: ElkNode): Promise<ElkNode> {
    if (!this.running) {
      const worker = new ElkWorker();
      this.running = { worker, elk: new ELK({ algorithms: ['layered'], workerFactory: () => worker }) };
    }
    return this.running.elk.layout(task);
  }

  /** Unfinished tasks are never answered. */
  stop(): void {
    this.running?.worker.terminate();
    this.running = undefined;
  }
}
