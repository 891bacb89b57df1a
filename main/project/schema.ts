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
  `CREATE TABLE documents (
     kind TEXT NOT NULL,
     name TEXT NOT NULL,
     digest BLOB NOT NULL,
     text TEXT NOT NULL,
     PRIMARY KEY (kind, name)
   ) STRICT;
   CREATE TABLE problems (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL UNIQUE,
     kind TEXT NOT NULL,
     digest TEXT NOT NULL,
     bytes INTEGER NOT NULL
   ) STRICT;
   CREATE TABLE problem_texts (
     problem INTEGER PRIMARY KEY REFERENCES problems ON DELETE CASCADE,
     data BLOB NOT NULL
   ) STRICT;
   CREATE TABLE attempts (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     problem INTEGER NOT NULL REFERENCES problems ON DELETE CASCADE,
     digest TEXT NOT NULL,
     status TEXT NOT NULL,
     seconds REAL NOT NULL,
     task TEXT NOT NULL,
     verdict TEXT,
     failure TEXT
   ) STRICT;
   CREATE INDEX attempts_by_problem ON attempts (problem);
   CREATE TABLE attempt_details (
     attempt INTEGER PRIMARY KEY REFERENCES attempts ON DELETE CASCADE,
     format_version INTEGER NOT NULL,
     data BLOB NOT NULL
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

const CREATION = /^\s*CREATE (TABLE|INDEX) /;

/** If the steps only add tables, makes these in memory, where queries find them empty. Else does nothing. */
export function attachStandIns(database: Database, steps: readonly string[]): boolean {
  const statements = steps.flatMap((step) => step.split(';')).filter((statement) => statement.trim());
  if (!statements.every((statement) => CREATION.test(statement))) return false;
  database.exec("ATTACH ':memory:' AS stand_ins");
  for (const statement of statements)
    if (CREATION.exec(statement)?.[1] === 'TABLE') database.exec(statement.replace(CREATION, '$&stand_ins.'));
  return true;
}

export function detachStandIns(database: Database): void {
  database.exec('DETACH stand_ins');
}
