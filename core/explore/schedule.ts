import type { SynthOptions } from './options.ts';
import type { Race, Runner } from './race.ts';

/** The work for a circuit of one LUT, and the most networks that run side by side. */
const EFFORTS = {
  low: { work: 1.5e6, width: 4 },
  normal: { work: 2e7, width: 8 },
  high: { work: 16e7, width: 16 },
};

/** Past this size a second start is worth less than more moves on the best one, and effort grows slowly. */
const LARGE_LUTS = 100;
const SMALLEST_JOB = 10;
const WARM_UP_WORK = 15e4;
const LAPS = 12;
const [HOT, COLD] = [0.19, 0.08];
/** The share of the work that may go into looking for fewer levels. */
const SCOUTING = 0.4;
const SCOUTING_LAPS = 6;

function workFor(luts: number, effort: SynthOptions['effort']): number {
  return EFFORTS[effort].work * (SMALLEST_JOB + Math.min(luts, LARGE_LUTS) * Math.sqrt(luts));
}

/**
 * Spends the effort. A warm-up of every start tells the size of the job. If depth matters, scouts then try for one
 * level less than the shallowest circuit so far. The rest is one long cooling, in which the field narrows lap by lap.
 */
export async function runSchedule(
  race: Race,
  starts: readonly Runner[],
  { effort, goal }: SynthOptions,
  report: (fraction: number) => void,
): Promise<void> {
  await race.lap(starts, { width: starts.length, work: 0, temperatures: [0, 0], depthLimit: Infinity });
  const firstLuts = race.best(Infinity).cost.luts;
  if (firstLuts === 0) return;
  report(0);
  const warmUp = starts.length * WARM_UP_WORK * Math.min(firstLuts, 10 * LARGE_LUTS);
  const warm = await race.lap(starts, {
    width: starts.length,
    work: warmUp,
    temperatures: [HOT, HOT],
    depthLimit: Infinity,
  });
  const { luts } = race.best(Infinity).cost;
  const work = workFor(luts, effort);
  const widest = luts > 5 * LARGE_LUTS ? 2 : Math.max(EFFORTS[effort].width, effort === 'low' ? 0 : starts.length);

  let spent = 0;
  let field = warm;
  if (goal !== 'area') {
    let scouts: readonly Runner[] = [race.best(race.shallowest()), ...starts];
    for (let lap = 0; lap < SCOUTING_LAPS && race.shallowest() > 1; lap++) {
      const width = lap === 0 ? scouts.length : Math.max(2, widest >> lap);
      const depthLimit = race.shallowest() - 1;
      scouts = await race.lap(scouts, {
        width,
        work: (work * SCOUTING) / SCOUTING_LAPS,
        temperatures: [HOT, COLD],
        depthLimit,
      });
      report((spent += SCOUTING / SCOUTING_LAPS));
    }
    field = [race.best(), scouts[0], ...starts];
  }

  const share = (1 - spent) / LAPS;
  const temperature = (lap: number): number => HOT + ((COLD - HOT) * lap) / LAPS;
  for (let lap = 0; lap < LAPS; lap++) {
    const width = lap === 0 && goal !== 'area' ? field.length : Math.max(2, widest >> Math.floor(lap / 3));
    field = await race.lap(field, {
      width,
      work: work * share,
      temperatures: [temperature(lap), temperature(lap + 1)],
      depthLimit: race.depthLimit(),
    });
    if (lap < LAPS - 1) report((spent += share));
  }
}
