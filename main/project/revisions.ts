import { createHash } from 'node:crypto';
import type { Revision } from '../service/api.ts';
import { damaged, gone } from './errors.ts';
import type { Store } from './store.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const LATEST_KEPT = 10;
const MOST_KEPT = 200;

type Dated = Pick<Revision, 'id' | 'savedAt'>;

/**
 * Of revisions listed latest first, those to forget. The latest few and the very first stay; between them, the last of
 * each minute for an hour, of each hour for a day, and then of each day, up to a limit.
 */
export function surplusRevisions(revisions: readonly Dated[], now: number): Dated[] {
  const periods = new Set<string>();
  return revisions.slice(LATEST_KEPT, -1).filter(({ savedAt }) => {
    const length = now - savedAt < HOUR ? MINUTE : now - savedAt < DAY ? HOUR : DAY;
    const period = `${length} ${Math.floor(savedAt / length)}`;
    if (periods.has(period) || LATEST_KEPT + periods.size + 1 >= MOST_KEPT) return true;
    periods.add(period);
    return false;
  });
}

export const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

function insert(store: Store, machine: number, text: string, conflict: 'lost' | null): number {
  const sql = 'INSERT INTO revisions (machine, saved_at, conflict, digest, text) VALUES (?, ?, ?, ?, ?)';
  return store.change(sql, machine, Date.now(), conflict, digestOf(text), text);
}

/** Makes a text the machine's current one, and thins out the earlier ones that nothing depends on. */
export function addRevision(store: Store, machine: number, text: string): number {
  const id = insert(store, machine, text, null);
  store.change('UPDATE machines SET revision = ? WHERE id = ?', id, machine);
  const loose = store.all<Dated>(
    `SELECT id, saved_at AS savedAt FROM revisions
     WHERE machine = ? AND conflict IS NULL AND NOT EXISTS (SELECT 1 FROM runs WHERE revision = revisions.id)
     ORDER BY id DESC`,
    machine,
  );
  for (const old of surplusRevisions(loose, Date.now())) store.change('DELETE FROM revisions WHERE id = ?', old.id);
  return id;
}

/** Keeps both sides for good, since the user may go on with either. */
export function recordConflict(store: Store, machine: number, winner: number, losingText: string): void {
  store.change("UPDATE revisions SET conflict = 'won' WHERE id = ?", winner);
  const known = "SELECT id FROM revisions WHERE machine = ? AND conflict = 'lost' AND digest = ?";
  if (!store.get(known, machine, digestOf(losingText))) insert(store, machine, losingText, 'lost');
}

/** The latest first. */
export function listRevisions(store: Store, machine: number): Revision[] {
  const sql = 'SELECT id, saved_at AS savedAt, conflict FROM revisions WHERE machine = ? ORDER BY id DESC';
  return store
    .all<Dated & { conflict: string | null }>(sql, machine)
    .map(({ id, savedAt, conflict }) => ({ id, savedAt, conflicted: conflict === 'lost' }));
}

export function revisionText(store: Store, machine: number, revision: number): string {
  const sql = 'SELECT text, digest FROM revisions WHERE id = ? AND machine = ?';
  const row = store.get<{ text: string; digest: Buffer }>(sql, revision, machine);
  if (!row) throw gone(store.path, 'revision');
  // SQLite checks the structure of its pages, not their contents, and a changed digit would be another machine.
  if (!digestOf(row.text).equals(row.digest)) throw damaged(store.path);
  return row.text;
}
