import { TooLarge, type RunControl } from '../../core/accelerators/architecture.ts';
import { serve } from '../jobs/serve.ts';
import { ToolError } from '../toolchains/toolchain.ts';
import type { Answer, Order } from './driver.ts';
import { TASKS } from './tasks.ts';

serve(async ({ name, input, timeLimit, shown }: Order, isCancelled): Promise<Answer> => {
  const deadline = performance.now() + 1000 * (timeLimit || Infinity);
  const shouldStop = (): boolean => isCancelled() || performance.now() >= deadline;
  const task: (input: never, control: RunControl) => unknown = TASKS[name];
  try {
    return { result: await task(input as never, { shouldStop, onProgress: (cycles) => (shown[0] = cycles) }) };
  } catch (error) {
    if (error instanceof TooLarge) return { excess: error.excess };
    if (error instanceof ToolError) return { fault: error.fault };
    throw error;
  }
});
