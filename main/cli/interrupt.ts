import { setMaxListeners } from 'node:events';
import { EXIT } from './failure.ts';
import { printMessage, showStatus } from './terminal.ts';

/** Under npm or npx one key press arrives twice: from the terminal, and passed on by the parent. */
const ECHO_MS = 200;

/** A signal that the first Ctrl-C aborts. The second ends the process. */
export function interruptSignal(notice = 'Finishing with the best proved result so far.'): AbortSignal {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  let firstAt = 0;
  process.on('SIGINT', () => {
    if (!controller.signal.aborted) {
      firstAt = performance.now();
      printMessage(`${notice} Press Ctrl-C again to quit.`);
      controller.abort();
    } else if (performance.now() - firstAt > ECHO_MS) {
      showStatus('');
      process.exit(EXIT.interrupted);
    }
  });
  return controller.signal;
}
