import type { Cost } from '../circuit/cost.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import type { Machine } from '../machine/machine.ts';
import type { SynthOptions } from './options.ts';
import { prepare } from './preparation.ts';
import { Race, type Runner } from './race.ts';
import { cooling } from './schedule.ts';
import { networkCost, seedNetwork } from './seed.ts';
import { startsFor } from './starts.ts';
import { runTask, stepRunner } from './tasks.ts';

const WORK = 1e8;

/**
 * What given codes are likely to cost: the first networks that synthesis would build on them, annealed briefly and not
 * proved. Every reachable state needs a code. The same arguments give the same answer; none if the table is too large.
 */
export async function estimateCost(
  source: Machine,
  codes: readonly (string | undefined)[],
  given: SynthOptions,
): Promise<Cost | undefined> {
  const options = { ...given, encoding: 'user', structure: 'luts' };
  const states = source.states.map((state, index) => ({ ...state, code: codes[index] ?? '' }));
  const preparation = prepare({ ...source, states }, options);
  const starts = startsFor(preparation, options).flatMap((start) => {
    const seed = seedNetwork(preparation.reachable, start, options);
    return fitsKernel(seed.table, seed.network) ? [{ start, ...seed }] : [];
  });
  if (starts.length === 0) return undefined;

  const race = new Race(
    options,
    stepRunner(async (task) => runTask(task)),
    () => false,
  );
  // The first networks set the depth to keep to: left free, a brief search trades many levels for a few LUTs.
  await race.lap(starts, { width: starts.length, work: 0, temperatures: [0, 0], delayLimit: Infinity });
  const half = (field: readonly Runner[], from: number): Promise<Runner[]> => {
    const delayLimit = race.delayLimit();
    const temperatures = cooling(race.best().cells, delayLimit, from, from + 0.5);
    return race.lap(field, { width: field.length, work: WORK / 2, temperatures, delayLimit });
  };
  await half(starts, 0);
  await half([race.best()], 0.5);
  return networkCost(source, race.best().network, options);
}
