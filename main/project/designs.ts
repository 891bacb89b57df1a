import type { Design } from '../../core/explore/design.ts';
import { designReport } from '../../core/explore/report.ts';
import type { RunResult } from '../service/api.ts';
import { loadArtefact, pack } from './artefacts.ts';
import { damaged, ProjectError } from './errors.ts';
import { requireRun } from './runs.ts';
import type { Store } from './store.ts';

export function resultOf(design: Design): RunResult & { readonly latency?: 1 } {
  const report = designReport(design, design.machine.name, []);
  const { logicCells, luts, ffs, depth, estimatedFmaxMHz, brams, memoryBits, states, baselines } = report;
  const figures = { logicCells, luts, ffs, depth, estimatedFmaxMHz, brams, memoryBits, states, baselines };
  return report.latency === 1 ? { ...figures, latency: 1 } : figures;
}

export const packDesign = (design: Design): Promise<Buffer> => pack(JSON.stringify(design));

export async function loadDesign(store: Store, run: number): Promise<Design> {
  const { options, status } = requireRun(store, run);
  const json = await loadArtefact(store, run, 'design');
  if (!json)
    throw new ProjectError(store.path, 'no-result', `this run is ${status} and has no result`, 'choose another');
  try {
    const design = JSON.parse(json.toString()) as Design;
    return { ...design, options: { ...options, ...design.options } };
  } catch {
    throw damaged(store.path);
  }
}
