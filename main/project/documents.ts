// Small named texts that belong to the project and to no machine, such as templates. Each kind has its own names.
import { damaged } from './errors.ts';
import { digestOf } from './revisions.ts';
import type { Store } from './store.ts';

export interface NamedDocument {
  readonly name: string;
  readonly text: string;
}

/** Replaces the document of that kind and name, if there is one. */
export function saveDocument(store: Store, kind: string, name: string, text: string): void {
  const sql = 'INSERT OR REPLACE INTO documents (kind, name, digest, text) VALUES (?, ?, ?, ?)';
  store.change(sql, kind, name, digestOf(text), text);
}

/** In the order of their names. */
export function listDocuments(store: Store, kind: string): NamedDocument[] {
  const sql = 'SELECT name, text, digest FROM documents WHERE kind = ? ORDER BY name COLLATE NOCASE, name';
  return store.all<NamedDocument & { digest: Buffer }>(sql, kind).map(({ name, text, digest }) => {
    if (!digestOf(text).equals(digest)) throw damaged(store.path);
    return { name, text };
  });
}

export function removeDocument(store: Store, kind: string, name: string): void {
  store.change('DELETE FROM documents WHERE kind = ? AND name = ?', kind, name);
}
