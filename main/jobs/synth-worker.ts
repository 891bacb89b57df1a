import { runTask } from '../../core/explore/tasks.ts';
import type { SchemeTask } from '../../core/hierarchy/design/tasks.ts';
import { serve } from './serve.ts';

// The stack models are loaded only when they are needed, which keeps the start of a flat run quick.
serve(async (task: SchemeTask, shouldStop) =>
  task.step === 'stackDesign'
    ? (await import('../../core/hierarchy/design/tasks.ts')).runSchemeTask(task, shouldStop)
    : runTask(task, shouldStop),
);
