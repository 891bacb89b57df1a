import { serve } from './serve.ts';
import { TEMPLATE_TASKS, type TemplateTask } from './template-tasks.ts';

serve(({ name, args }: TemplateTask) => (TEMPLATE_TASKS[name] as (...given: readonly unknown[]) => unknown)(...args));
