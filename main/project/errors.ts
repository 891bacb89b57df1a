import { FILE_START, InputError } from '../../core/formats/diagnostic.ts';

/** A fault of a whole file, or of what was asked of it, and not of a place in a text. */
export class ProjectError extends InputError {
  readonly code: string;

  constructor(file: string, code: string, cause: string, mend: string) {
    super([{ severity: 'error', code, file, ...FILE_START, message: cause, mend }]);
    this.code = code;
    this.message = `${file}: ${cause}; ${mend}`;
  }
}

export function notAProject(file: string): ProjectError {
  return new ProjectError(file, 'not-a-project', 'this is not an fsmforge project', 'choose a .fsmproj file');
}

export function damaged(file: string): ProjectError {
  const cause = 'the project is damaged, and was left as it is';
  return new ProjectError(file, 'damaged-project', cause, 'restore a copy, or import an export into a new project');
}

export function tooNew(file: string): ProjectError {
  return new ProjectError(file, 'newer-project', 'this was written by a newer version of fsmforge', 'update fsmforge');
}

export function gone(file: string, what: string): ProjectError {
  const mend = 'it may have been removed in another window';
  return new ProjectError(file, 'not-in-project', `the project has no such ${what}`, mend);
}

const OBSTACLES: readonly (readonly [code: RegExp, cause: string, mend: string])[] = [
  [/^SQLITE_(BUSY|LOCKED)/, 'another program holds the project locked', 'close that program, and try again'],
  [/^SQLITE_FULL/, 'the disk is full', 'free some space, and try again'],
  [/^SQLITE_(READONLY|CANTOPEN|PERM)/, 'the project or its folder cannot be written', 'check their permissions'],
  [/^SQLITE_IOERR/, 'the disk failed to read or write the project', 'check the disk, and try again'],
];

/** Whether the same write may work later. */
export const isObstacle = (error: unknown): boolean =>
  error instanceof ProjectError && error.code === 'project-unavailable';

export function sqliteCode(error: unknown): string {
  const { code } = error as { code?: unknown };
  return typeof code === 'string' && code.startsWith('SQLITE_') ? code : '';
}

/** Puts an error of the database into plain words. Any other stays as it is. */
export function explained(file: string, error: unknown): unknown {
  const code = sqliteCode(error);
  const lacksPart = code === 'SQLITE_ERROR' && /no such (table|column)|unsupported file format/.test(String(error));
  // A SyntaxError comes from a column that should hold JSON.
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code) || lacksPart || error instanceof SyntaxError) return damaged(file);
  const obstacle = OBSTACLES.find(([pattern]) => pattern.test(code));
  return obstacle ? new ProjectError(file, 'project-unavailable', obstacle[1], obstacle[2]) : error;
}
