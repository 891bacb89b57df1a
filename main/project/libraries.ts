// A graph-scheme's `import` names another entry of its project.
import { importsOf, libraryName, standsAlone, type Shelf } from '../../core/formats/scheme/shelf.ts';
import { revisionText } from './revisions.ts';
import type { Store } from './store.ts';

interface Entry {
  readonly id: number;
  readonly name: string;
  readonly format: string;
  readonly revision: number;
}

interface Outline {
  readonly revision: number;
  readonly imports: readonly string[];
  standsAlone?: boolean;
}

/** A run has an artefact of this name and a library's for each that it read. It holds the digest of that text. */
const PREFIX = 'library:';

const digestOf = (name: string): string => `coalesce((
  SELECT its.digest FROM machines AS library JOIN revisions AS its ON its.id = library.revision
  WHERE library.name = ${name} AND library.format = 'fsm'), x'')`;

/** SQL for whether a library that the row of `runs` read has since changed, come or gone. */
export const LIBRARY_CHANGED = `EXISTS (
  SELECT 1 FROM artefacts AS noted WHERE noted.run = runs.id AND noted.name GLOB '${PREFIX}*'
  AND noted.data != ${digestOf(`substr(noted.name, ${PREFIX.length + 1})`)})`;

/** By machine, since every listing of a project asks for them. */
const outlines = new WeakMap<Store, Map<number, Outline>>();

function outlineOf(store: Store, { id, format, revision }: Entry): Outline {
  const known = outlines.get(store) ?? new Map<number, Outline>();
  outlines.set(store, known);
  let outline = known.get(id);
  if (outline?.revision === revision) return outline;
  // Not through `revisionText`: one damaged text must not keep the others from being listed.
  const sql = "SELECT text FROM revisions WHERE id = ? AND instr(text, 'import')";
  const text = format === 'fsm' ? store.get<{ text: string }>(sql, revision)?.text : undefined;
  known.set(id, (outline = { revision, imports: importsOf(text ?? '').map(({ path }) => libraryName(path)) }));
  return outline;
}

export const entryNamed = (store: Store, name: string): Entry | undefined =>
  store.get<Entry>("SELECT id, name, format, revision FROM machines WHERE name = ? AND format = 'fsm'", name);

/** What an entry imports, directly or not, by name; also the names that no entry has. */
function importedBy(store: Store, root: Entry): Map<string, Entry | undefined> {
  const found = new Map<string, Entry | undefined>([[root.name, root]]);
  for (const entry of found.values())
    for (const name of entry ? outlineOf(store, entry).imports : [])
      if (!found.has(name)) found.set(name, entryNamed(store, name));
  found.delete(root.name);
  return found;
}

export function shelfOf(store: Store, root: Entry): Shelf {
  const libraries = [...importedBy(store, root).values()].filter((entry) => entry !== undefined);
  return new Map(libraries.map(({ id, name, revision }) => [name, revisionText(store, id, revision)]));
}

/** For each library, the schemes that import it. A library is imported, and names no main module of its own. */
export function libraryUsers(store: Store, entries: readonly Entry[]): Map<number, number[]> {
  const isLibrary = (entry: Entry): boolean => {
    const sql = 'SELECT text FROM revisions WHERE id = ?';
    const outline = outlineOf(store, entry);
    return !(outline.standsAlone ??= standsAlone(store.get<{ text: string }>(sql, entry.revision)?.text ?? ''));
  };
  const users = new Map<number, number[]>();
  for (const user of entries)
    for (const entry of importedBy(store, user).values())
      if (entry && isLibrary(entry)) users.set(entry.id, [...(users.get(entry.id) ?? []), user.id]);
  const schemes = [...users].map(([id, all]) => [id, all.filter((user) => !users.has(user))] as const);
  return new Map(schemes.filter(([, all]) => all.length > 0));
}

export function noteLibraries(store: Store, run: number, root: Entry): void {
  const sql = `INSERT INTO artefacts (run, name, format_version, data) VALUES (?, ?, 1, ${digestOf('?')})`;
  for (const name of importedBy(store, root).keys()) store.change(sql, run, PREFIX + name, name);
}

/** So that a run goes stale with its parent. Gives the child. */
export function inheritLibraries(store: Store, parent: number, child: number): number {
  const sql = `INSERT INTO artefacts (run, name, format_version, data)
               SELECT ?, name, format_version, data FROM artefacts WHERE run = ? AND name GLOB '${PREFIX}*'`;
  store.change(sql, child, parent);
  return child;
}
