import { isDeviceCost, type Cost } from '../circuit/cost.ts';
import type { Layout } from '../structures/rom/layout.ts';
import { plansFor, type Plan } from '../structures/rom/plans.ts';
import { ROM_STRUCTURES } from '../structures/rom/structures.ts';
import type { Survey } from '../structures/rom/survey.ts';
import type { Contest, SynthControl } from './contest.ts';
import type { Design } from './design.ts';
import type { Candidate } from './memory-steps.ts';
import { encoderOf, type SynthOptions } from './options.ts';
import { GOAL_SLACK, Race, type Finding, type Runner } from './race.ts';
import { runSchedule } from './schedule.ts';
import type { Start } from './starts.ts';
import { wholeContext } from './whole.ts';

type Contender = Pick<Design, 'cost' | 'circuit'>;

/** How one plan fared. The costs are not proved. */
export interface PlanRecord {
  readonly plan: Plan;
  readonly first: Candidate;
  readonly best: Candidate;
}

export const bramsOf = ({ cost }: Pick<Design, 'cost'>): number => cost.brams ?? 0;

export function usesBudget({ maxBrams, structure, safe }: SynthOptions): boolean {
  return maxBrams > 0 && structure === 'auto' && !safe;
}

/** The share of the progress that the search in LUTs alone takes, where one for memories follows. */
const LUT_SHARE = 0.6;

export function lutProgress(control: SynthControl, options: SynthOptions): SynthControl {
  if (!usesBudget(options)) return control;
  return { ...control, onProgress: (now) => control.onProgress?.({ ...now, fraction: LUT_SHARE * now.fraction }) };
}

export function budgetProgress({ onProgress }: SynthControl): (fraction: number, best: Cost) => void {
  let most = 0;
  return (fraction, best) => {
    most = Math.max(most, fraction);
    onProgress?.({ fraction: LUT_SHARE + (1 - LUT_SHARE) * most, best });
  };
}

/** Effort goes by a circuit's cells, and those around a memory are few for the table that they serve. */
const WORK_SCALE = 3;

const slowness = (cost: Cost): number => (isDeviceCost(cost) ? 1 / (cost.estimatedFmaxMHz ?? Infinity) : cost.depth);

/** The search for circuits with a memory, against the one that a contest found in LUTs alone. */
export class Budget {
  readonly records: PlanRecord[] = [];
  private readonly contest: Contest;
  private readonly plain: Design;
  private readonly options: SynthOptions;
  private readonly survey: Survey | undefined;
  /** By their plans, which many budgets share. */
  private readonly races = new Map<string, readonly Candidate[]>();
  private textbooks?: readonly (Candidate | undefined)[];

  private constructor(contest: Contest, plain: Design, options: SynthOptions, survey: Survey | undefined) {
    this.contest = contest;
    this.plain = plain;
    this.options = options;
    this.survey = survey;
  }

  static async open(contest: Contest, plain: Design, options: SynthOptions): Promise<Budget> {
    const { reachable, merged = reachable } = contest.preparation;
    const survey =
      plain.cost.logicCells > 0 ? await contest.run('surveyMemory', merged, options, contest.assigned) : undefined;
    return new Budget(contest, plain, options, survey);
  }

  /** What the goal prefers, among those that are no worse than LUTs alone; on a tie, fewer blocks, then less latency. */
  private choose(candidates: readonly Candidate[]): Candidate | undefined {
    const { plain } = this;
    const { goal } = this.options;
    let field: (Contender | Candidate)[] = [plain, ...candidates];
    if (goal !== 'speed') field = field.filter(({ cost }) => cost.logicCells <= plain.cost.logicCells);
    if (goal === 'balanced') {
      const shallowest = Math.min(this.contest.race.shortestDelay(), ...field.map(({ cost }) => cost.depth));
      const within = field.filter(({ cost }) => cost.depth <= shallowest + GOAL_SLACK.balanced);
      // The glue of a device can make every circuit deeper than the search saw it.
      field = within.length > 0 ? within : [plain];
    }
    const [best] = field.sort(
      (a, b) =>
        (goal === 'speed' ? slowness(a.cost) - slowness(b.cost) : 0) ||
        a.cost.logicCells - b.cost.logicCells ||
        bramsOf(a) - bramsOf(b) ||
        a.circuit.latency - b.circuit.latency ||
        a.cost.depth - b.cost.depth,
    );
    return candidates.find((candidate) => candidate === best);
  }

  private async race(survey: Survey, plans: readonly Plan[], report: (fraction: number) => void): Promise<Candidate[]> {
    const { options } = this;
    const { run, shouldStop, preparation } = this.contest;
    const seeds = await Promise.all(plans.map((plan) => run('seedMemory', survey, plan, options)));
    const layouts = new Map<Start, Layout>();
    const field = seeds.flatMap((seed): Runner[] => {
      if (!seed) return [];
      const start = {
        merged: false,
        encoder: options.encoding,
        structure: 'rom-mux',
        mapping: 'usual',
        shallow: false,
      };
      layouts.set(start, seed.layout);
      return [{ start, table: seed.layout.table, network: seed.network, classes: [], working: [] }];
    });
    if (field.length === 0) return [];
    // The address is among the network's outputs, and takes no registers.
    const race = new Race({ ...options, registerOutputs: false }, run, shouldStop);
    await runSchedule(race, field, report, WORK_SCALE);
    const layoutOf = ({ start }: Runner): Layout => layouts.get(start) as Layout;
    const build = (finding: Finding): Promise<Candidate> =>
      run('memoryCandidate', preparation.machine, survey, layoutOf(finding), finding.network, options);
    const records = await Promise.all(
      field.map(async (runner) => {
        const { first, best } = race.recordOf(runner.start);
        return { plan: layoutOf(runner).plan, first: await build(first), best: await build(best) };
      }),
    );
    this.records.push(...records);
    const limit = race.delayLimit();
    const others = options.goal === 'area' ? [] : race.findings().filter(({ delay }) => delay <= limit + 1);
    return [...records.map(({ best }) => best), ...(await Promise.all(others.map(build)))];
  }

  /** Each is built once, and counts for the budgets within which it would not have declined. */
  private async textbook(maxBrams: number): Promise<Candidate[]> {
    const { machine, reachable, merged = reachable } = this.contest.preparation;
    const ids = this.plain.cost.logicCells > 0 ? ROM_STRUCTURES.map(({ id }) => id) : [];
    this.textbooks ??= await Promise.all(
      ids.map((id) => this.contest.run('textbookCandidate', machine, merged, id, this.options)),
    );
    const fits = ({ working }: Candidate): boolean =>
      working.every(
        (part) => part.kind !== 'blocks' || part.blocks.every(({ size }) => !size || size.brams <= maxBrams),
      );
    return this.textbooks.filter((found) => found !== undefined).filter(fits);
  }

  private async candidates(maxBrams: number, report: (fraction: number) => void): Promise<readonly Candidate[]> {
    const { survey } = this;
    if (!survey) return this.textbook(maxBrams);
    const { target, latencies } = wholeContext(this.options);
    const plans = plansFor(survey, target, maxBrams, latencies);
    const key = JSON.stringify(plans);
    const found = this.races.get(key) ?? (await this.race(survey, plans, report));
    this.races.set(key, found);
    return found.filter((candidate) => bramsOf(candidate) <= maxBrams);
  }

  /** The best circuit within a budget, if any beats LUTs alone. Blocks are given back for as long as that costs nothing. */
  async within(maxBrams: number, report: (fraction: number, best: Cost) => void): Promise<Candidate | undefined> {
    let best: Candidate | undefined;
    for (let [budget, left] = [maxBrams, 1]; budget > 0; left /= 2) {
      const { cost } = best ?? this.plain;
      const found = await this.candidates(budget, (fraction) => report(1 - left * (1 - fraction / 2), cost));
      const chosen = this.choose(best ? [best, ...found] : found);
      if (!chosen || chosen === best) break;
      best = chosen;
      budget = this.contest.shouldStop() ? 0 : Math.min(budget, bramsOf(best)) - 1;
    }
    return best;
  }

  /** Each budget up to the options' at which `within` takes fewer cells than at every smaller one. */
  async gains(report: (fraction: number, best: Cost) => void): Promise<{ budget: number; found: Candidate }[]> {
    const gains: { budget: number; found: Candidate }[] = [];
    const { maxBrams } = this.options;
    let { cost } = this.plain;
    for (let budget = 1; budget <= maxBrams && cost.luts > 0 && !this.contest.shouldStop(); budget++) {
      const found = await this.within(budget, (fraction) => report((budget - 1 + fraction) / maxBrams, cost));
      if (!found || found.cost.logicCells >= cost.logicCells) continue;
      gains.push({ budget, found });
      cost = found.cost;
    }
    return gains;
  }

  async prove({ circuit, classes, codes, cost, structure, working }: Candidate, maxBrams: number): Promise<Design> {
    const { machine, baselines } = this.plain;
    const options = { ...this.options, maxBrams };
    const stoppedEarly = this.contest.shouldStop();
    const proved = await this.contest.run('proved', machine, { circuit, classes, codes }, options);
    const start = encoderOf(options);
    return { machine, options, ...proved, cost, structure, start, working, baselines, stoppedEarly };
  }
}
