import { existsSync, readFileSync } from 'node:fs';
import { run } from '../../support/oracles.ts';

/** A process that has ended but is not yet reaped counts as ended. */
export function isAlive(pid) {
  if (!existsSync('/proc')) return /^[^Z]/.test(run('ps', ['-o', 'stat=', '-p', pid]).stdout);
  return existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
}
