import * as fs from 'node:fs';
import { FILE_START, InputError, inputError } from '../core/formats/diagnostic.ts';
import { LIMITS, requireSize } from '../core/formats/limits.ts';
import { explain, writing } from './file-errors.ts';
import { commitFiles, makeFolder, StagedFile } from './staged-files.ts';

export { OutputError } from './file-errors.ts';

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

/** The same text for names that some file system takes for one: it may ignore case, and how accents are stored. */
export const foldedName = (name: string): string => name.toLowerCase().normalize('NFC');

/** Makes sure, before long work, that its results will have somewhere to go. */
export function prepareFolder(folder: string): void {
  writing(folder, () => {
    makeFolder(folder);
    fs.accessSync(folder, fs.constants.W_OK);
  });
}

export interface OutputFile {
  readonly path: string;
  readonly text: string | Uint8Array;
}

/**
 * Writes all the files and removes the `obsolete` ones of an earlier run; or throws `OutputError`, and leaves all as it
 * was. It is synchronous, so that no signal handler runs in between.
 */
export function writeFiles(files: readonly OutputFile[], obsolete: readonly string[] = []): void {
  const staged: StagedFile[] = [];
  try {
    for (const { path, text } of files) {
      const file = StagedFile.open(path);
      staged.push(file);
      file.write(text);
      file.close();
    }
    commitFiles(staged, obsolete);
  } finally {
    for (const file of staged) file.discard();
  }
}
