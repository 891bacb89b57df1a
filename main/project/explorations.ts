// An exploration is a run that keeps only its table of entries. Each design of its front is an ordinary run under it.
import type { Entry, Exploration } from '../../core/explore/explore.ts';
import { loadArtefact, pack, saveArtefact } from './artefacts.ts';
import { packDesign, resultOf } from './designs.ts';
import { addFrontRun, endRun, findRun, type Ending } from './runs.ts';
import type { Store } from './store.ts';

export interface PackedExploration {
  readonly front: readonly (Ending & { readonly design: Buffer })[];
  readonly entries: Buffer;
}

export async function packExploration({ front, entries }: Exploration): Promise<PackedExploration> {
  const runs = front.map(async (design) => ({
    status: design.stoppedEarly ? ('cancelled' as const) : ('done' as const),
    options: design.options,
    result: resultOf(design),
    design: await packDesign(design),
  }));
  return { front: await Promise.all(runs), entries: await pack(JSON.stringify(entries)) };
}

/** Does nothing if the exploration has been removed. */
export function saveExploration(store: Store, id: number, { front, entries }: PackedExploration): void {
  const exploration = findRun(store, id);
  if (!exploration) return;
  saveArtefact(store, id, 'entries', entries);
  for (const ending of front) {
    const run = addFrontRun(store, exploration);
    endRun(store, run, ending);
    saveArtefact(store, run, 'design', ending.design);
  }
}

/** None before it has ended. */
export async function loadEntries(store: Store, id: number): Promise<Entry[]> {
  const json = await loadArtefact(store, id, 'entries');
  return json ? (JSON.parse(json.toString()) as Entry[]) : [];
}
