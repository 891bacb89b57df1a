import type { MachineEntry, MachineSettings, MachineSource, SaveOutcome } from '../service/api.ts';
import { gone } from './errors.ts';
import { libraryUsers } from './libraries.ts';
import { freeName, rename } from './names.ts';
import { addRevision, recordConflict, revisionText } from './revisions.ts';
import { latestResults } from './runs.ts';
import type { Store } from './store.ts';

export interface NewMachine {
  readonly name: string;
  readonly format: string;
  readonly text: string;
  readonly settings?: MachineSettings;
}

const ENTRIES = 'SELECT id, name, format, revision FROM machines';

/** In the order of their names. */
export function listMachines(store: Store): MachineEntry[] {
  return store.read(() => {
    const latest = new Map(latestResults(store).map((run) => [run.machine, run]));
    const entries = store.all<MachineEntry>(`${ENTRIES} ORDER BY name COLLATE NOCASE, name`);
    const users = libraryUsers(store, entries);
    return entries.map((entry) => ({ ...entry, latest: latest.get(entry.id), libraryOf: users.get(entry.id) }));
  });
}

export function machineEntry(store: Store, id: number): MachineEntry {
  return store.read(() => {
    const entry = store.get<MachineEntry>(`${ENTRIES} WHERE id = ?`, id);
    if (!entry) throw gone(store.path, 'machine');
    return { ...entry, latest: latestResults(store, id).at(0) };
  });
}

export function readSource(store: Store, id: number): MachineSource {
  return store.read(() => {
    const entry = machineEntry(store, id);
    const [{ settings }] = store.all<{ settings: string }>('SELECT settings FROM machines WHERE id = ?', id);
    const text = revisionText(store, id, entry.revision);
    return { ...entry, text, settings: JSON.parse(settings) as MachineSettings };
  });
}

/** A name that is taken gets a number. */
export function addMachine(store: Store, { name, format, text, settings = { options: {} } }: NewMachine): MachineEntry {
  return store.write(() => {
    const free = freeName(store, 'machine', name);
    const sql = 'INSERT INTO machines (name, format, revision, settings) VALUES (?, ?, 0, ?)';
    const id = store.change(sql, free, format, JSON.stringify(settings));
    return { id, name: free, format, revision: addRevision(store, id, text) };
  });
}

export function saveText(store: Store, id: number, base: number, text: string): SaveOutcome {
  return store.write(() => {
    const current = readSource(store, id);
    if (current.text === text) return { saved: true, revision: current.revision };
    if (current.revision === base) return { saved: true, revision: addRevision(store, id, text) };
    recordConflict(store, id, current.revision, text);
    return { saved: false, theirs: current };
  });
}

export function configureMachine(store: Store, id: number, given: Partial<MachineSettings>): void {
  store.write(() => {
    const { settings } = readSource(store, id);
    const merged = { ...settings, options: given.options ?? settings.options, draft: given.draft ?? settings.draft };
    store.change('UPDATE machines SET settings = ? WHERE id = ?', JSON.stringify(merged), id);
  });
}

export function renameMachine(store: Store, id: number, name: string): MachineEntry {
  return store.write(() => {
    rename(store, 'machine', id, name);
    return machineEntry(store, id);
  });
}

/** With its revisions and runs. */
export function removeMachine(store: Store, id: number): void {
  store.change('DELETE FROM machines WHERE id = ?', id);
}
