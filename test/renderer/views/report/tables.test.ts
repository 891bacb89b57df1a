import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paretoFront } from '../../../../renderer/ui/plot.ts';
import { codeTable, projectTable, runTable } from '../../../../renderer/views/report/tables.ts';

const baselines = { binary: { luts: 20, ffs: 3, depth: 3 }, oneHot: { luts: 10, ffs: 8, depth: 2 } };
const runOf = (id, luts, depth, options = {}, stale = false) => ({
  id,
  status: 'done',
  stale,
  options: { target: 'lut6', goal: 'area', ...options },
  result: { luts, ffs: 3, depth, brams: 0, memoryBits: 0, states: 8, baselines },
});

test('the Pareto front holds exactly the points that nothing beats', () => {
  fc.assert(
    fc.property(fc.array(fc.record({ x: fc.nat(6), y: fc.nat(6) })), (points) => {
      const beats = (a, b) => a.x <= b.x && a.y <= b.y && a.x + a.y < b.x + b.y;
      const spot = ({ x, y }) => `${x} ${y}`;
      const unbeaten = points.filter((point) => !points.some((other) => beats(other, point)));
      expect(paretoFront(points).map(spot)).toEqual([...new Set(unbeaten.map(spot))].sort());
    }),
    { seed: 1 },
  );
});

test('runs show the options that differ, and compete only when fresh and for one target', () => {
  const failed = { ...runOf(5, 0, 0), status: 'failed', result: undefined };
  const runs = [runOf(1, 5, 3), runOf(2, 7, 2), runOf(3, 1, 1, {}, true), runOf(4, 9, 4, { target: 'lut4' }), failed];
  const { columns, rows } = runTable(runs, 'differing');
  expect(columns.map(({ title }) => title).join()).toBe('Run,Status,LUTs,Registers,Depth,Seconds,Target');
  expect(rows.map(({ best }) => best)).toEqual([[2, 3], [3, 4], [], [2, 3, 4], []]);
  expect(rows[2].cells[1]).toBe('done, stale');
});

test('totals add areas, take the greatest depth, and count what is missing or stale', () => {
  const machines = [{ latest: runOf(1, 4, 3) }, { latest: runOf(2, 6, 2, {}, true) }, {}];
  expect(projectTable({ machines }).total).toEqual([
    'Total',
    '2 of 3, 1 stale',
    'lut6',
    16,
    10,
    6,
    3,
    40,
    20,
    -75,
    -50,
  ]);
});

test('codes name the reset state, merged states and unreachable ones', () => {
  const machine = { reset: 0, states: ['a', 'b', 'c'].map((name) => ({ name })) };
  expect(codeTable({ machine, codes: [['0-'], ['0-', '11'], []] }).rows.map(({ cells }) => cells)).toEqual([
    ['a', '0-', 'reset'],
    ['b', '0- 11', 'merged with a'],
    ['c', 'none', 'unreachable'],
  ]);
});
