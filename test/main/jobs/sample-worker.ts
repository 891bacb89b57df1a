import { threadId } from 'node:worker_threads';
import { inputError } from '../../../core/formats/diagnostic.ts';
import { OptionError } from '../../../core/method.ts';
import { serve } from '../../../main/jobs/serve.ts';

const TASKS = {
  thread: () => threadId,
  untilStopped(shouldStop) {
    while (!shouldStop());
    return 'stopped';
  },
  isStopped: (shouldStop) => shouldStop(),
  badInput() {
    throw inputError('a.kiss2', { line: 3, column: 7 }, 'row-width', 'too wide', 'shorten it');
  },
  badOption() {
    throw new OptionError('no such goal');
  },
  fault() {
    throw new RangeError('out of range');
  },
  uncloneable: () => () => 0,
  exit: () => process.exit(0),
  crash: () => process.exit(9),
  crashLater() {
    setImmediate(() => {
      throw new Error('between tasks');
    });
    return threadId;
  },
};

serve((task, shouldStop) => TASKS[task](shouldStop));
