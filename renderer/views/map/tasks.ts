import type { Remote } from 'comlink';
import { tasksOf } from '../../ui/worker.ts';
import type { Analysis } from './analysis.ts';

export const startAnalysis = (): Remote<Analysis> =>
  tasksOf<Analysis>(new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' }));
