import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { Design } from '../../core/explore/design.ts';
import { designReport } from '../../core/explore/report.ts';
import type { RunResult } from '../service/api.ts';
import { damaged, ProjectError, tooNew } from './errors.ts';
import { requireRun } from './runs.ts';
import type { Store } from './store.ts';

/** 1 is a `Design` as JSON in gzip, whose checksum keeps a damaged circuit from passing as a proved one. */
const FORMAT_VERSION = 1;

export function resultOf(design: Design): RunResult {
  const { logicCells, luts, ffs, depth, brams, memoryBits, states, baselines } = designReport(
    design,
    design.machine.name,
    [],
  );
  return { logicCells, luts, ffs, depth, brams, memoryBits, states, baselines };
}

export const packDesign = (design: Design): Promise<Buffer> => promisify(gzip)(JSON.stringify(design));

/** Does nothing if the run has been removed. */
export function saveDesign(store: Store, run: number, packed: Buffer): void {
  const sql =
    "INSERT INTO artefacts (run, name, format_version, data) SELECT id, 'design', ?, ? FROM runs WHERE id = ?";
  store.change(sql, FORMAT_VERSION, packed, run);
}

export async function loadDesign(store: Store, run: number): Promise<Design> {
  const { options, status } = requireRun(store, run);
  const sql = "SELECT format_version AS version, data FROM artefacts WHERE run = ? AND name = 'design'";
  const row = store.get<{ version: number; data: Buffer }>(sql, run);
  if (!row)
    throw new ProjectError(store.path, 'no-result', `this run is ${status} and has no result`, 'choose another');
  if (row.version > FORMAT_VERSION) throw tooNew(store.path);
  try {
    const design = JSON.parse((await promisify(gunzip)(row.data)).toString()) as Design;
    return { ...design, options: { ...options, ...design.options } };
  } catch {
    throw damaged(store.path);
  }
}
