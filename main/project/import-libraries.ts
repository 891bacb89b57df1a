// Brings a graph-scheme's libraries along. A project finds them by name, so an import whose library gets another
// name, or lay in another folder, is rewritten: otherwise it could come to mean an entry that only shares the name.
import { dirname, resolve } from 'node:path';
import { InputError } from '../../core/formats/diagnostic.ts';
import { formatOfFileName } from '../../core/formats/formats.ts';
import { importsOf, libraryFile, libraryName } from '../../core/formats/scheme/shelf.ts';
import { decodeText } from '../../core/formats/text.ts';
import { fileIdentity } from '../files.ts';
import { sourcesAt, type ImportSource } from './import-sources.ts';
import { entryNamed } from './libraries.ts';
import { listMachines } from './machines.ts';
import { numbered } from './names.ts';
import { revisionText } from './revisions.ts';
import { NAME } from './shapes.ts';
import type { Store } from './store.ts';

interface Item {
  source: ImportSource;
  /** A library that was not asked for has none until its text is known, since the project may have it already. */
  name?: string;
  isVisited?: true;
  isImported?: true;
  isInProject?: true;
}

const isFsm = (file: string): boolean => formatOfFileName(file)?.id === 'fsm';
const wantedName = ({ file, listed }: ImportSource): string =>
  listed?.name ?? NAME.safeParse(libraryName(file)).data ?? 'machine';

/** Nothing if it cannot be read, which the import itself reports. */
function textOf({ file, read }: ImportSource): string | undefined {
  try {
    return isFsm(file) ? decodeText(read(), file) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Uploaded files find their libraries only among themselves. */
export function withLibraries(store: Store, given: readonly ImportSource[], place: 'disk' | 'upload'): ImportSource[] {
  if (!given.some(({ file }) => isFsm(file))) return [...given];
  const taken = new Set(listMachines(store).map(({ name }) => name));
  const reserve = (source: ImportSource): string => {
    const name = numbered(wantedName(source), (one) => taken.has(one));
    taken.add(name);
    return name;
  };
  const items = given.map((source): Item => ({ source, name: reserve(source) }));

  function find(path: string, importer: ImportSource): Item | undefined {
    const candidates = items.filter(({ source }) => isFsm(source.file));
    if (place === 'upload' || importer.listed)
      return candidates.find(({ source }) => wantedName(source) === libraryName(path));
    const file = resolve(dirname(importer.file), path);
    const identity = isFsm(file) ? fileIdentity(file) : undefined;
    if (identity === undefined) return undefined;
    const known = candidates.find(({ source }) => fileIdentity(source.file) === identity);
    return known ?? items[items.push({ source: sourcesAt(file)[0] }) - 1];
  }

  function visit(item: Item): void {
    if (item.isVisited) return;
    item.isVisited = true;
    const original = textOf(item.source);
    if (original === undefined) return;
    let text = original;
    for (const { path, start, end } of importsOf(original).reverse()) {
      const library = find(path, item.source);
      if (!library) continue;
      library.isImported = true;
      visit(library);
      const file = libraryFile((library.name ??= reserve(library.source)));
      if (path !== file) text = `${text.slice(0, start)}"${file.replace(/["\\]/g, '\\$&')}"${text.slice(end)}`;
    }
    if (text !== original) item.source = { ...item.source, read: () => Buffer.from(text) };
    const twin = item.name === undefined ? entryNamed(store, wantedName(item.source)) : undefined;
    if (twin && revisionText(store, twin.id, twin.revision) === text) [item.name, item.isInProject] = [twin.name, true];
  }

  items.forEach(visit);
  return items
    .filter(({ isInProject }) => !isInProject)
    .map(({ source, name, isImported }) => {
      if (!isImported || name === undefined) return source;
      const unlisted = { file: source.file, format: 'fsm', settings: { options: {} } };
      return { ...source, listed: { ...unlisted, ...source.listed, name } };
    });
}
