import type { Machine } from '../machine/machine.ts';
import { WHOLE_STRUCTURES } from '../structures/structures.ts';
import { openContest, type SynthControl } from './contest.ts';
import type { Design } from './design.ts';
import { optionsFor, type SynthOptions } from './options.ts';
import { runSchedule } from './schedule.ts';
import { runTask, stepRunner } from './tasks.ts';

export type { SynthControl, SynthProgress } from './contest.ts';

/** Searches for the best circuit for a machine, and proves it. The same arguments always give the same design. */
export async function synthesize(
  machine: Machine,
  given: Partial<SynthOptions> = {},
  control: SynthControl = {},
): Promise<Design> {
  const options = optionsFor(machine, given);
  if (WHOLE_STRUCTURES.some(({ id }) => id === options.structure)) {
    const run = stepRunner(control.run ?? (async (task) => runTask(task, control.shouldStop)));
    const design = await run('wholeDesign', machine, options);
    control.onProgress?.({ fraction: 1, best: design.cost });
    return design;
  }
  const everyMethod = options.effort === 'high' && !options.asPublished;
  const { race, field, report, prove } = await openContest(machine, options, everyMethod, control);
  await runSchedule(race, field, report);
  const design = await prove(race.best());
  report(1);
  return design;
}
