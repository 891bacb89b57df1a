import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { FILE_START, InputError, inputError } from '../core/formats/diagnostic.ts';
import { LIMITS, requireSize } from '../core/formats/limits.ts';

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
  ENAMETOOLONG: ['the name is too long', 'shorten it'],
  ELOOP: ['its links go in a circle', 'check the path'],
};

function explain(error: unknown): readonly [cause: string, mend: string] {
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

/** A pipe or a device tells no size, and might never end. */
function readStream(descriptor: number, file: string, megabytes: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(1 << 16);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let read; (read = fs.readSync(descriptor, buffer)) > 0;) {
    requireSize((size += read), file, megabytes);
    chunks.push(Buffer.from(buffer.subarray(0, read)));
  }
  return Buffer.concat(chunks);
}

/** A file that is too large is refused before it is read. */
export function readInput(file: string, megabytes: number = LIMITS.textMegabytes): Uint8Array {
  try {
    const descriptor = fs.openSync(file, 'r');
    try {
      const stats = fs.fstatSync(descriptor);
      if (!stats.isFile()) return readStream(descriptor, file, megabytes);
      requireSize(stats.size, file, megabytes);
      return fs.readFileSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const [cause, mend] = explain(error);
    throw inputError(file, FILE_START, 'cannot-read', `cannot read the file: ${cause}`, mend);
  }
}

/** The same text for all paths and links that lead to one regular file; nothing if there is none. */
export function fileIdentity(path: string): string | undefined {
  try {
    const stats = fs.statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function writing(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    throw new OutputError(path, error);
  }
}

/** Makes sure, before long work, that its results will have somewhere to go. */
export function prepareFolder(folder: string): void {
  writing(folder, () => {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  });
}

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

/**
 * Writes every file beside its place first and then renames them all, so that a failure leaves no half-written file
 * and no mixture of old and new ones. It is synchronous, so that no signal handler runs in between.
 */
export function writeFiles(files: readonly OutputFile[]): void {
  const staged: { path: string; temporary: string; target: string }[] = [];
  try {
    for (const { path, text } of files)
      writing(path, () => {
        fs.mkdirSync(dirname(path), { recursive: true });
        const old = fs.statSync(path, { throwIfNoEntry: false });
        // A device or a pipe must be written to, not replaced. A folder fails here, before anything is renamed.
        if (old && !old.isFile()) return fs.writeFileSync(path, text);
        if (old) fs.accessSync(path, fs.constants.W_OK);
        const target = old ? fs.realpathSync(path) : path;
        const temporary = join(dirname(target), `.fsmforge-${randomUUID()}.tmp`);
        staged.push({ path, temporary, target });
        fs.writeFileSync(temporary, text, { flag: 'wx', mode: old?.mode });
      });
    for (const { path, temporary, target } of staged) writing(path, () => fs.renameSync(temporary, target));
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
  }
}
