import type { Cost } from '../circuit/cost.ts';
import { TARGETS } from '../circuit/targets.ts';
import type { Machine } from '../machine/machine.ts';
import { findMethod } from '../method.ts';
import type { SynthOptions } from './options.ts';
import { prepare } from './preparation.ts';
import { Race, type Lap, type Runner } from './race.ts';
import { seedNetwork, startsFor } from './starts.ts';
import { runTask, stepRunner } from './tasks.ts';

export type Estimate = Pick<Cost, 'luts' | 'depth'>;

const WORK = 1e8;
const [HOT, WARM, COLD] = [0.19, 0.14, 0.08];

/**
 * What given codes are likely to cost: the first networks that synthesis would build on them, annealed briefly and not
 * proved. Every reachable state needs a code. The same arguments give the same answer; none if the table is too large.
 */
export async function estimateCost(
  source: Machine,
  codes: readonly (string | undefined)[],
  given: SynthOptions,
): Promise<Estimate | undefined> {
  const options = { ...given, encoding: 'user' };
  const { lutInputs } = findMethod(TARGETS, options.target, 'target');
  const states = source.states.map((state, index) => ({ ...state, code: codes[index] ?? '' }));
  const preparation = prepare({ ...source, states }, options);
  const starts = startsFor(preparation, options).flatMap((start) => {
    const seed = seedNetwork(preparation.reachable.machine, start, lutInputs, options.safe);
    return seed ? [{ start, ...seed }] : [];
  });
  if (starts.length === 0) return undefined;

  const shouldStop = (): boolean => false;
  const race = new Race({ options, lutInputs, shouldStop, run: stepRunner(async (task) => runTask(task, shouldStop)) });
  const lap = (
    field: readonly Runner[],
    work: number,
    temperatures: Lap['temperatures'],
    depthLimit: number,
  ): Promise<Runner[]> => race.lap(field, { width: field.length, work, temperatures, depthLimit });
  // The first networks set the depth to keep to: left free, a brief search trades many levels for a few LUTs.
  await lap(starts, 0, [0, 0], Infinity);
  await lap(starts, WORK / 2, [HOT, WARM], race.depthLimit());
  await lap([race.best()], WORK / 2, [WARM, COLD], race.depthLimit());
  const { luts, depth } = race.best().cost;
  return { luts, depth };
}
