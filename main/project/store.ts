import type { Statement } from 'better-sqlite3';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { fileIdentity, OutputError, prepareFolder } from '../files.ts';
import { damaged, explained, notAProject, ProjectError, sqliteCode, tooNew } from './errors.ts';
import { APPLICATION_ID, attachStandIns, detachStandIns, migrate, MIGRATIONS, schemaVersion } from './schema.ts';
import { loadSqlite, type Database } from './sqlite.ts';

export const PROJECT_EXTENSION = '.fsmproj';

const HEADER = { magic: 'SQLite format 3\0', versionAt: 60, applicationAt: 68, length: 100 };
/** By the schema version that brought them: all but the tables of gzip data, which are most of the file. */
const LISTED_TABLES = [
  ['machines', 'revisions', 'runs'],
  ['documents', 'problems', 'attempts'],
];

function readHeader(path: string): Buffer {
  if (!fs.existsSync(path)) throw new ProjectError(path, 'cannot-read', 'there is no such file', 'check the path');
  if (!fileIdentity(path)) throw notAProject(path);
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    const header = Buffer.alloc(HEADER.length);
    return header.subarray(0, fs.readSync(descriptor, header));
  } catch {
    throw new ProjectError(path, 'cannot-read', 'the file cannot be read', 'check its permissions');
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Without SQLite, which may write to a database merely by opening it. */
function checkHeader(path: string, newestVersion: number): void {
  const header = readHeader(path);
  if (header.toString('latin1', 0, HEADER.magic.length) !== HEADER.magic) throw notAProject(path);
  if (header.length < HEADER.length) throw damaged(path);
  if (header.readUInt32BE(HEADER.applicationAt) !== APPLICATION_ID) throw notAProject(path);
  const version = header.readUInt32BE(HEADER.versionAt);
  if (version > newestVersion) throw tooNew(path);
  if (version === 0) throw damaged(path);
}

/** Writes an empty project. Never overwrites. */
export function createProjectFile(path: string): void {
  const database = new (loadSqlite(path))(':memory:');
  database.pragma('auto_vacuum = FULL');
  database.pragma(`application_id = ${APPLICATION_ID}`);
  migrate(database, MIGRATIONS);
  const bytes = database.serialize();
  database.close();
  prepareFolder(dirname(path));
  try {
    fs.writeFileSync(path, bytes, { flag: 'wx', flush: true });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') throw new ProjectError(path, 'exists', 'this file exists already', 'choose another name');
    if (syscall !== 'open') fs.rmSync(path, { force: true });
    throw new OutputError(path, error);
  }
}

function connect(path: string): Database {
  const database = new (loadSqlite(path))(path, { fileMustExist: true });
  try {
    // A commit is the deletion of the journal, which only EXTRA waits for.
    for (const setting of ['synchronous = EXTRA', 'fullfsync = ON', 'foreign_keys = ON', 'trusted_schema = OFF'])
      database.pragma(setting);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * An open project file. It keeps SQLite's rollback journal, not its write-ahead log: a commit is then in the one file
 * itself, which can be copied whenever it is idle, and no lock is held between two calls.
 */
export class Store {
  readonly path: string;
  private readonly identity: string | undefined;
  private database: Database;
  private readonly migrations: readonly string[];
  private readonly statements = new Map<string, Statement>();
  private checkedWhole = false;
  private hasStandIns = false;
  private wasReadOnly: boolean;
  private readonly closing = new AbortController();
  /** For work that must end with the project. */
  readonly closed: AbortSignal = this.closing.signal;

  constructor(path: string, migrations = MIGRATIONS) {
    checkHeader(path, migrations.length);
    this.path = path;
    this.identity = fileIdentity(path);
    this.wasReadOnly = !isWritable(path);
    this.migrations = migrations;
    this.database = this.guarded(() => connect(path));
    try {
      // The designs are left to the first write, so that opening stays quick however many there are.
      this.read(() => {
        const tables = LISTED_TABLES.slice(0, schemaVersion(this.database)).flat();
        this.requireSound(tables.map((table) => `quick_check(${table})`));
      });
      this.guarded(() => this.admitOlder());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Whether the path leads to another file by now, or to none, as after a checkout. */
  get replaced(): boolean {
    return fileIdentity(this.path) !== this.identity;
  }

  /** Differs from its last value if another connection has written. */
  changeMark(): number {
    return this.guarded(() => this.database.pragma('data_version', { simple: true }) as number);
  }

  /** Runs queries on one consistent state of the file. */
  read<Result>(work: () => Result): Result {
    return this.transaction('deferred', work);
  }

  /** Makes all of the changes or none. They are on the disk when it returns. */
  write<Result>(work: () => Result): Result {
    return this.transaction('immediate', () => {
      if (!this.checkedWhole) this.requireSound(['quick_check']);
      this.checkedWhole = true;
      return work();
    });
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    const query = (): Row[] => this.guarded(() => this.statement(sql).all(...values) as Row[]);
    return this.hasStandIns ? this.read(query) : query();
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.all<Row>(sql, ...values).at(0);
  }

  /** Gives the id of the row that it inserted, if it did. */
  change(sql: string, ...values: unknown[]): number {
    return this.write(() => Number(this.statement(sql).run(...values).lastInsertRowid));
  }

  close(): void {
    this.closing.abort();
    this.database.close();
  }

  /** SQLite opens a file that it cannot write for reading only, and never tries again. */
  private reconnect(): void {
    const old = this.database;
    this.database = connect(this.path);
    old.close();
    this.statements.clear();
    this.wasReadOnly = this.hasStandIns = false;
    this.admitOlder();
  }

  /** A file that only lacks tables is upgraded by its first write, so that reading it changes nothing. */
  private admitOlder(): void {
    const missing = this.migrations.slice(schemaVersion(this.database));
    if (missing.length === 0) return;
    this.hasStandIns = attachStandIns(this.database, missing);
    if (!this.hasStandIns) this.upgrade();
  }

  private upgrade(): void {
    this.requireOurs();
    this.requireSound(['quick_check']);
    migrate(this.database, this.migrations);
  }

  /** Before a write, or once another process has upgraded the file. */
  private dropStandIns(isWriting: boolean): void {
    if (schemaVersion(this.database) < this.migrations.length) {
      if (!isWriting) return;
      this.upgrade();
    }
    detachStandIns(this.database);
    this.statements.clear();
    this.hasStandIns = false;
  }

  private requireSound(checks: readonly string[]): void {
    const ask = (pragma: string): unknown => this.database.pragma(pragma, { simple: true });
    // Pages in the cache would hide what has happened to the file.
    ask('shrink_memory');
    const wholePages = fs.statSync(this.path).size % Number(ask('page_size')) === 0;
    if (!wholePages || checks.some((check) => ask(check) !== 'ok')) throw damaged(this.path);
  }

  private transaction<Result>(mode: 'deferred' | 'immediate', work: () => Result): Result {
    const isWriting = mode === 'immediate';
    if (this.database.inTransaction) {
      if (isWriting && this.hasStandIns) throw new Error('a write began inside a read');
      return work();
    }
    if (this.replaced)
      throw new ProjectError(this.path, 'project-unavailable', 'the file was moved or replaced', 'open it again');
    const whole = (): Result => {
      this.requireOurs();
      return work();
    };
    if (isWriting && this.wasReadOnly && isWritable(this.path)) this.guarded(() => this.reconnect());
    if (this.hasStandIns) this.guarded(() => this.dropStandIns(isWriting));
    return this.guarded(() => this.database.transaction(whole)[mode]());
  }

  private requireOurs(): void {
    if (this.database.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw notAProject(this.path);
    if (schemaVersion(this.database) > this.migrations.length) throw tooNew(this.path);
  }

  private statement(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (sqliteCode(error).startsWith('SQLITE_CORRUPT')) this.checkedWhole = false;
      throw explained(this.path, error);
    }
  }
}
