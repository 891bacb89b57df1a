import { Stopped, type Link } from '../architecture.ts';
import { askSlice, MOST_STEPS, type PipelinesPlan, type Slice } from './protocol.ts';

const TRIAL_STEPS = 128;
/** The steps after a trial. They double while trials change nothing. */
const FIRST_STRETCH = 16 * TRIAL_STEPS;

type Order = readonly [rings: number, steps: number];
/** Each order is answered with the mean cycles of its steps. */
type Tuner<Result> = Generator<Order, Result, number>;

/** Halves or doubles the rings while that helps. A rival runs between two slices of the holder, as the search drifts. */
function* climb(start: number, most: number): Tuner<number> {
  let rings = start;
  for (const factor of [0.5, 2]) {
    for (let rival = rings * factor; rival >= 1 && rival <= most; rival *= factor) {
      const before = yield [rings, TRIAL_STEPS / 2];
      const cost = yield [rival, TRIAL_STEPS];
      if (2 * cost >= before + (yield [rings, TRIAL_STEPS / 2])) break;
      rings = rival;
    }
    if (rings !== start) break;
  }
  return rings;
}

function* orders(pipelines: number, tuning: string): Tuner<never> {
  let rings = tuning === 'fixed' ? pipelines : yield* climb(pipelines, pipelines);
  while (tuning !== 'adaptive') yield [rings, MOST_STEPS];
  for (let stretch = FIRST_STRETCH; ;) {
    yield [rings, stretch];
    const chosen = yield* climb(rings, pipelines);
    stretch = chosen === rings ? Math.min(2 * stretch, MOST_STEPS) : FIRST_STRETCH;
    rings = chosen;
  }
}

/** One search, in slices between which the number of rings may change. A stop gives the cycles of the unfinished slice. */
export async function searchInSlices(
  link: Link,
  plan: PipelinesPlan,
  tuning: string,
): Promise<{ slices: Slice[]; stoppedAfter: number }> {
  const slices: Slice[] = [];
  const tuner = orders(plan.pipelines, tuning);
  try {
    for (let order = tuner.next().value; ;) {
      const slice = await askSlice(link, plan, ...order);
      slices.push(slice.answer === 'sat' ? slice : { ...slice, values: [] });
      if (slice.answer !== 'unknown') return { slices, stoppedAfter: 0 };
      order = tuner.next(slice.cycles / slice.steps).value;
    }
  } catch (error) {
    if (error instanceof Stopped) return { slices, stoppedAfter: error.cycles };
    throw error;
  }
}
