import { dirname, isAbsolute, join } from 'node:path';
import type { LibraryLoader } from '../../core/formats/scheme/libraries.ts';
import { fileIdentity, readInput } from '../files.ts';

/** Loads a scheme's imports from disk. A file keeps the name by which it was first met, whatever links lead to it. */
export function fileLoader(mainFile: string): LibraryLoader {
  const names = new Map([[fileIdentity(mainFile), mainFile]]);
  return (path, importer) => {
    const found = isAbsolute(path) ? path : join(dirname(importer), path);
    const identity = fileIdentity(found);
    if (identity === undefined) throw new Error(`there is no file ${found}`);
    const file = names.get(identity) ?? found;
    names.set(identity, file);
    return { file, source: readInput(found) };
  };
}
