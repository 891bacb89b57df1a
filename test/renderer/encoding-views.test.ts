import { expect, test } from 'vitest';
import { adjacencySets } from '../../core/encoding/adjacency.ts';
import { codeDistance } from '../../core/encoding/faces.ts';
import { HUB_SIZE, layOut, NODE_HEIGHT } from '../../renderer/views/hypergraph/layout.ts';
import { fitDraft, withMove } from '../../renderer/views/map/draft.ts';
import { cellIn, codeOf, occupants, shortCode, stepFrom, tilingOf } from '../../renderer/views/map/tiles.ts';
import { randomMachine } from '../support/random-machine.ts';

test('neighbouring cells differ in one bit, round the edges too', () => {
  const tiling = tilingOf([['00000']]);
  for (let row = 0; row < 4; row++)
    for (let column = 0; column < 8; column++)
      for (const step of [
        [0, 1],
        [1, 0],
      ]) {
        const cell = { tile: 0, row, column };
        expect(codeDistance([codeOf(tiling, cell)], [codeOf(tiling, stepFrom(tiling, cell, ...step))])).toBe(1);
      }
});

test('a wide map has just the tiles that show every state', () => {
  const codes = [['-'.repeat(58) + '0-'], ['1'.repeat(60)], ['01'.repeat(30)], []];
  const tiling = tilingOf(codes);
  expect(tiling.prefixes).toEqual(['01'.repeat(29), '1'.repeat(58)]);
  expect(cellIn(tiling, codes[1])).toEqual({ tile: 1, row: 1, column: 1 });
  expect(occupants(tiling, tiling.prefixes[1], codes).flat(2)).toEqual([0, 0, 1]);
  expect(shortCode('1'.padEnd(13, '0').padStart(30, '0'))).toBe('0¹⁷ 1 0¹²');
});

test('a draft follows edits of the machine, and a move onto a taken code swaps', () => {
  const saved = {
    codes: [
      { state: 'gone', code: '0', pinned: false },
      { state: 's1', code: '1', pinned: true },
    ],
  };
  const draft = fitDraft(randomMachine(1, { states: 3 }), saved);
  expect(draft.codes.map(Object.values)).toEqual([
    ['s0', '00', false],
    ['s1', '01', true],
    ['s2', '10', false],
  ]);
  expect(withMove(draft, 's0', '10').codes.map(({ code }) => code)).toEqual(['10', '01', '00']);
});

test.each([1, 7, 121])('nothing overlaps in the hypergraph of %i states', (states) => {
  const sets = adjacencySets(randomMachine(2, { states })).map(({ members }) => members);
  const { nodes, hubs } = layOut([...Array(states).keys()], sets, 60);
  const boxes = [
    ...nodes.map((at) => ({ ...at, w: 60, h: NODE_HEIGHT })),
    ...hubs.map((at) => ({ ...at, w: HUB_SIZE, h: HUB_SIZE })),
  ];
  const apart = (a, b) => Math.abs(a.x - b.x) >= (a.w + b.w) / 2 || Math.abs(a.y - b.y) >= (a.h + b.h) / 2;
  expect(boxes).toHaveLength(states + sets.length);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && !apart(a, b)))).toEqual([]);
});
