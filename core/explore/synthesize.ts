import { targetCost, type Cost } from '../circuit/cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { FILE_START, inputError } from '../formats/diagnostic.ts';
import type { Machine } from '../machine/machine.ts';
import { resolveOptions } from '../method.ts';
import type { Design } from './design.ts';
import { SYNTH_OPTIONS, type SynthOptions } from './options.ts';
import { Race, type Runner } from './race.ts';
import type { Reduction } from './realisation.ts';
import { runSchedule } from './schedule.ts';
import { networkCost, startsFor, type Start } from './starts.ts';
import { runTask, stepRunner, type Task, type TaskResult } from './tasks.ts';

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

/** Searches for the best circuit for a machine, and proves it. The same arguments always give the same design. */
export async function synthesize(
  source: Machine,
  given: Partial<SynthOptions> = {},
  control: SynthControl = {},
): Promise<Design> {
  const options = resolveOptions<SynthOptions>(SYNTH_OPTIONS, given);
  const target = findTarget(options.target);
  const { onProgress, shouldStop = () => false } = control;
  const run = stepRunner(control.run ?? (async (task) => runTask(task, shouldStop)));

  const preparation = await run('prepare', source, options);
  const { machine, reachable, merged = reachable } = preparation;
  const reductionOf = (start: Start): Reduction => (start.merged ? merged : reachable);
  const enter = async (start: Start): Promise<Runner[]> => {
    const seed = await run('seedNetwork', reductionOf(start).machine, start, target.lutInputs, options.safe);
    return seed ? [{ start, ...seed }] : [];
  };
  const [binary, oneHot, ...entries] = await Promise.all([
    run('plainCost', reachable.machine, 'binary', options),
    run('plainCost', reachable.machine, 'one-hot', options),
    ...startsFor(preparation, options).map(enter),
  ]);
  const field = entries.flat();
  if (field.length === 0)
    throw inputError(
      machine.file,
      FILE_START,
      'too-large',
      'the table has too many rows for the search',
      'split the machine into smaller ones',
    );

  const race = new Race(options, run, shouldStop);
  await runSchedule(race, field, (fraction) =>
    onProgress?.({ fraction, best: networkCost(machine, race.best().network, options) }),
  );
  const stoppedEarly = shouldStop();
  const { start, network } = race.best();
  const proved = await run('provedCircuit', machine, reductionOf(start).classes, network, options);
  const cost = targetCost(proved.circuit, target);
  onProgress?.({ fraction: 1, best: cost });
  return {
    machine,
    options,
    ...proved,
    cost,
    structure: 'luts',
    start: start.encoder,
    baselines: { binary, oneHot },
    stoppedEarly,
  };
}
