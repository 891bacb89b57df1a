import type { Cost } from '../circuit/cost.ts';
import { Random } from '../logic/random.ts';
import type { SynthOptions } from './options.ts';
import { networkCost, type Seed, type Start } from './starts.ts';
import type { StepRunner } from './tasks.ts';

/** A network in the race, and where it came from. */
export interface Runner extends Seed {
  readonly start: Start;
}

export interface Finding extends Runner {
  readonly cost: Cost;
}

export interface Lap {
  /** How many networks run; the best are doubled if there are fewer. */
  readonly width: number;
  /** The work of all together. */
  readonly work: number;
  readonly temperatures: readonly [number, number];
  readonly depthLimit: number;
}

export interface RaceSettings {
  readonly options: SynthOptions;
  readonly lutInputs: number;
  readonly run: StepRunner;
  readonly shouldStop: () => boolean;
}

const bySize = (a: Finding, b: Finding): number =>
  a.cost.luts - b.cost.luts || a.cost.depth - b.cost.depth || a.cost.ffs - b.cost.ffs;

/** Anneals networks side by side, lap by lap, and keeps the smallest circuit of each depth. */
export class Race {
  private readonly settings: RaceSettings;
  private readonly random: Random;
  private readonly smallestByDepth = new Map<number, Finding>();

  constructor(settings: RaceSettings) {
    this.settings = settings;
    this.random = new Random(settings.options.seed);
  }

  /** Runs one lap and returns the field, the most promising first. Nothing depends on which run ends first. */
  async lap(field: readonly Runner[], { width, work, temperatures, depthLimit }: Lap): Promise<Runner[]> {
    const { options, lutInputs, run } = this.settings;
    if (this.settings.shouldStop() && this.smallestByDepth.size > 0) return [...field];
    const keepCodes = options.safe || options.encoding !== 'auto';
    const runs = await Promise.all(
      Array.from({ length: width }, async (_, lane) => {
        const runner = field[lane % field.length];
        const seed = this.random.bits();
        const result = await run('anneal', runner.table, runner.network, {
          lutInputs,
          depthLimit,
          keepCodes,
          work: work / width,
          temperatures,
          seed,
        });
        return { runner, ...result };
      }),
    );
    for (const { runner, best, last } of runs)
      for (const network of [best ?? last, last]) this.note({ ...runner, network });
    return runs.sort((a, b) => a.energy - b.energy).map(({ runner, last }) => ({ ...runner, network: last }));
  }

  private note(runner: Runner): void {
    const finding = { ...runner, cost: networkCost(runner) };
    const holder = this.smallestByDepth.get(finding.cost.depth);
    if (!holder || bySize(finding, holder) < 0) this.smallestByDepth.set(finding.cost.depth, finding);
  }

  shallowest(): number {
    return Math.min(...this.smallestByDepth.keys());
  }

  /** The most levels that the goal allows, given what has been found. */
  depthLimit(): number {
    return this.shallowest() + { speed: 0, balanced: 1, area: Infinity }[this.settings.options.goal];
  }

  /** The smallest circuit within a depth. */
  best(depthLimit = this.depthLimit()): Finding {
    return this.findings().filter(({ cost }) => cost.depth <= depthLimit)[0];
  }

  /** The smallest circuit of each depth, the smallest first. */
  findings(): Finding[] {
    return [...this.smallestByDepth.values()].sort(bySize);
  }
}
