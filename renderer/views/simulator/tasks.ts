import type { Remote } from 'comlink';
import { tasksOf } from '../../ui/worker.ts';
import type { SimulatorTasks } from './worker.ts';

/** Each caller has a worker of its own, so that closing a dialog stops its long proof. */
export const startTasks = (): Remote<SimulatorTasks> =>
  tasksOf<SimulatorTasks>(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
