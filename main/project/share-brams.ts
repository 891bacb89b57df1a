import type { SynthOptions } from '../../core/explore/options.ts';
import { shareBudget, type Offer } from '../../core/explore/share.ts';
import type { SynthProgress } from '../../core/explore/synthesize.ts';
import { InputError } from '../../core/formats/diagnostic.ts';
import { counted } from '../../core/formats/findings.ts';
import type { ChorePool } from '../jobs/chore-pool.ts';
import { mapBounded } from '../jobs/map-bounded.ts';
import { budgetOffersOn, type SynthPool } from '../jobs/synth-pool.ts';
import { ProjectError } from './errors.ts';
import { extensionOf, safeFileName } from './file-names.ts';
import { shelfOf } from './libraries.ts';
import { readSource } from './machines.ts';
import type { Store } from './store.ts';

export interface ShareRequest {
  readonly machines: readonly number[];
  /** The block RAMs for all of them together. */
  readonly brams: number;
  /** They override each machine's saved ones. A `maxBrams` here limits what one machine may get. */
  readonly options?: Partial<SynthOptions>;
  readonly signal?: AbortSignal;
  readonly onProgress?: (machine: number, progress: SynthProgress) => void;
}

export interface Share {
  readonly machine: number;
  /** What to run it with. */
  readonly maxBrams: number;
  /** Its cells at each budget that saves some. None if it has errors, which its run will report. */
  readonly offers: readonly Offer[];
}

/** Divides block RAMs among machines, so that they take the fewest cells in all. It stores nothing. */
export async function shareBrams(
  store: Store,
  { searches, chores }: { readonly searches: SynthPool; readonly chores: ChorePool },
  { machines, brams, options = {}, signal, onProgress }: ShareRequest,
): Promise<Share[]> {
  const maxBrams = Math.min(brams, options.maxBrams ?? brams);
  const sources = machines.map((machine) => readSource(store, machine));
  const offers = await mapBounded(sources, searches.size + 1, async (source) => {
    const { id, name, text, format, settings } = source;
    if (signal?.aborted) return [];
    try {
      const [file, shelf] = [safeFileName(name) + extensionOf(format), shelfOf(store, source)];
      const machine = await chores.run('machineToRun', text, file, format, undefined, shelf);
      const control = { signal, onProgress: (progress: SynthProgress) => onProgress?.(id, progress) };
      return await budgetOffersOn(searches, machine, { ...settings.options, ...options, maxBrams }, control);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  const choices = offers.map((each) => (each.length > 0 ? each : [{ brams: 0, cells: 0 }]));
  const chosen = shareBudget(choices, brams);
  if (!chosen) {
    const least = choices.reduce((sum, [smallest]) => sum + smallest.brams, 0);
    const message = `the structures that these machines name need ${counted(least, 'block RAM')}, not ${brams}`;
    throw new ProjectError(store.path, 'too-few-brams', message, 'share more, or choose the auto structure');
  }
  return machines.map((machine, at) => ({ machine, maxBrams: chosen[at].brams, offers: offers[at] }));
}
