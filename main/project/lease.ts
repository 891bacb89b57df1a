// Whether the process that owns a run still lives. A process id may be reused or belong to another computer, and a
// heartbeat stops when a laptop sleeps; but the system frees a file's lock exactly when its holder ends. So an owner
// keeps an empty file beside the project locked, through SQLite, for as long as it has runs.
import { randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { explained, sqliteCode } from './errors.ts';
import { loadSqlite, type Database } from './sqlite.ts';

export interface Lease {
  readonly owner: string;
  release(): void;
}

/** The owner is read from the project, and must not lead to another folder. */
const lockFile = (project: string, owner: string): string => `${project}-lock-${owner.replace(/[^0-9a-f]/g, '')}`;

export function takeLease(project: string): Lease {
  const owner = randomBytes(8).toString('hex');
  try {
    const lock = new (loadSqlite(project))(lockFile(project, owner));
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return {
      owner,
      release: () => {
        lock.close();
        removeLock(project, owner);
      },
    };
  } catch (error) {
    throw explained(project, error);
  }
}

/** In doubt, an owner counts as alive. */
export function hasEnded(project: string, owner: string): boolean {
  const file = lockFile(project, owner);
  if (!existsSync(file)) return true;
  let probe: Database | undefined;
  try {
    probe = new (loadSqlite(project))(file, { readonly: true, timeout: 0 });
    probe.pragma('user_version');
    return true;
  } catch (error) {
    if (!sqliteCode(error)) throw error;
    return false;
  } finally {
    probe?.close();
  }
}

export function removeLock(project: string, owner: string): void {
  try {
    rmSync(lockFile(project, owner), { force: true });
  } catch {
    // Windows refuses while another process probes it. An unlocked file means the same as none.
  }
}
