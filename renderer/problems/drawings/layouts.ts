import type { Remote } from 'comlink';
import { tasksOf } from '../../ui/worker.ts';
import type { Layouts } from './layout.worker.ts';

export const startLayouts = (): Remote<Layouts> =>
  tasksOf<Layouts>(new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' }));
