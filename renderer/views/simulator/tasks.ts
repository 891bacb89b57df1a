import { type Remote, wrap } from 'comlink';
import type { SimulatorTasks } from './worker.ts';

/** A worker of its own, so that a long proof can be stopped. */
export function startTasks(): { tasks: Remote<SimulatorTasks>; stop: () => void } {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return { tasks: wrap<SimulatorTasks>(worker), stop: () => worker.terminate() };
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
