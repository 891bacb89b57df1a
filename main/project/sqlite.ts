import type Sqlite from 'better-sqlite3';
import { createRequire } from 'node:module';
import { ProjectError } from './errors.ts';

export type Database = Sqlite.Database;

const OLDEST_NODE = 22;

/** The library crashes an older Node instead of throwing, so it is loaded only here, after the check. */
export function loadSqlite(file: string): typeof Sqlite {
  const { node } = process.versions;
  if (Number.parseInt(node) >= OLDEST_NODE) return createRequire(import.meta.url)('better-sqlite3') as typeof Sqlite;
  const cause = `projects need Node ${OLDEST_NODE} or later, and this is Node ${node}`;
  throw new ProjectError(file, 'old-node', cause, 'install a newer Node, or use the desktop application');
}
