import type { Design } from '../../core/explore/design.ts';
import { designReport } from '../../core/explore/report.ts';
import { isSchemeDesign, type SchemeDesign } from '../../core/hierarchy/design/design.ts';
import type { RunResult, SchemeFigures } from '../service/api.ts';
import { loadArtefact, pack } from './artefacts.ts';
import { damaged, ProjectError } from './errors.ts';
import { requireRun, type Ending } from './runs.ts';
import type { Store } from './store.ts';

export type DesignEnding = Ending & { readonly design: Buffer };

function stackResultOf({ cost, machine, circuit, structure, stack, cyclesPerOperation }: SchemeDesign): RunResult {
  const states = machine.kept.length + Number(machine.canOverflow);
  const scheme = { model: structure, marking: machine.marked.marking, cyclesPerOperation, stack };
  return { brams: 0, memoryBits: 0, ...cost, states, ...(circuit.latency === 1 && { latency: 1 }), scheme };
}

export function resultOf(design: Design): RunResult & { readonly latency?: 1 } {
  const report = designReport(design, design.machine.name, []);
  const { logicCells, luts, ffs, depth, estimatedFmaxMHz, brams, memoryBits, states, baselines } = report;
  const figures = { logicCells, luts, ffs, depth, estimatedFmaxMHz, brams, memoryBits, states, baselines };
  return report.latency === 1 ? { ...figures, latency: 1 } : figures;
}

export const packDesign = (design: Design | SchemeDesign): Promise<Buffer> => pack(JSON.stringify(design));

/** `flattened` is for a design that is no stack machine, though it comes from a graph-scheme. */
export async function endingOf(design: Design | SchemeDesign, flattened?: SchemeFigures): Promise<DesignEnding> {
  return {
    status: design.stoppedEarly ? 'cancelled' : 'done',
    options: design.options,
    result: isSchemeDesign(design) ? stackResultOf(design) : { ...resultOf(design), scheme: flattened },
    design: await packDesign(design),
  };
}

export async function loadDesign(store: Store, run: number): Promise<Design | SchemeDesign> {
  const { options, status } = requireRun(store, run);
  const json = await loadArtefact(store, run, 'design');
  if (!json)
    throw new ProjectError(store.path, 'no-result', `this run is ${status} and has no result`, 'choose another');
  try {
    const design = JSON.parse(json.toString()) as Design | SchemeDesign;
    return { ...design, options: { ...options, ...design.options } };
  } catch {
    throw damaged(store.path);
  }
}

export async function loadFlatDesign(store: Store, run: number): Promise<Design> {
  const design = await loadDesign(store, run);
  if (!isSchemeDesign(design)) return design;
  const cause = 'this run built a stack machine, and only a flat design will do here';
  throw new ProjectError(store.path, 'stack-machine', cause, 'export its HDL files, or choose a flat structure');
}

export async function loadStackDesign(store: Store, run: number): Promise<SchemeDesign> {
  const design = await loadDesign(store, run);
  if (isSchemeDesign(design)) return design;
  throw new ProjectError(store.path, 'no-stack-machine', 'this run built no stack machine', 'choose another');
}
