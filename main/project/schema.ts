import type { Database } from './sqlite.ts';

/** "FSMF", in the header of every project file. */
export const APPLICATION_ID = 0x46534d46;

/** Row `n` takes a file from schema version `n` to `n + 1`. A released row never changes; add another. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE machines (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL UNIQUE,
     format TEXT NOT NULL,
     revision INTEGER NOT NULL,
     settings TEXT NOT NULL
   ) STRICT;
   CREATE TABLE revisions (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     machine INTEGER NOT NULL REFERENCES machines ON DELETE CASCADE,
     saved_at INTEGER NOT NULL,
     conflict TEXT,
     digest BLOB NOT NULL,
     text TEXT NOT NULL
   ) STRICT;
   CREATE INDEX revisions_by_machine ON revisions (machine);
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     kind TEXT NOT NULL,
     parent INTEGER REFERENCES runs ON DELETE CASCADE,
     machine INTEGER NOT NULL REFERENCES machines ON DELETE CASCADE,
     revision INTEGER NOT NULL REFERENCES revisions,
     status TEXT NOT NULL,
     owner TEXT,
     stop_asked INTEGER NOT NULL DEFAULT 0,
     queued_at INTEGER NOT NULL,
     seconds REAL,
     options TEXT NOT NULL,
     progress TEXT,
     figures TEXT,
     failure TEXT
   ) STRICT;
   CREATE INDEX runs_by_machine ON runs (machine, kind);
   CREATE INDEX runs_by_revision ON runs (revision);
   CREATE INDEX runs_by_parent ON runs (parent) WHERE parent IS NOT NULL;
   CREATE INDEX runs_by_owner ON runs (owner) WHERE owner IS NOT NULL;
   CREATE TABLE artefacts (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     name TEXT NOT NULL,
     format_version INTEGER NOT NULL,
     data BLOB NOT NULL,
     PRIMARY KEY (run, name)
   ) STRICT;`,
];

export const schemaVersion = (database: Database): number =>
  database.pragma('user_version', { simple: true }) as number;

/** All steps or none. The version is read under the lock, since another process may have come first. */
export function migrate(database: Database, migrations: readonly string[]): void {
  const steps = database.transaction(() => {
    for (let version = schemaVersion(database); version < migrations.length; version++) {
      database.exec(migrations[version]);
      database.pragma(`user_version = ${version + 1}`);
    }
  });
  steps.immediate();
}
