import { circuitCost, type Cost } from '../circuit/cost.ts';
import { TARGETS } from '../circuit/targets.ts';
import type { Machine } from '../machine/machine.ts';
import { findMethod, resolveOptions } from '../method.ts';
import type { Design } from './design.ts';
import { SYNTH_OPTIONS, type SynthOptions } from './options.ts';
import { Race, type Runner } from './race.ts';
import { startsFor, type Start } from './starts.ts';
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

export async function synthesize(source: Machine, given: Partial<SynthOptions> = {}, control: SynthControl = {}): Promise<Design> {
  const options = resolveOptions<SynthOptions>(SYNTH_OPTIONS, given);
  const { lutInputs } = findMethod(TARGETS, options.target, 'target');
  const run = stepRunner(control.run ?? (async (task) => runTask(task, control.shouldStop)));
  const preparation = await run('prepare', source, options);
  const { machine, reachable, merged = reachable } = preparation;
  const reductionOf = (start: Start): typeof reachable => (start.merged ? merged : reachable);
  const seed = async (start: Start): Promise<Runner> => ({ start, ...(await run('seedNetwork', reductionOf(start).machine, start, lutInputs, options.safe)) });
  const [binary, oneHot] = await Promise.all(['binary', 'one-hot'].map((id) => run('plainCost', reachable.machine, id, lutInputs)));
  const race: Race = new Race({ options, lutInputs, run, onRun: () => control.onProgress?.({ fraction: 0.5, best: race.best()?.cost }) });
  let field = await Promise.all(startsFor(preparation, options, options.goal !== 'area').map(seed));
  field = await race.lap(field, { width: field.length, work: 1e6, temperatures: [0.1, 0.1], depthLimit: Infinity });
  await race.lap(field, { width: 2, work: 1e7, temperatures: [0.15, 0.06], depthLimit: race.depthLimit() });
  const best = race.best();
  if (!best) throw new Error('no circuit');
  const proved = await run('provedCircuit', machine, reductionOf(best.start).classes, best.network, options);
  return { machine, options, ...proved, cost: circuitCost(proved.circuit), structure: 'luts', start: best.start.encoder, baselines: { binary, oneHot }, stoppedEarly: control.shouldStop?.() ?? false };
}
