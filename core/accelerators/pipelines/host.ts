import { cyclesUntilStop, poll, type Link, type RunControl } from '../architecture.ts';
import { askSlice, MOST_STEPS, type PipelinesPlan, type Slice } from './protocol.ts';

const TURN_STEPS = 16;
const TURNS = 12;
/** A setting leaves a trial once it has taken so many times as long as the best. */
const HOPELESS = 1.5;
/** The steps after a trial. They double while trials change nothing. */
const FIRST_STRETCH = 4096;

type Order = readonly [rings: number, steps: number];
/** Each order is answered with its cycles. */
type Tuner<Result> = Generator<Order, Result, number>;

/** The settings take short turns at the search, so that its drift affects them alike. */
function* quickest(settings: readonly number[]): Tuner<number> {
  let rivals = settings.map((rings) => ({ rings, cycles: 0 }));
  for (let turn = 0; turn < TURNS && rivals.length > 1; turn++) {
    for (const rival of rivals) rival.cycles += yield [rival.rings, TURN_STEPS];
    const least = Math.min(...rivals.map(({ cycles }) => cycles));
    rivals = rivals.filter(({ cycles }) => turn === 0 || cycles <= HOPELESS * least);
  }
  return rivals.reduce((best, rival) => (rival.cycles < best.cycles ? rival : best)).rings;
}

function* orders(pipelines: number, tuning: string): Tuner<never> {
  const settings = Array.from({ length: Math.log2(pipelines) + 1 }, (_, joins) => pipelines >> joins);
  // A search that is shorter than a trial cannot gain from one.
  if (tuning !== 'fixed') yield [pipelines, TURNS * TURN_STEPS];
  let rings = tuning === 'fixed' ? pipelines : yield* quickest(settings);
  while (tuning !== 'adaptive') yield [rings, MOST_STEPS];
  for (let stretch = FIRST_STRETCH; ;) {
    yield [rings, stretch];
    const chosen = yield* quickest(settings.filter((near) => near >= rings / 2 && near <= 2 * rings));
    stretch = chosen === rings ? Math.min(2 * stretch, MOST_STEPS) : FIRST_STRETCH;
    rings = chosen;
  }
}

/** One search, in slices between which the number of rings may change. A stop gives the cycles of the unfinished slice. */
export async function searchInSlices(
  link: Link,
  plan: PipelinesPlan,
  tuning: string,
  control: RunControl,
): Promise<{ slices: Slice[]; stoppedAfter: number }> {
  const slices: Slice[] = [];
  const tuner = orders(plan.pipelines, tuning);
  let cycles = 0;
  try {
    for (let order = tuner.next().value; ;) {
      poll(control, 0, cycles);
      const slice = await askSlice(link, plan, ...order);
      cycles += slice.cycles;
      slices.push(slice.answer === 'sat' ? slice : { ...slice, values: [] });
      if (slice.answer !== 'unknown') return { slices, stoppedAfter: 0 };
      order = tuner.next(slice.cycles).value;
    }
  } catch (error) {
    return { slices, stoppedAfter: cyclesUntilStop(error) };
  }
}
