// An exploration is a run that keeps only its table of entries. Each design of its front is an ordinary run under it.
import type { Entry, Exploration } from '../../core/explore/explore.ts';
import { isSchemeDesign } from '../../core/hierarchy/design/design.ts';
import { isBuilt, type SchemeExploration } from '../../core/hierarchy/design/synthesize.ts';
import type { ModelEntry } from '../service/api.ts';
import { loadArtefact, pack, saveArtefact } from './artefacts.ts';
import { endingOf, type DesignEnding } from './designs.ts';
import { addFrontRun, endRun, findRun } from './runs.ts';
import type { Store } from './store.ts';

export interface PackedExploration {
  readonly front: readonly DesignEnding[];
  /** A graph-scheme's table is one of models. */
  readonly table: 'entries' | 'models';
  readonly entries: Buffer;
  readonly stoppedEarly: boolean;
}

export async function packExploration({ front, entries }: Exploration): Promise<PackedExploration> {
  return {
    front: await Promise.all(front.map((design) => endingOf(design))),
    table: 'entries',
    entries: await pack(JSON.stringify(entries)),
    stoppedEarly: front.some(({ stoppedEarly }) => stoppedEarly),
  };
}

export async function packModels({ front, entries }: SchemeExploration): Promise<PackedExploration> {
  const rows = entries.map((entry, at): ModelEntry => {
    const row = { model: entry.model, marking: entry.marking, onFront: front.includes(at) };
    if (!isBuilt(entry)) return { ...row, declined: entry.declined[0].message };
    const { design, cyclesPerOperation } = entry;
    return { ...row, cyclesPerOperation, cost: design.cost, stack: isSchemeDesign(design) ? design.stack : undefined };
  });
  // The smallest last, so that it is the machine's latest result.
  const kept = front
    .toReversed()
    .map((at) => entries[at])
    .filter(isBuilt);
  return {
    front: await Promise.all(kept.map(({ design, ...figures }) => endingOf(design, figures))),
    table: 'models',
    entries: await pack(JSON.stringify(rows)),
    stoppedEarly: entries.filter(isBuilt).some(({ design }) => design.stoppedEarly),
  };
}

/** Does nothing if the exploration has been removed. */
export function saveExploration(store: Store, id: number, { front, table, entries }: PackedExploration): void {
  const exploration = findRun(store, id);
  if (!exploration) return;
  saveArtefact(store, id, table, entries);
  for (const ending of front) {
    const run = addFrontRun(store, exploration);
    endRun(store, run, ending);
    saveArtefact(store, run, 'design', ending.design);
  }
}

/** None before it has ended. */
export async function loadEntries<Row extends Entry | ModelEntry>(
  store: Store,
  id: number,
  table: PackedExploration['table'],
): Promise<Row[]> {
  const json = await loadArtefact(store, id, table);
  return json ? (JSON.parse(json.toString()) as Row[]) : [];
}
