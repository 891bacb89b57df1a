import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/oracles.ts';
import { session, TOGGLE } from './support.ts';

test('a bad call gets a failure that names its fault', async () => {
  const { send, service, add } = await session();
  const { id: machine } = await add('a');
  await add('b');
  for (const [name, request, message] of [
    ['constructor', {}, /unknown call/],
    ['machine.read', { machine: 'one' }, /^machine: /],
    ['machine.read', { machine: 99 }, /no such machine/],
    ['machine.create', { name: ' ', format: 'kiss2', text: '' }, /cannot be empty/],
    ['machine.create', { name: 'x', format: 'dot', text: '' }, /^format: /],
    ['machine.rename', { machine, name: 'b' }, /'b' already/],
    ['machine.addExample', { file: '../../package.json' }, /^file: /],
    ['machine.configure', { machine, settings: { options: { goal: 'fame' } } }, /unknown goal 'fame'/],
    ['run.start', { machine, options: { seed: -1 } }, /seed must be/],
    ['run.design', { run: 5 }, /no such run/],
    ['app.listFolder', { path: join(ROOT, 'package.json') }, /cannot read this as a folder/],
  ])
    expect((await send(name, request)).failure.message).toMatch(message);
  expect(await service.call('project.open', null)).toHaveProperty('failure');
});

test('machines, settings and preferences are there after a restart, in one file', async () => {
  const { call, add, service, project, folder } = await session();
  const name = `<img src=x>'); DROP TABLE machines; --`;
  const { id: machine, revision } = await add(name);
  expect((await add(name)).name).toBe(`${name}_2`);
  const draft = { codes: [{ state: 'a', code: '1', pinned: true }] };
  await call('machine.configure', { machine, settings: { draft } });
  await call('machine.configure', { machine, settings: { options: { goal: 'area' } } });
  await call('machine.save', { machine, base: revision, text: 'größer\r\n' });
  await call('app.prefer', { key: 'theme', value: 'dark' });
  expect(await call('app.info')).toMatchObject({ startProject: project, preferences: { theme: 'dark' } });
  expect(readdirSync(folder)).toEqual(['work.fsmproj']);
  await service.close();
  expect(await (await session(project)).call('machine.read', { machine })).toMatchObject({
    name,
    text: 'größer\r\n',
    settings: { options: { goal: 'area' }, draft },
  });
});

test('a project is never created over a file', async () => {
  const { call, project, dataFolder } = await session();
  await expect(call('project.create', { path: project })).rejects.toThrow('exists already');
  const made = [await call('project.create'), await call('project.create')];
  expect(made.map(({ name }) => name)).toEqual(['Untitled', 'Untitled 2']);
  writeFileSync(join(dataFolder, 'settings.json'), '{"recent": [');
  expect((await call('app.info')).recent).toEqual([]);
});

test('every example is offered and can be added', async () => {
  const { call } = await session();
  const files = (await call('app.info')).examples.map(({ file }) => file);
  expect(files.toSorted()).toEqual(
    readdirSync(join(ROOT, 'resources/examples'))
      .filter((file) => file.includes('.'))
      .concat(readdirSync(join(ROOT, 'resources/examples/schemes')).map((name) => `schemes/${name}/${name}.fsm`))
      .sort(),
  );
  for (const file of files) {
    const { name, format } = await call('machine.addExample', { file });
    expect(`${name}.${format}`).toBe(file.split('/').at(-1));
  }
});

test('a listing puts folders first and hides dot files', async () => {
  const { call, folder } = await session();
  for (const name of ['zoo', '.git']) mkdirSync(join(folder, name));
  const { entries } = await call('app.listFolder', { path: folder });
  expect(entries).toMatchObject([
    { name: 'zoo', isFolder: true },
    { name: 'work.fsmproj', isFolder: false },
  ]);
});

test('typing keeps few revisions, but those that were run and both sides of a conflict', async () => {
  const { call, add, synthesize, runOf } = await session();
  const { id: machine, revision: first } = await add('a');
  let base = first;
  const type = async (text) => (base = (await call('machine.save', { machine, base, text })).revision);

  await type(`${TOGGLE}# run`);
  const run = await synthesize(machine);
  expect(run.stale).toBe(false);
  await type('theirs');
  expect(await call('machine.save', { machine, base: first, text: 'ours' })).toMatchObject({
    saved: false,
    theirs: { text: 'theirs', revision: base },
  });
  for (let key = 0; key < 60; key++) await type(`key ${key}`);
  expect((await runOf(run)).stale).toBe(true);

  const revisions = await call('machine.revisions', { machine });
  expect(revisions.length).toBeLessThan(18);
  const texts = await Promise.all(revisions.map(({ id }) => call('machine.revisionText', { machine, revision: id })));
  expect(texts).toEqual(expect.arrayContaining([TOGGLE, `${TOGGLE}# run`, 'theirs', 'ours', 'key 59']));
  expect(texts.filter((_, i) => revisions[i].conflicted)).toEqual(['ours']);

  await type(`${TOGGLE}# run`);
  expect((await runOf(run)).stale).toBe(false);
});
