import { expect, test } from 'vitest';
import { prove } from '../../core/circuit/prove.ts';
import { ENCODERS } from '../../core/encoding/encoders.ts';
import { explore } from '../../core/explore/explore.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { generateMachine } from '../../core/machine/generate/generate.ts';
import { BLOCK_STRUCTURES } from '../../core/structures/structures.ts';

const machine = generateMachine({ states: 14, dominated: 'input', seed: 2 });

test('each design on the front is right, deeper and smaller than the one before', async () => {
  const { front, entries } = await explore(machine, { effort: 'low', target: 'lut4' });
  expect(front.length).toBeGreaterThan(1);
  front.forEach(({ circuit, cost }, at) => {
    expect(prove(machine, circuit).proven).toBe(true);
    if (at === 0) return;
    expect(cost.depth).toBeGreaterThan(front[at - 1].cost.depth);
    expect(cost.logicCells).toBeLessThan(front[at - 1].cost.logicCells);
  });
  const tried = entries.flatMap(({ encoding, structure }) => [encoding, structure]);
  for (const { id } of [...ENCODERS, ...BLOCK_STRUCTURES]) if (id !== 'user') expect(tried).toContain(id);
  expect(Math.min(...entries.map(({ best }) => best?.logicCells ?? Infinity))).toBe(front.at(-1).cost.logicCells);
});

test('as published, no method is improved on, and a named encoder narrows the race', async () => {
  const { entries } = await explore(machine, { asPublished: true, encoding: 'gray' });
  for (const { first, best } of entries) expect(best).toEqual(first);
  expect(new Set(entries.filter(({ declined }) => !declined).map(({ encoding }) => encoding))).toEqual(
    new Set(['gray']),
  );
  expect(entries.find(({ structure }) => structure === 'decomposed').declined).toMatch(/chooses the codes itself/);
});

test('a structure that builds its whole circuit is explored as itself', async () => {
  const options = { asPublished: true, structure: 'rom-mux', maxBrams: 2 };
  const { front, entries } = await explore(machine, options);
  expect(front).toEqual([await synthesize(machine, options)]);
  expect(front[0].circuit.memories).toHaveLength(1);
  expect(entries).toMatchObject([{ structure: 'rom-mux', best: front[0].cost }]);
  await expect(explore(machine, { ...options, safe: true })).rejects.toThrow('no safe mode');
});
