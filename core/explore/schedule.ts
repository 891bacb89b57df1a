import type { Lap, Race, Runner } from './race.ts';

/** The work for a circuit of one cell, and the most networks that run side by side. */
const EFFORTS = {
  low: { work: 1.5e6, width: 4 },
  normal: { work: 1.5e7, width: 8 },
  high: { work: 8e7, width: 16 },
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

/** Tries for a delay just below the shortest so far, again and again. Returns the scout that came closest. */
async function scout(
  race: Race,
  starts: readonly Runner[],
  work: number,
  widest: number,
  report: (share: number) => void,
): Promise<Runner> {
  const step = race.rules.delayModel.fanout > 0 ? 0.5 : 1;
  let scouts: readonly Runner[] = [race.best(race.shortestDelay()), ...starts];
  for (let lap = 0; lap < SCOUTING_LAPS && race.shortestDelay() > 1; lap++) {
    const width = lap === 0 ? scouts.length : Math.max(2, widest >> lap);
    const delayLimit = Math.max(1, race.shortestDelay() - step);
    const temperatures = cooling(race.best().cells, delayLimit, 0, 1);
    scouts = await race.lap(scouts, { width, work: (work * SCOUTING) / SCOUTING_LAPS, temperatures, delayLimit });
    report(SCOUTING / SCOUTING_LAPS);
  }
  return scouts[0];
}

/**
 * Spends the effort. A warm-up of every start tells the size of the job. If delay matters, scouts then look for the
 * shortest. The rest is one long cooling, in which the field narrows lap by lap.
 */
export async function runSchedule(
  race: Race,
  starts: readonly Runner[],
  report: (fraction: number) => void,
): Promise<void> {
  const { effort, goal } = race.options;
  const everyStart = { width: starts.length, delayLimit: Infinity };
  await race.lap(starts, { ...everyStart, work: 0, temperatures: [0, 0] });
  const first = race.best(Infinity);
  if (first.network.luts.length === 0) return;
  report(0);
  const warmUp = starts.length * WARM_UP_WORK * Math.min(first.cells, 10 * LARGE_CELLS);
  let field: readonly Runner[] = await race.lap(starts, {
    ...everyStart,
    work: warmUp,
    temperatures: cooling(first.cells, Infinity, 0, 0),
  });
  const { cells } = race.best(Infinity);
  const work = EFFORTS[effort].work * (SMALLEST_JOB + Math.min(cells, LARGE_CELLS) * Math.sqrt(cells));
  const widest = cells > 5 * LARGE_CELLS ? 2 : Math.max(EFFORTS[effort].width, effort === 'low' ? 0 : starts.length);

  let spent = 0;
  if (goal !== 'area') {
    const closest = await scout(race, starts, work, widest, (share) => report((spent += share)));
    field = [race.best(), closest, ...starts];
  }
  const share = (1 - spent) / LAPS;
  for (let lap = 0; lap < LAPS; lap++) {
    const width = lap === 0 && goal !== 'area' ? field.length : Math.max(2, widest >> Math.floor(lap / 3));
    const delayLimit = race.delayLimit();
    const temperatures = cooling(race.best().cells, delayLimit, lap / LAPS, (lap + 1) / LAPS);
    field = await race.lap(field, { width, work: work * share, temperatures, delayLimit });
    if (lap < LAPS - 1) report((spent += share));
  }
}
