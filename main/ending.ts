// Clean-ups that must run however the process ends, short of SIGKILL.
import { constants } from 'node:os';
import { WINDOWS } from './platform.ts';

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', WINDOWS ? 'SIGBREAK' : 'SIGQUIT'] as const;

const pending = new Set<{ readonly cleanUp: () => void }>();

/** The latest first, so that a tool is ended before its folder is removed. */
function cleanUpAll(): void {
  for (const { cleanUp } of [...pending].reverse()) {
    try {
      cleanUp();
    } catch {
      // The others must still run.
    }
  }
  pending.clear();
  stopListening();
}

/** If no one else handles the signal, cleans up and then obeys it. */
function onEndingSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  cleanUpAll();
  if (WINDOWS) process.exit(128 + constants.signals[signal]);
  process.kill(process.pid, signal);
}

function stopListening(): void {
  process.off('exit', cleanUpAll);
  for (const signal of ENDING_SIGNALS) process.off(signal, onEndingSignal);
}

/**
 * Runs `cleanUp`, which must be synchronous, if the process ends before the function handed back is called. Until then
 * a signal acts only between turns of the event loop.
 */
export function ifProcessEnds(cleanUp: () => void): () => void {
  const entry = { cleanUp };
  if (pending.add(entry).size === 1) {
    process.on('exit', cleanUpAll);
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, onEndingSignal);
  }
  return () => {
    pending.delete(entry);
    if (pending.size === 0) stopListening();
  };
}
