import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { ifProcessEnds } from '../ending.ts';
import { fileIdentity, writeFiles, type OutputFile } from '../files.ts';

/** Signals are read between two rounds of immediates. */
export async function letSignalsAct(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/**
 * As `writeFiles`, but a signal that would end the process waits until the files are in place. It acts when the event
 * loop next turns, so long synchronous work that follows must first await `letSignalsAct`.
 */
export function writeOutputs(files: readonly OutputFile[], obsolete?: readonly string[]): void {
  // A pipe may wait for its reader for ever, and Ctrl-C must still work.
  if (files.some(({ path }) => existsSync(path) && !fileIdentity(path))) return writeFiles(files, obsolete);
  const release = ifProcessEnds(() => undefined);
  try {
    writeFiles(files, obsolete);
  } finally {
    void letSignalsAct().then(release);
  }
}
