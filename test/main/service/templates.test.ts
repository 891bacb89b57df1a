import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, filesIn, session, TOGGLE } from './support.ts';

const WIDE = '.i 3\n.o 1\n111 a b 0\n0-- a a 0\n10- a a 0\n110 a a 0\n--- b a 1\n';
const RECURSIVE = 'resources/examples/schemes/tree_sort/tree_sort.fsm';
const upload = (text) => ({ name: 'c.template.json', base64: Buffer.from(text).toString('base64') });

test('a template is sized, measured against every machine, exported and opened again', async () => {
  const { call, add, folder } = await session();
  const [toggle, wide, broken] = [
    await add('my toggle'),
    await add('wide', WIDE),
    await add('broken', '.i 1\n.o 1\n0 a'),
  ];
  const { added } = await call('project.importPaths', { paths: [RECURSIVE] });
  const scheme = added.find(({ name }) => name === 'tree_sort');
  const { name } = await call('template.size', { machines: [toggle.id], options: { kind: 'template-mux' } });

  const { machines } = await call('template.survey', { name });
  const of = ({ id }) => machines.find(({ machine }) => machine === id);
  expect(of(toggle).fit.fits).toBe(true);
  expect(of(wide).fit.limits).toContainEqual({ id: 'inputs', title: 'inputs', need: 3, room: 1 });
  expect(of(scheme).failure.message).toMatch(/recursi|calls itself/);
  expect(of(broken).failure.message).toContain('broken.kiss2:3');

  const out = join(folder, 'out');
  await expect(call('template.export', { name, machines: [toggle.id, wide.id], folder: out })).rejects.toThrow(
    '2 too many',
  );
  await call('template.export', { name, machines: [toggle.id], preload: toggle.id, folder: out });
  const files = filesIn(out);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(['controller.v', 'my_toggle.STRAM.mif', 'my_toggle.load.hex']),
  );
  expect(JSON.parse(files['controller.report.json']).preloaded).toBe('my_toggle');

  const text = files['controller.template.json'];
  await expect(call('template.import', { file: upload(text.replace('"high"', '"low"')) })).rejects.toThrow(
    'another template',
  );
  await expect(call('template.import', { file: upload(TOGGLE) })).rejects.toThrow('c.template.json:1');
  await call('template.remove', { name });
  expect(await call('template.list')).toEqual([]);
  await call('template.import', { file: upload(text) });
  expect(await call('template.list')).toEqual(['controller']);
}, 60_000);

test('a shared budget starts a run of each machine with its part, and a stopped one starts none', async () => {
  const { call, add } = await session();
  const machines = [await add('one'), await add('two', WIDE)];
  const settings = { options: { effort: 'low', encoding: 'binary', goal: 'area' } };
  for (const { id } of machines) await call('machine.configure', { machine: id, settings });
  await call('budget.share', { brams: 2 });
  expect(await call('budget.stop')).toBeNull();

  await call('budget.share', { brams: 1 });
  await eventually(async () => expect((await call('budget.status')).status).toBe('done'));
  const { shares } = await call('budget.status');
  expect(shares.map(({ maxBrams }) => maxBrams).sort()).toEqual([0, 1]);
  for (const { machine, maxBrams, run } of shares)
    expect(await call('run.list', { machine })).toMatchObject([{ id: run, options: { maxBrams } }]);
}, 60_000);
