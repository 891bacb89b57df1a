import { DECLINED } from '../../encoding/encoder.ts';
import type { Design } from '../../explore/design.ts';
import { optionsFor, type SynthOptions } from '../../explore/options.ts';
import { synthesize, type SynthControl } from '../../explore/synthesize.ts';
import type { Task, TaskResult } from '../../explore/tasks.ts';
import { InputError } from '../../formats/diagnostic.ts';
import { stackDepthOf } from '../checks.ts';
import { flattenScheme } from '../flatten.ts';
import { markScheme } from '../marking.ts';
import { STACK_MODELS } from '../models/models.ts';
import { schemeError } from '../problems.ts';
import type { Marking, Scheme } from '../scheme.ts';
import { isSchemeDesign, type SchemeDesign } from './design.ts';
import { flatCyclesPerOperation } from './marked-run.ts';
import { runSchemeTask, type SchemeTask, type SchemeTaskResult } from './tasks.ts';

export interface SchemeControl extends Omit<SynthControl, 'run'> {
  /** Runs a task, perhaps on another thread. By default all run on this one. */
  readonly run?: (task: SchemeTask) => Promise<SchemeTaskResult>;
}

/** How one model, or flattening, fared under one marking. */
export type SchemeEntry = { readonly model: string; readonly marking: Marking } & (
  | { readonly design: SchemeDesign | Design; readonly cyclesPerOperation: number }
  | { readonly declined: InputError['diagnostics'] }
);

export type BuiltEntry = Extract<SchemeEntry, { design: unknown }>;

export interface SchemeExploration {
  /** Every design in them is proved. */
  readonly entries: readonly SchemeEntry[];
  /** The entries, by number, that no other beats in cells and in cycles at once; the smallest first. */
  readonly front: readonly number[];
}

const FLATTENED = 'flattened';

/** Among other models, a flat table is not worth the search if it is both this large and so many times theirs. */
const [MANY_FLAT_ROWS, FLAT_GROWTH] = [1000, 4];

interface Contest {
  readonly scheme: Scheme;
  readonly options: SynthOptions;
  readonly control: SchemeControl;
  readonly run: NonNullable<SchemeControl['run']>;
}

function contestOf(source: Scheme, given: Partial<SynthOptions>, control: SchemeControl): Contest {
  const options = optionsFor({ ...source, states: [], reset: 0, transitions: [] }, given);
  const stackDepth = options.stackDepth ? stackDepthOf(source, options.stackDepth, undefined) : source.stackDepth;
  const run = control.run ?? (async (task: SchemeTask) => runSchemeTask(task, control.shouldStop));
  return { scheme: { ...source, stackDepth }, options, control, run };
}

async function flatten({ scheme, options, control, run }: Contest, marking: Marking, alone: boolean): Promise<Design> {
  const machine = flattenScheme(scheme, marking);
  const rows = machine.transitions.length;
  if (!alone && rows > MANY_FLAT_ROWS) {
    const marked = markScheme(scheme, marking).states.flatMap(({ moves }) => moves.flatMap(({ when }) => when)).length;
    const message = `flattening makes ${rows} rows of the scheme's ${marked}`;
    if (rows > FLAT_GROWTH * marked)
      throw schemeError(scheme, undefined, DECLINED, message, 'choose --structure luts to flatten it all the same');
  }
  const { shouldStop, onProgress } = control;
  const runFlat = run as (task: Task) => Promise<TaskResult>;
  return synthesize(machine, options, { run: runFlat, shouldStop, ...(alone && { onProgress }) });
}

async function enter(contest: Contest, model: string, marking: Marking, alone: boolean): Promise<SchemeEntry> {
  const { scheme, options, run } = contest;
  try {
    if (model === FLATTENED) {
      const design = await flatten(contest, marking, alone);
      return { model, marking, design, cyclesPerOperation: flatCyclesPerOperation(scheme, marking) };
    }
    const args = [scheme, { ...options, structure: model, marking }] as const;
    const design = (await run({ step: 'stackDesign', args })) as SchemeDesign;
    return { model, marking, design, cyclesPerOperation: design.cyclesPerOperation };
  } catch (error) {
    if (error instanceof InputError) return { model, marking, declined: error.diagnostics };
    throw error;
  }
}

/** Builds what the options leave open: each model in the marking that suits it, or in both. */
async function runField(contest: Contest, bothMarkings: boolean): Promise<SchemeEntry[]> {
  const { options, control } = contest;
  const flattened = { id: FLATTENED, marking: 'mealy' } as const;
  const named = STACK_MODELS.filter(({ id }) => id === options.structure);
  const open = [...STACK_MODELS, ...(options.stack === 'auto' ? [flattened] : [])];
  const models = options.structure === 'auto' ? open : named.length > 0 ? named : [flattened];
  const markingsFor = (usual: Marking): Marking[] =>
    options.marking !== 'auto' ? [options.marking] : bothMarkings ? ['moore', 'mealy'] : [usual];
  const field = models.flatMap(({ id, marking }) => markingsFor(marking).map((one) => [id, one] as const));
  const finished: SchemeEntry[] = [];
  const entries = await Promise.all(
    field.map(async ([model, marking]) => {
      const entry = await enter(contest, model, marking, models.length === 1);
      finished.push(entry);
      control.onProgress?.({ fraction: finished.length / field.length, best: bestOf(finished, options)?.design.cost });
      return entry;
    }),
  );
  const [first] = entries;
  if ('declined' in first && !entries.some(isBuilt)) throw new InputError(first.declined);
  return entries;
}

export const isBuilt = (entry: SchemeEntry): entry is BuiltEntry => 'design' in entry;
const cellsOf = ({ design }: BuiltEntry): number => design.cost.logicCells;
const bySize = (a: BuiltEntry, b: BuiltEntry): number =>
  cellsOf(a) - cellsOf(b) || a.cyclesPerOperation - b.cyclesPerOperation || a.design.cost.ffs - b.design.cost.ffs;

function bestOf(entries: readonly SchemeEntry[], { goal }: SynthOptions): BuiltEntry | undefined {
  const built = entries.filter(isBuilt);
  const limit =
    Math.min(...built.map(({ design }) => design.cost.depth)) + { speed: 0, balanced: 1, area: Infinity }[goal];
  return built.filter(({ design }) => design.cost.depth <= limit).sort(bySize)[0];
}

/**
 * The best proved circuit for a scheme: a stack machine, or the flattened scheme's ordinary design (`isSchemeDesign`
 * tells which). The same arguments always give the same design.
 */
export async function synthesizeScheme(
  scheme: Scheme,
  given: Partial<SynthOptions> = {},
  control: SchemeControl = {},
): Promise<SchemeDesign | Design> {
  const contest = contestOf(scheme, given, control);
  const entries = await runField(contest, false);
  const { design } = bestOf(entries, contest.options) as BuiltEntry;
  return isSchemeDesign(design) ? { ...design, options: contest.options } : design;
}

/** Compares the models and flattening, under both markings, by cells and by cycles. */
export async function exploreScheme(
  scheme: Scheme,
  given: Partial<SynthOptions> = {},
  control: SchemeControl = {},
): Promise<SchemeExploration> {
  const entries = await runField(contestOf(scheme, given, control), true);
  const ranked = entries.filter(isBuilt).sort(bySize);
  const front = ranked.filter((entry, at) =>
    ranked.slice(0, at).every((smaller) => entry.cyclesPerOperation < smaller.cyclesPerOperation),
  );
  return { entries, front: front.map((entry) => entries.indexOf(entry)) };
}
