import type { Cost } from '../circuit/cost.ts';
import type { Machine } from '../machine/machine.ts';
import { codesFrom, openContest, type SynthControl } from './contest.ts';
import type { Design } from './design.ts';
import { optionsFor, type SynthOptions } from './options.ts';
import { runSweep } from './schedule.ts';
import type { Start } from './starts.ts';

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
  /** The designs that no other beats in cells, depth and memory at once, the shallowest first. Each is proved. */
  readonly front: readonly Design[];
  readonly entries: readonly Entry[];
}

function describe(start: Start): Entry {
  const mapping = start.shallow ? `${start.mapping}, shallow` : start.mapping;
  return { encoding: codesFrom(start), structure: start.structure, mapping, minimised: start.merged };
}

/** Races every method that the options leave open under one budget, for each depth. The goal is not used. */
export async function explore(
  machine: Machine,
  given: Partial<SynthOptions> = {},
  control: SynthControl = {},
): Promise<Exploration> {
  const options: SynthOptions = { ...optionsFor(machine, given), goal: 'balanced' };
  const { race, field, declined, costOf, report, prove } = await openContest(machine, options, true, control);
  await runSweep(race, field, report);
  const designs = await Promise.all(race.findings().map(prove));
  designs.sort((a, b) => a.cost.depth - b.cost.depth);
  const front = designs.filter(({ cost }, at) =>
    designs.slice(0, at).every((other) => cost.logicCells < other.cost.logicCells),
  );
  report(1);
  const entries = [
    ...field.map(({ start }) => {
      const { first, best } = race.recordOf(start);
      return { ...describe(start), first: costOf(first), best: costOf(best) };
    }),
    ...declined.map(({ start, error }) => ({ ...describe(start), declined: error.diagnostics[0].message })),
  ];
  return { front, entries };
}
