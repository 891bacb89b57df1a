import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { ProjectError } from '../../project/errors.ts';
import type { FolderListing } from '../api.ts';
import { EXAMPLES } from '../examples.ts';
import { handler, PATH, type Handlers } from './handler.ts';

/** Folders first, and nothing hidden. */
async function listFolder(folder: string): Promise<FolderListing> {
  const found = await readdir(folder, { withFileTypes: true }).catch(() => {
    throw new ProjectError(folder, 'cannot-read', 'cannot read this as a folder', 'check the path and its permissions');
  });
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const path = join(folder, entry.name);
        const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
        return { name: entry.name, path, isFolder: target.isDirectory() };
      }),
  );
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
  return { path: folder, parent: dirname(folder) === folder ? undefined : dirname(folder), entries };
}

export const APP_HANDLERS: Handlers<'app'> = {
  'app.info': handler({}, (_, { user, startProject }) => {
    const { version } = createRequire(import.meta.url)('fsmforge/package.json') as { version: string };
    const { recent, preferences } = user.read();
    const present = recent.filter((path) => existsSync(path));
    return { version, examples: EXAMPLES, recent: present, startProject: startProject ?? present.at(0), preferences };
  }),
  'app.prefer': handler({ key: z.string().min(1), value: z.string() }, ({ key, value }, { user }) => {
    user.prefer(key, value);
    return null;
  }),
  'app.listFolder': handler({ path: PATH.optional() }, ({ path = '.' }) => listFolder(resolve(path))),
};
