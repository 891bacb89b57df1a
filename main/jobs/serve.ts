import { parentPort } from 'node:worker_threads';
import { packError, type Reply, type Request } from './protocol.ts';

/** Makes this thread a worker of a `WorkerPool`: it answers each task with exactly one message. */
export function serve(work: (task: never, shouldStop: () => boolean) => unknown): void {
  const port = parentPort;
  if (!port) throw new Error('a worker script was run outside a worker thread');
  const reply = (message: Reply<unknown>): void => port.postMessage(message);
  const answer = async ({ task, stopFlag }: Request<never>): Promise<void> => {
    try {
      reply({ result: await work(task, () => Atomics.load(stopFlag, 0) === 1) });
    } catch (error) {
      reply({ failure: packError(error) });
    }
  };
  port.on('message', (request: Request<never>) => void answer(request));
}
