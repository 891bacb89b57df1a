import { expect, test } from 'vitest';
import { compare } from '../../../renderer/views/toolchain/comparison.ts';

const COST = { logicCells: 10, luts: 8, ffs: 3, depth: 2, estimatedFmaxMHz: 200 };
const run = (version, figures, options = {}, parent = 1) => ({
  parent,
  options: { version, toolchain: 'nextpnr-ice40', part: 'hx8k', ...options },
  result: figures && { figures },
});

test('a run is set only beside one of the same design under the same conditions', () => {
  const ours = run('optimised', { logicCells: 11, fmaxMHz: 190 });
  const others = [
    run('textbook', { logicCells: 1 }, { part: 'up5k' }),
    run('textbook', { logicCells: 2 }, {}, 2),
    run('textbook', undefined),
    run('textbook', { logicCells: 20, fmaxMHz: 150 }),
  ];
  expect(compare(COST, ours, [...others, ours])).toMatchObject([
    { estimate: 10, optimised: 11, textbook: 20 },
    { estimate: 200, optimised: 190, textbook: 150 },
  ]);
  const failed = run('optimised', undefined);
  expect(compare(COST, failed, [failed, ours])[0].optimised).toBeUndefined();
});

test('a report without cells is set against the LUTs', () => {
  const ours = run('optimised', { luts: 9 });
  expect(compare(COST, ours, [ours])[0]).toMatchObject({ title: 'LUTs', estimate: 8, optimised: 9 });
});
