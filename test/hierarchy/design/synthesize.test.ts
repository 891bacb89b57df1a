import { expect, test } from 'vitest';
import { isSchemeDesign } from '../../../core/hierarchy/design/design.ts';
import { exploreScheme, synthesizeScheme } from '../../../core/hierarchy/design/synthesize.ts';
import { createSharedPool } from '../../../main/jobs/scheme-pool.ts';
import { asJob } from '../../../main/jobs/synth-pool.ts';
import { build, MODELS, schemeOf, TREE } from './support.ts';

const ONCE = 'input a\noutput p, q\nmodule main { call m; q }\nmodule m { if a { p } }';

test('auto flattens where that is smaller, and takes a stack where it must or is asked to', async () => {
  expect(isSchemeDesign(await build(ONCE, { structure: 'auto', goal: 'area' }))).toBe(false);
  expect(isSchemeDesign(await build(ONCE, { structure: 'auto', stack: 'registers' }))).toBe(true);
  expect(isSchemeDesign(await build(TREE, { structure: 'auto' }))).toBe(true);
  expect(await build(ONCE, { structure: 'luts' })).toMatchObject({ structure: 'luts' });
});

test('explore compares every model under both markings, and its front trades cells for cycles', async () => {
  const { entries, front } = await exploreScheme(schemeOf(TREE), { asPublished: true });
  expect(entries.map(({ model }) => model)).toEqual([...MODELS, 'flattened'].flatMap((model) => [model, model]));
  expect(entries.at(-1).declined[0].message).toMatch(/recursive/);
  const built = entries.filter(({ design }) => design);
  const beats = (a, b) =>
    a.design.cost.logicCells <= b.design.cost.logicCells && a.cyclesPerOperation <= b.cyclesPerOperation;
  for (const entry of built) expect(front.some((best) => beats(entries[best], entry))).toBe(true);
  for (const a of front) for (const b of front) expect(beats(entries[a], entries[b])).toBe(a === b);
});

test.each([
  [{ safe: true }, /no safe mode/],
  [{ encoding: 'secode' }, /needs a flat machine/],
  [{ stack: 'block-ram', maxBrams: 0 }, /needs 1 block RAM\n.*--max-brams 1/],
  [{ structure: 'luts' }, /test.fsm:8:.*recursive/],
])('%j is refused with its cause', async (options, message) => {
  await expect(build(TREE, options)).rejects.toThrow(message);
});

test('a deep stack goes into a block, if it may', async () => {
  expect((await build(TREE, { stackDepth: 1000 })).stack.storage).toBe('block-ram');
  expect((await build(TREE, { stackDepth: 1000, maxBrams: 0 })).stack.storage).toBe('lut-ram');
});

test('a worker gives the same plain data, and a proved design when it is stopped', async () => {
  const pool = createSharedPool(1);
  const on = (options, signal) =>
    asJob(pool, { signal }, (control) =>
      synthesizeScheme(schemeOf(TREE), { structure: 'two-stack', ...options }, control),
    );
  try {
    const here = await synthesizeScheme(schemeOf(TREE), { structure: 'two-stack', asPublished: true });
    expect(JSON.parse(JSON.stringify(await on({ asPublished: true })))).toEqual(here);
    expect(await on({ effort: 'high' }, AbortSignal.abort())).toMatchObject({
      stoppedEarly: true,
      proof: { stackDepth: 3 },
    });
  } finally {
    await pool.close();
  }
});
