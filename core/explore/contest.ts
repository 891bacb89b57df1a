import { targetCost, type Cost } from '../circuit/cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { isDeclined, type Assignment } from '../encoding/encoder.ts';
import { PLAIN_ENCODERS } from '../encoding/plain.ts';
import { FILE_START, inputError, type InputError } from '../formats/diagnostic.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import type { Machine } from '../machine/machine.ts';
import { BLOCK_STRUCTURES } from '../structures/structures.ts';
import { buildsBaseline, type PlainEncoding } from './baselines.ts';
import type { Design } from './design.ts';
import type { SynthOptions } from './options.ts';
import type { Preparation } from './preparation.ts';
import { Race, type Finding, type Runner } from './race.ts';
import { leavesTooManyUnused } from './safe.ts';
import { networkCost } from './seed.ts';
import { startsFor, type Start } from './starts.ts';
import { runTask, stepRunner, type StepRunner, type Task, type TaskResult } from './tasks.ts';

export interface SynthProgress {
  readonly fraction: number;
  readonly best?: Cost;
}

export interface SynthControl {
  /** Runs a task, perhaps on another thread. By default all run on this one. */
  readonly run?: (task: Task) => Promise<TaskResult>;
  readonly onProgress?: (progress: SynthProgress) => void;
  /** Once this is true, the best circuit so far is proved and returned. */
  readonly shouldStop?: () => boolean;
}

/** A race that is ready to run, and the way from its findings to proved designs. */
export interface Contest {
  readonly run: StepRunner;
  readonly shouldStop: () => boolean;
  readonly preparation: Preparation;
  /** The codes of a named encoder, where several starts share them. */
  readonly assigned?: Assignment;
  readonly race: Race;
  readonly field: readonly Runner[];
  /** The starts that did not apply, each with its reason. */
  readonly declined: readonly { readonly start: Start; readonly error: InputError }[];
  costOf(runner: Runner): Cost;
  readonly report: (fraction: number) => void;
  prove(finding: Finding): Promise<Design>;
}

/** The method that made a start's codes. */
export function codesFrom({ structure, encoder }: Start): string {
  return BLOCK_STRUCTURES.some(({ id, ownCodes }) => id === structure && ownCodes) ? structure : encoder;
}

/** A named encoder runs once for all its starts, unless it is a plain one: those take less time than sending codes. */
function sharesCodes(starts: readonly Start[], { encoding }: SynthOptions): boolean {
  return starts.length > 1 && encoding !== 'auto' && !PLAIN_ENCODERS.some(({ id }) => id === encoding);
}

export async function openContest(
  source: Machine,
  options: SynthOptions,
  everyMethod: boolean,
  control: SynthControl,
): Promise<Contest> {
  const { onProgress, shouldStop = () => false } = control;
  const run = stepRunner(control.run ?? (async (task) => runTask(task, shouldStop)));
  const preparation = await run('prepare', source, options);
  const { machine, reachable, merged = reachable } = preparation;
  const starts = startsFor(preparation, options, everyMethod);
  const assigned = sharesCodes(starts, options)
    ? await run('assignCodes', reachable.machine, options.encoding, options)
    : undefined;
  const enter = async (start: Start): Promise<Runner | { start: Start; error: InputError }> => {
    try {
      const seed = await run('seedNetwork', start.merged ? merged : reachable, start, options, assigned);
      if (fitsKernel(seed.table, seed.network)) return { start, ...seed };
      const message = 'the table has too many rows for the search';
      return {
        start,
        error: inputError(machine.file, FILE_START, 'too-large', message, 'split the machine into smaller ones'),
      };
    } catch (error) {
      if (isDeclined(error) || leavesTooManyUnused(error)) return { start, error };
      throw error;
    }
  };
  const entering = starts.map(enter);
  const baseline = async (encoder: PlainEncoding): Promise<Cost> => {
    const twin = await entering.find((_, at) => buildsBaseline(starts[at], encoder, options));
    return run('plainCost', reachable.machine, encoder, options, twin && 'network' in twin ? twin : undefined);
  };
  const [binary, oneHot, ...entries] = await Promise.all([baseline('binary'), baseline('one-hot'), ...entering]);
  const field = entries.filter((entry) => 'network' in entry);
  const declined = entries.filter((entry) => 'error' in entry);
  if (field.length === 0) throw declined[0].error;

  const race = new Race(options, run, shouldStop);
  const costOf = ({ network }: Runner): Cost => networkCost(machine, network, options);
  return {
    run,
    shouldStop,
    preparation,
    assigned,
    race,
    field,
    declined,
    costOf,
    report: (fraction) => onProgress?.({ fraction, best: costOf(race.best()) }),
    async prove({ start, classes, network, working }) {
      const stoppedEarly = shouldStop();
      const proved = await run('provedCircuit', machine, classes, network, options);
      const cost = targetCost(proved.circuit, findTarget(options.target), machine.pinout);
      const origin = { structure: start.structure, start: codesFrom(start), working };
      return { machine, options, ...proved, cost, ...origin, baselines: { binary, oneHot }, stoppedEarly };
    },
  };
}
