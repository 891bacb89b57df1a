import { InputError } from '../formats/diagnostic.ts';
import type { Machine } from '../machine/machine.ts';
import { bramsOf, Budget, budgetProgress, lutProgress, usesBudget } from './budget.ts';
import { openContest, type Contest, type SynthControl } from './contest.ts';
import type { Design } from './design.ts';
import { optionsFor, type SynthOptions } from './options.ts';
import { runSchedule } from './schedule.ts';
import type { Offer } from './share.ts';
import { runTask, stepRunner } from './tasks.ts';
import { namesWholeStructure } from './whole.ts';

export type { SynthControl, SynthProgress } from './contest.ts';

async function searchLuts(
  machine: Machine,
  options: SynthOptions,
  control: SynthControl,
): Promise<{ contest: Contest; plain: Design }> {
  const everyMethod = options.effort === 'high' && !options.asPublished;
  const contest = await openContest(machine, options, everyMethod, lutProgress(control, options));
  await runSchedule(contest.race, contest.field, contest.report);
  return { contest, plain: await contest.prove(contest.race.best()) };
}

/** Searches for the best circuit for a machine, and proves it. The same arguments always give the same design. */
export async function synthesize(
  machine: Machine,
  given: Partial<SynthOptions> = {},
  control: SynthControl = {},
): Promise<Design> {
  const options = optionsFor(machine, given);
  if (namesWholeStructure(options)) {
    const run = stepRunner(control.run ?? (async (task) => runTask(task, control.shouldStop)));
    const design = await run('wholeDesign', machine, options);
    control.onProgress?.({ fraction: 1, best: design.cost });
    return design;
  }
  const { contest, plain } = await searchLuts(machine, options, control);
  let design = plain;
  if (usesBudget(options)) {
    const budget = await Budget.open(contest, plain, options);
    const found = await budget.within(options.maxBrams, budgetProgress(control));
    if (found) design = await budget.prove(found, options.maxBrams);
    else design = { ...plain, stoppedEarly: contest.shouldStop() };
  }
  control.onProgress?.({ fraction: 1, best: design.cost });
  return design;
}

/**
 * What `synthesize` would take at each budget up to `maxBrams` that saves cells, beginning with none. The circuits
 * with a memory are not proved.
 */
export async function budgetOffers(
  machine: Machine,
  given: Partial<SynthOptions>,
  control: SynthControl = {},
): Promise<Offer[]> {
  const options = optionsFor(machine, given);
  if (namesWholeStructure(options)) return wholeOffers(machine, options, control);
  const { contest, plain } = await searchLuts(machine, options, control);
  const budget = usesBudget(options) ? await Budget.open(contest, plain, options) : undefined;
  const gains = (await budget?.gains(budgetProgress(control))) ?? [];
  return [{ budget: 0, found: plain }, ...gains].map(({ budget, found }) => ({
    brams: budget,
    cells: found.cost.logicCells,
  }));
}

/** A named structure takes what it can, so it is built within ever fewer blocks until it declines. */
async function wholeOffers(machine: Machine, options: SynthOptions, control: SynthControl): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (let budget = options.maxBrams; budget >= 0 && !(offers.length > 0 && control.shouldStop?.());) {
    try {
      const design = await synthesize(machine, { ...options, maxBrams: budget }, control);
      offers.unshift({ brams: bramsOf(design), cells: design.cost.logicCells });
    } catch (error) {
      if (offers.length === 0 || !(error instanceof InputError)) throw error;
      break;
    }
    budget = offers[0].brams - 1;
  }
  return offers;
}
