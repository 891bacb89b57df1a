import type { Cost } from '../circuit/cost.ts';
import { reachableStates, type Machine } from '../machine/machine.ts';
import { bramsOf, Budget, budgetProgress, lutProgress, usesBudget, type PlanRecord } from './budget.ts';
import { codesFrom, openContest, type SynthControl } from './contest.ts';
import type { Design } from './design.ts';
import { encoderOf, optionsFor, type SynthOptions } from './options.ts';
import { runSweep } from './schedule.ts';
import type { Start } from './starts.ts';
import { synthesize } from './synthesize.ts';
import { namesWholeStructure } from './whole.ts';

/** How one combination of methods fared. */
export interface Entry {
  readonly encoding: string;
  readonly structure: string;
  readonly mapping: string;
  readonly minimised: boolean;
  /** The cost of its first network, and of the smallest that the search made of it. These two are not proved. */
  readonly first?: Cost;
  readonly best?: Cost;
  /** Why it did not apply. */
  readonly declined?: string;
}

export interface Exploration {
  /**
   * The designs that no other beats in cells, depth and memory at once: those in LUTs alone, the shallowest first, then
   * the smallest for each number of block RAMs that saves cells. Each is proved.
   */
  readonly front: readonly Design[];
  readonly entries: readonly Entry[];
}

function describe(start: Start): Entry {
  const mapping = start.shallow ? `${start.mapping}, shallow` : start.mapping;
  return { encoding: codesFrom(start), structure: start.structure, mapping, minimised: start.merged };
}

function describePlan({ plan, first, best }: PlanRecord, options: SynthOptions, minimised: boolean): Entry {
  const shape = `${2 ** plan.addressBits} x ${plan.stateBits + plan.outputs}`;
  const mapping = `${shape}, ${plan.replacesInputs ? 'inputs replaced' : 'words numbered'}, latency ${plan.latency}`;
  const encoding = encoderOf(options);
  return { encoding, structure: best.structure, mapping, minimised, first: first.cost, best: best.cost };
}

/** A structure that builds its whole circuit has no starts to race, so its one design is the front. */
function ofOneDesign(design: Design): Exploration {
  const { start, structure, cost, states, machine } = design;
  const minimised = states < reachableStates(machine).length;
  return {
    front: [design],
    entries: [{ encoding: start, structure, mapping: 'its own', minimised, first: cost, best: cost }],
  };
}

/** Races every method that the options leave open under one budget, for each depth. The goal is not used. */
export async function explore(
  machine: Machine,
  given: Partial<SynthOptions> = {},
  control: SynthControl = {},
): Promise<Exploration> {
  const options: SynthOptions = { ...optionsFor(machine, given), goal: 'balanced' };
  if (namesWholeStructure(options)) return ofOneDesign(await synthesize(machine, options, control));
  const contest = await openContest(machine, options, true, lutProgress(control, options));
  const { race, field, declined, costOf, report, prove } = contest;
  await runSweep(race, field, report);
  const designs = await Promise.all(race.findings().map(prove));
  designs.sort((a, b) => a.cost.depth - b.cost.depth);
  const front = designs.filter(({ cost }, at) =>
    designs.slice(0, at).every((other) => cost.logicCells < other.cost.logicCells),
  );
  const entries: Entry[] = [
    ...field.map(({ start }) => {
      const { first, best } = race.recordOf(start);
      return { ...describe(start), first: costOf(first), best: costOf(best) };
    }),
    ...declined.map(({ start, error }) => ({ ...describe(start), declined: error.diagnostics[0].message })),
  ];
  if (usesBudget(options)) {
    const budget = await Budget.open(contest, front[front.length - 1], { ...options, goal: 'area' });
    const gains = await budget.gains(budgetProgress(control));
    const kept = gains.filter(({ found }, at) =>
      gains.slice(at + 1).every((later) => bramsOf(later.found) > bramsOf(found)),
    );
    front.push(...(await Promise.all(kept.map((gain) => budget.prove(gain.found, gain.budget)))));
    const minimised = contest.preparation.merged !== undefined;
    entries.push(...budget.records.map((record) => describePlan(record, options, minimised)));
  }
  control.onProgress?.({ fraction: 1, best: front[front.length - 1].cost });
  return { front, entries };
}
