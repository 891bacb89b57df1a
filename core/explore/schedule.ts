import type { Lap, Race, Runner } from './race.ts';

/** The work for a circuit of one cell, and the most networks that run side by side. */
const EFFORTS = {
  low: { work: 1.5e6, width: 4 },
  normal: { work: 1e7, width: 8 },
  high: { work: 5e7, width: 16 },
};

/** Past this size effort grows slowly, so that large machines still finish. */
const LARGE_CELLS = 100;
const SMALLEST_JOB = 10;
const WARM_UP_WORK = 15e4;
const LAPS = 12;
/** The share of the work that may go into looking for a shorter delay. */
const SCOUTING = 0.4;
const SCOUTING_LAPS = 6;
/** The temperature at the end of the cooling, as a share of that at its start. */
const COOLING = 0.4;

/**
 * The temperature at which cooling starts. A large network gets few moves for each cell and is best kept descending;
 * a delay limit shuts out most uphill moves, so it takes more heat to get as many.
 */
function heatFor(cells: number, delayLimit: number): number {
  const heat = Math.min(0.2, Math.max(0.08, 0.2 * (30 / cells) ** 0.4));
  return Number.isFinite(delayLimit) ? 1.5 * heat : heat;
}

/** The temperatures for a stretch of the cooling, both of whose ends lie between 0 and 1. */
export function cooling(cells: number, delayLimit: number, from: number, to: number): Lap['temperatures'] {
  const heat = heatFor(cells, delayLimit);
  return [heat * (1 - (1 - COOLING) * from), heat * (1 - (1 - COOLING) * to)];
}

/** The work that an effort gives to a circuit of some size. */
export function workFor(effort: keyof typeof EFFORTS, cells: number): number {
  return EFFORTS[effort].work * (SMALLEST_JOB + Math.min(cells, LARGE_CELLS) * Math.sqrt(cells));
}

/** The work of a brief first try, which tells the size of the job. */
export function warmUpWork(cells: number): number {
  return WARM_UP_WORK * Math.min(cells, 10 * LARGE_CELLS);
}

type Report = (fraction: number) => void;

/** The stages of a search, which share one budget. */
class Schedule {
  private readonly race: Race;
  private readonly starts: readonly Runner[];
  private readonly report: Report;
  private work = 0;
  private widest = 2;
  private spent = 0;

  constructor(race: Race, starts: readonly Runner[], report: Report) {
    this.race = race;
    this.starts = starts;
    this.report = report;
  }

  /** Tries every start briefly, which tells the size of the job. Returns the field, or none if there is nothing to do. */
  async warmUp(scale = 1): Promise<readonly Runner[]> {
    const { race, starts } = this;
    const { effort, asPublished } = race.options;
    const everyStart = { width: starts.length, delayLimit: Infinity };
    await race.lap(starts, { ...everyStart, work: 0, temperatures: [0, 0] });
    const first = race.best(Infinity);
    if (asPublished || first.network.luts.length === 0) return [];
    this.report(0);
    const work = starts.length * warmUpWork(first.cells);
    const field = await race.lap(starts, { ...everyStart, work, temperatures: cooling(first.cells, Infinity, 0, 0) });
    const { cells } = race.best(Infinity);
    this.work = scale * workFor(effort, cells);
    if (cells <= 5 * LARGE_CELLS) this.widest = Math.max(EFFORTS[effort].width, effort === 'low' ? 0 : starts.length);
    return field;
  }

  private async lap(field: readonly Runner[], share: number, lap: Omit<Lap, 'work'>): Promise<readonly Runner[]> {
    const ranked = await this.race.lap(field, { ...lap, work: this.work * share });
    this.spent += share;
    this.report(Math.min(this.spent, 0.99));
    return ranked;
  }

  /** Tries for a delay just below the shortest so far, again and again. Returns the scout that came closest. */
  async scout(share: number): Promise<Runner> {
    const { race } = this;
    const step = race.rules.delayModel.fanout > 0 ? 0.5 : 1;
    let scouts: readonly Runner[] = [race.best(race.shortestDelay()), ...this.starts];
    for (let lap = 0; lap < SCOUTING_LAPS && race.shortestDelay() > 1; lap++) {
      const width = lap === 0 ? scouts.length : Math.max(2, this.widest >> lap);
      const delayLimit = Math.max(1, race.shortestDelay() - step);
      scouts = await this.lap(scouts, share / SCOUTING_LAPS, {
        width,
        temperatures: cooling(race.best().cells, delayLimit, 0, 1),
        delayLimit,
      });
    }
    return scouts[0];
  }

  /** One long cooling on a share of the work that is left. The field narrows lap by lap. */
  async cool(entrants: readonly Runner[], shareOfRest: number, limit: () => number): Promise<void> {
    const share = ((1 - this.spent) * shareOfRest) / LAPS;
    for (let [lap, field] = [0, entrants]; lap < LAPS; lap++) {
      const delayLimit = limit();
      const narrowed = Math.max(2, this.widest >> Math.floor(lap / 3));
      const width = lap === 0 && Number.isFinite(delayLimit) ? field.length : narrowed;
      const temperatures = cooling(this.race.best(delayLimit).cells, delayLimit, lap / LAPS, (lap + 1) / LAPS);
      field = await this.lap(field, share, { width, temperatures, delayLimit });
    }
  }
}

/** Spends the effort, or a multiple of it, on the race's goal. */
export async function runSchedule(race: Race, starts: readonly Runner[], report: Report, scale = 1): Promise<void> {
  const schedule = new Schedule(race, starts, report);
  let field = await schedule.warmUp(scale);
  if (field.length === 0) return;
  if (race.options.goal !== 'area') {
    const closest = await schedule.scout(SCOUTING);
    field = [race.best(), closest, ...starts];
  }
  await schedule.cool(field, 1, () => race.delayLimit());
}

/** The levels above the shallowest circuit at which a sweep looks for the smallest. */
const SWEEP_SLACKS = [0, 1, 2, 4, Infinity];

/** Spends the effort on the whole trade of cells against levels; each stage begins from the best of those before. */
export async function runSweep(race: Race, starts: readonly Runner[], report: Report): Promise<void> {
  const schedule = new Schedule(race, starts, report);
  const field = await schedule.warmUp();
  if (field.length === 0) return;
  await schedule.scout(SCOUTING / 2);
  for (const [stage, slack] of SWEEP_SLACKS.entries()) {
    const limit = (): number => race.shortestDelay() + slack;
    const entrants = [race.best(limit()), ...(slack > 1 ? field.slice(0, 3) : starts)];
    await schedule.cool(entrants, 1 / (SWEEP_SLACKS.length - stage), limit);
  }
}
