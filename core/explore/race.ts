import { delayModelOf, findTarget } from '../circuit/targets.ts';
import type { Measured } from '../logic/optimiser/anneal.ts';
import { LEVELS_ONLY, type Rules } from '../logic/optimiser/search.ts';
import { Random } from '../logic/random.ts';
import type { SynthOptions } from './options.ts';
import type { Seed } from './seed.ts';
import type { Start } from './starts.ts';
import type { StepRunner } from './tasks.ts';

/** A network in the race, and where it came from. */
export interface Runner extends Seed {
  readonly start: Start;
}

export interface Finding extends Runner, Measured {}

export interface Lap {
  /** How many networks run; the best are doubled if there are fewer. */
  readonly width: number;
  /** The work of all together. */
  readonly work: number;
  readonly temperatures: readonly [number, number];
  readonly delayLimit: number;
}

/** The levels above the shallowest circuit found that each goal allows. */
export const GOAL_SLACK = { speed: 0, balanced: 1, area: Infinity } as const;

export const bySize = (a: Measured, b: Measured): number =>
  a.cells - b.cells || a.delay - b.delay || a.network.registers.length - b.network.registers.length;

export function rulesFor(options: SynthOptions): Omit<Rules, 'delayLimit'> {
  const { lutInputs, packing, device } = findTarget(options.target);
  return {
    lutInputs,
    packing,
    registerOutputs: options.registerOutputs,
    delayModel: device && options.goal === 'speed' ? delayModelOf(device) : LEVELS_ONLY,
    keepCodes: options.safe || options.encoding !== 'auto',
  };
}

/** Anneals networks side by side, lap by lap, and keeps the smallest circuit of each delay. */
export class Race {
  readonly options: SynthOptions;
  readonly rules: Omit<Rules, 'delayLimit'>;
  private readonly run: StepRunner;
  private readonly shouldStop: () => boolean;
  private readonly random: Random;
  private readonly smallestByDelay = new Map<number, Finding>();
  private readonly records = new Map<Start, { first: Finding; best: Finding }>();

  constructor(options: SynthOptions, run: StepRunner, shouldStop: () => boolean) {
    this.options = options;
    this.rules = rulesFor(options);
    this.run = run;
    this.shouldStop = shouldStop;
    this.random = new Random(options.seed);
  }

  /** Runs one lap and returns the field, the most promising first. Nothing depends on which run ends first. */
  async lap(field: readonly Runner[], { width, work, temperatures, delayLimit }: Lap): Promise<Finding[]> {
    if (this.shouldStop() && this.smallestByDelay.size > 0) return this.findings();
    const runs = await Promise.all(
      Array.from({ length: width }, async (_, lane) => {
        const runner = field[lane % field.length];
        const settings = { ...this.rules, delayLimit, work: work / width, temperatures, seed: this.random.bits() };
        return { runner, ...(await this.run('anneal', runner.table, runner.network, settings)) };
      }),
    );
    for (const { runner, best, last } of runs)
      for (const found of [best ?? last, last]) this.note({ ...runner, ...found });
    return runs.sort((a, b) => a.energy - b.energy).map(({ runner, last }) => ({ ...runner, ...last }));
  }

  private note(finding: Finding): void {
    const { first = finding, best = finding } = this.records.get(finding.start) ?? {};
    this.records.set(finding.start, { first, best: bySize(finding, best) < 0 ? finding : best });
    const holder = this.smallestByDelay.get(finding.delay);
    if (!holder || bySize(finding, holder) < 0) this.smallestByDelay.set(finding.delay, finding);
  }

  /** The first and the smallest circuit that came of a start which has run a lap. */
  recordOf(start: Start): { first: Finding; best: Finding } {
    const record = this.records.get(start);
    if (!record) throw new Error('that start has not run');
    return record;
  }

  shortestDelay(): number {
    return Math.min(...this.smallestByDelay.keys());
  }

  /** The longest path that the goal allows, given what has been found. */
  delayLimit(): number {
    return this.shortestDelay() + GOAL_SLACK[this.options.goal];
  }

  /** The smallest circuit within a delay. */
  best(delayLimit = this.delayLimit()): Finding {
    return this.findings().filter(({ delay }) => delay <= delayLimit)[0];
  }

  /** The smallest circuit of each delay, the smallest first. */
  findings(): Finding[] {
    return [...this.smallestByDelay.values()].sort(bySize);
  }
}
