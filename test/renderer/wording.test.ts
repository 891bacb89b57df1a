import { expect, test } from 'vitest';
import { formatSummary } from '../../main/cli/summary.ts';
import { briefly, headline } from '../../renderer/problems/wording.ts';
import { FIGURE_TITLES } from '../../renderer/ui/figures.ts';
import { clipped } from '../../renderer/ui/text.ts';
import { entryTable } from '../../renderer/views/explore/tables.ts';

test('the workbench heads its figures as the command line does', () => {
  const cost = { logicCells: 2, luts: 1, ffs: 1, depth: 1, brams: 1, memoryBits: 8, estimatedFmaxMHz: 100 };
  const summary = formatSummary([{ name: 'm', states: 2, cost, baselines: { binary: cost, oneHot: cost } }]);
  const heads = summary.toLowerCase().split('\n')[0].split(/ {2,}/);
  expect(heads).toEqual(expect.arrayContaining(Object.values(FIGURE_TITLES).map((title) => title.toLowerCase())));
});

test('a search without a result claims none', () => {
  for (const kind of ['sat', 'cover', 'color']) {
    expect(headline(kind, { answer: 'unknown' })).toBe('Unknown');
    expect(briefly(kind, { answer: 'unknown' })).toBe('unknown');
  }
  expect(briefly('color', { answer: 'unknown', best: 5 })).toBe('≤ 5 colours');
});

test('an empty cell is never starred as the least', () => {
  expect(entryTable([{ first: { logicCells: 3, depth: 2 } }]).rows[0].best).toEqual([4, 5]);
});

test('a long name is cut between characters', () => {
  expect(['abcd', 'abcde', 'ab😀de'].map((name) => clipped(name, 4))).toEqual(['abcd', 'abc…', 'ab…']);
});
