import { join } from 'node:path';
import { WorkerPool } from '../../main/jobs/pool.ts';
import type { Outcome, Trial } from './trial.ts';

const WORKER = join(import.meta.dirname, 'worker.ts');

/** Runs the trials on so many threads. A thread that dies or overruns fails its own trial, and is replaced. */
export async function timedTrials(trials: readonly Trial[], threads: number, limitMs: number): Promise<Outcome[]> {
  const outcomes = new Array<Outcome>(trials.length);
  let begun = 0;
  const lane = async (): Promise<void> => {
    let pool = new WorkerPool<Trial, Outcome>(WORKER, 1);
    while (begun < trials.length) {
      const index = begun++;
      const started = performance.now();
      const timer = setTimeout(() => void pool.close(), limitMs);
      try {
        outcomes[index] = await pool.createJob().run(trials[index]);
      } catch (error) {
        const overran = performance.now() - started >= limitMs - 1;
        const reason = overran ? `no answer within ${limitMs / 1000} s` : String(error);
        outcomes[index] = { structure: 'unknown', result: 'failed', reason };
        await pool.close();
        pool = new WorkerPool(WORKER, 1);
      }
      clearTimeout(timer);
    }
    await pool.close();
  };
  await Promise.all(Array.from({ length: threads }, lane));
  return outcomes;
}
