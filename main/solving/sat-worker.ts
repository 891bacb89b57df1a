import { BroadcastChannel } from 'node:worker_threads';
import type { SatStatistics } from '../../core/solvers/formula.ts';
import { type SatSolution, solveResolved } from '../../core/solvers/sat/solve.ts';
import { serve } from '../jobs/serve.ts';
import type { SatEvent, SatTask } from './protocol.ts';

const MAX_BACKLOG = 8;
const REPORT_INTERVAL_MS = 100;
const BATCH_LITERALS = 50_000;

function work({ formula, options, variant, channel, backlog, wants }: SatTask, shouldStop: () => boolean): SatSolution {
  const events = new BroadcastChannel(channel);
  const send = (event: SatEvent): void => {
    for (let waiting; (waiting = Atomics.load(backlog, 0)) >= MAX_BACKLOG && !shouldStop();)
      Atomics.wait(backlog, 0, waiting, REPORT_INTERVAL_MS);
    Atomics.add(backlog, 0, 1);
    events.postMessage(event);
  };
  let models: number[][] = [];
  const sendModels = (): void => {
    if (models.length > 0) send({ models });
    models = [];
  };
  const onModel = (model: number[]): void => {
    if (models.push(model) * (model.length + 1) >= BATCH_LITERALS) sendModels();
  };
  let lastReport = performance.now();
  const onProgress = (statistics: SatStatistics): void => {
    if (performance.now() - lastReport < REPORT_INTERVAL_MS) return;
    lastReport = performance.now();
    sendModels();
    if (wants.progress) send({ statistics });
  };
  const control = {
    shouldStop,
    onProgress,
    onModel: wants.models ? onModel : undefined,
    onProof: wants.proof ? (proof: Uint8Array) => send({ proof }) : undefined,
  };
  try {
    return solveResolved(formula, options, control, variant);
  } finally {
    sendModels();
    events.close();
  }
}

serve(work);
