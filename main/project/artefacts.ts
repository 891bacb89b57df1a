// The large results of runs. Each is in gzip, whose checksum keeps a damaged one from passing as sound.
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { damaged, tooNew } from './errors.ts';
import type { Store } from './store.ts';

/** In version 1, a design, entries and models are JSON, a log is text and a bitstream is the tool's own file. */
const FORMAT_VERSIONS = { design: 1, entries: 1, models: 1, log: 1, bitstream: 1 };

type Artefact = keyof typeof FORMAT_VERSIONS;

export const pack: (contents: string | Uint8Array) => Promise<Buffer> = promisify(gzip);

export function unpack(store: Store, data: Buffer): Promise<Buffer> {
  return promisify(gunzip)(data).catch(() => {
    throw damaged(store.path);
  });
}

/** Does nothing if the run has been removed. */
export function saveArtefact(store: Store, run: number, name: Artefact, packed: Buffer): void {
  const sql = `INSERT OR REPLACE INTO artefacts (run, name, format_version, data)
               SELECT id, ?, ?, ? FROM runs WHERE id = ?`;
  store.change(sql, name, FORMAT_VERSIONS[name], packed, run);
}

export async function loadArtefact(store: Store, run: number, name: Artefact): Promise<Buffer | undefined> {
  const sql = 'SELECT format_version AS version, data FROM artefacts WHERE run = ? AND name = ?';
  const row = store.get<{ version: number; data: Buffer }>(sql, run, name);
  if (!row) return undefined;
  if (row.version > FORMAT_VERSIONS[name]) throw tooNew(store.path);
  return unpack(store, row.data);
}
