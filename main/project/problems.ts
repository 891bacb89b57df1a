import { PROBLEM_KINDS, type ProblemKind } from '../../core/formats/problem-kinds.ts';
import type { ProblemEntry } from '../service/api-problems.ts';
import { unpack } from './artefacts.ts';
import { gone } from './errors.ts';
import { freeName, rename } from './names.ts';
import { latestVerdicts } from './problem-attempts.ts';
import type { PackedText } from './problem-bytes.ts';
import type { Store } from './store.ts';

export interface NewProblem extends PackedText {
  readonly name: string;
  readonly kind: ProblemKind;
}

export interface StoredProblem extends ProblemEntry {
  /** The name by which diagnostics call it. */
  readonly file: string;
  /** Its bytes as they were when this was read. */
  contents(): Promise<Buffer>;
}

const ENTRIES = 'SELECT id, name, kind, digest, bytes FROM problems';

/** In the order of their names. */
export function listProblems(store: Store): ProblemEntry[] {
  return store.read(() => {
    const latest = new Map(latestVerdicts(store).map((attempt) => [attempt.problem, attempt]));
    return store
      .all<ProblemEntry>(`${ENTRIES} ORDER BY name COLLATE NOCASE, name`)
      .map((entry) => ({ ...entry, latest: latest.get(entry.id) }));
  });
}

function problemEntry(store: Store, id: number): ProblemEntry {
  const entry = store.get<ProblemEntry>(`${ENTRIES} WHERE id = ?`, id);
  if (!entry) throw gone(store.path, 'problem');
  return entry;
}

export function storedProblem(store: Store, id: number): StoredProblem {
  return store.read(() => {
    const entry = problemEntry(store, id);
    const [{ data }] = store.all<{ data: Buffer }>('SELECT data FROM problem_texts WHERE problem = ?', id);
    return {
      ...entry,
      file: entry.name + PROBLEM_KINDS[entry.kind].extensions[0],
      contents: () => unpack(store, data),
    };
  });
}

/** A name that is taken gets a number. */
export function addProblem(store: Store, { name, kind, digest, bytes, data }: NewProblem): ProblemEntry {
  return store.write(() => {
    const sql = 'INSERT INTO problems (name, kind, digest, bytes) VALUES (?, ?, ?, ?)';
    const id = store.change(sql, freeName(store, 'problem', name), kind, digest, bytes);
    store.change('INSERT INTO problem_texts (problem, data) VALUES (?, ?)', id, data);
    return problemEntry(store, id);
  });
}

/** If the text is no longer that of `base`, it stays, and the edit becomes a problem of its own. */
export function saveProblem(store: Store, id: number, base: string, text: PackedText): ProblemEntry {
  return store.write(() => {
    const current = problemEntry(store, id);
    if (current.digest === text.digest) return current;
    if (current.digest !== base) return addProblem(store, { name: current.name, kind: current.kind, ...text });
    store.change('UPDATE problems SET digest = ?, bytes = ? WHERE id = ?', text.digest, text.bytes, id);
    store.change('UPDATE problem_texts SET data = ? WHERE problem = ?', text.data, id);
    return problemEntry(store, id);
  });
}

export function renameProblem(store: Store, id: number, name: string): ProblemEntry {
  return store.write(() => {
    rename(store, 'problem', id, name);
    return problemEntry(store, id);
  });
}

/** With its attempts. */
export function removeProblem(store: Store, id: number): void {
  store.change('DELETE FROM problems WHERE id = ?', id);
}
