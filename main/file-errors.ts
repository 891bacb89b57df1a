/** The system's error codes in plain words: the cause, and the mend. */
const CAUSES: Readonly<Record<string, readonly [cause: string, mend: string]>> = {
  ENOENT: ['there is no such file or folder', 'check the path'],
  EISDIR: ['it is a folder', 'name a file'],
  ENOTDIR: ['a part of the path is a file, not a folder', 'check the path'],
  EEXIST: ['a file stands where a folder is needed', 'choose another path'],
  EACCES: ['permission is denied', 'change its permissions, or choose another path'],
  EPERM: ['permission is denied', 'change its permissions, or choose another path'],
  EROFS: ['the file system is read-only', 'choose another path'],
  ENOSPC: ['the disk is full', 'free some space, or choose another path'],
  EDQUOT: ['the disk quota is used up', 'free some space, or choose another path'],
  EBUSY: ['it is in use', 'close the program that has it open'],
  ENAMETOOLONG: ['the name is too long', 'shorten it'],
  ELOOP: ['its links go in a circle', 'check the path'],
};

export function explain(error: unknown): readonly [cause: string, mend: string] {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? [message, 'check the path'];
}

/** A result could not be written. */
export class OutputError extends Error {
  override readonly name = 'OutputError';

  constructor(path: string, systemError: unknown) {
    const [cause, mend] = explain(systemError);
    super(`cannot write ${path}: ${cause}\n  fix: ${mend}`);
  }
}

/** Turns a failure of the system into an `OutputError`. */
export function writing<Result>(path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof OutputError ? error : new OutputError(path, error);
  }
}
