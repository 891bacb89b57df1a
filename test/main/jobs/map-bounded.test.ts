import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { mapBounded } from '../../../main/jobs/map-bounded.ts';

test('results come in order, with no more than the limit under way', async () => {
  const delays = [30, 1, 10, 0, 5, 2];
  const seen = [];
  let [active, most] = [0, 0];
  const work = async (delay) => {
    most = Math.max(most, ++active);
    await setTimeout(delay);
    active--;
    return delay;
  };
  expect(await mapBounded(delays, 3, work, (result) => seen.push(result))).toEqual(delays);
  expect(seen).toEqual(delays);
  expect(most).toBe(3);
});
