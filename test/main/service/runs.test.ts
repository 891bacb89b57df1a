import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { judge, lacksShared } from '../../support/oracles.ts';
import { eventually, LONG, otherProcess, session, TOGGLE } from './support.ts';

test('a failing machine fails alone, and a run takes saved options, then its own', async () => {
  const { call, add, start, ended, open, events } = await session();
  const machines = [
    await add('wide', '.i 1\n.o 1\n11 a a 1\n'),
    await add('clash', `${TOGGLE}- a b 1\n`),
    await add('ok'),
  ];
  await call('machine.configure', { machine: machines[2].id, settings: { options: { goal: 'area', effort: 'high' } } });
  const [wide, clash, ok] = await Promise.all(machines.map(async ({ id }) => ended(await start(id))));
  expect(wide).toMatchObject({ status: 'failed', failure: { diagnostics: [{ file: 'wide.kiss2', line: 3 }] } });
  expect(clash.status).toBe('failed');
  expect(ok).toMatchObject({ status: 'done', options: { goal: 'area', effort: 'low' }, result: { ffs: 1 } });
  const statuses = events.filter(({ run }) => run?.id === ok.id).map(({ run }) => run.status);
  expect([...new Set(statuses)]).toEqual(['queued', 'running', 'done']);
  expect((await open()).machines.map(({ latest }) => latest?.id)).toEqual([undefined, ok.id, undefined]);
  await expect(call('run.design', { run: wide.id })).rejects.toThrow('has no result');
  await call('run.remove', { run: ok.id });
  expect(await call('run.list', { machine: ok.machine })).toEqual([]);
});

test('a draft gives the circuit its codes', async () => {
  const { call, add, synthesize } = await session();
  const { id } = await add('a');
  const codes = [
    { state: 'b', code: '01', pinned: true },
    { state: 'a', code: '10', pinned: false },
  ];
  const run = await synthesize(id, { draft: { codes } });
  expect(await call('run.design', { run: run.id })).toMatchObject({ codes: [['10'], ['01']] });
  expect((await synthesize(id, { draft: { codes: codes.slice(1) } })).failure.message).toMatch("'b' has no code");
});

test('cancelling keeps the best circuit; files and cancels do not wait for other searches', async () => {
  const { call, add, start, ended, runOf, synthesize, folder } = await session();
  const small = await synthesize((await add('small')).id);
  const { id } = await add('long', LONG);
  const [first, second, third] = [await start(id, 'high'), await start(id, 'high'), await start(id, 'high')];
  await eventually(async () => expect((await runOf(first)).progress.best.luts).toBeGreaterThan(0));
  expect(await call('run.files', { run: small.id })).toHaveLength(8);

  expect((await runOf(third)).status).toBe('queued');
  await call('run.cancel', { run: third.id });
  expect(await ended(third)).toMatchObject({ status: 'cancelled', result: undefined });
  await call('run.cancel', { run: first.id });
  const cancelled = await ended(first);
  expect(cancelled.status).toBe('cancelled');
  expect(await call('run.design', { run: first.id })).toMatchObject({ stoppedEarly: true, states: 40 });
  expect((await runOf(second)).status).toBe('running');

  // Removing the machine ends its run, which frees the lock.
  await call('run.export', { run: first.id, folder: join(folder, 'out') });
  await call('machine.remove', { machine: id });
  await eventually(() => expect(readdirSync(folder).sort()).toEqual(['out', 'work.fsmproj']));
  if (lacksShared()) return;
  writeFileSync(join(folder, 'long.kiss2'), LONG);
  expect(judge(join(folder, 'long.kiss2'), join(folder, 'out/long.blif'))).toMatchObject({
    proven: true,
    luts: cancelled.result.luts,
  });
});

test('closing interrupts the runs and leaves one file', async () => {
  const { add, start, service, project, folder } = await session();
  const run = await start((await add('long', LONG)).id, 'high');
  await service.close();
  expect(readdirSync(folder)).toEqual(['work.fsmproj']);
  expect((await (await session(project)).runOf(run)).status).toBe('interrupted');
});

test("another process's edits are announced and not overwritten, and its runs can be cancelled", async () => {
  const { call, add, project, events, ended } = await session();
  const { id: machine, revision: base } = await add('long', LONG);
  const other = otherProcess(project);
  events.length = 0;
  await other.call('machine.save', { machine, base, text: `${LONG}# theirs` });
  await eventually(() => expect(events).toContainEqual({ kind: 'changed', project }));
  expect(await call('machine.save', { machine, base, text: 'ours' })).toMatchObject({ saved: false });

  const run = await other.call('run.start', { machine, options: { effort: 'high' } });
  await call('run.cancel', { run: run.id });
  expect(await ended(run)).toMatchObject({ status: 'cancelled', result: { states: 40 } });
});

test.skipIf(WINDOWS)(
  'the runs of a process are interrupted once it is killed, not while it is only suspended',
  async () => {
    const { add, project, service, folder } = await session();
    const { id: machine, revision: base } = await add('long', LONG);
    await service.close();
    const other = otherProcess(project);
    const start = () => other.call('run.start', { machine, options: { effort: 'high' } });
    const runs = [await start(), await start(), await start()];
    await other.call('machine.save', { machine, base, text: 'the last edit' });
    other.child.kill('SIGSTOP');

    const watcher = await session(project);
    expect((await watcher.open()).active.map(({ status }) => status)).toEqual(['running', 'running', 'queued']);
    await other.kill();
    for (const run of runs) expect((await watcher.ended(run)).status).toBe('interrupted');
    expect(watcher.events).toContainEqual({ kind: 'changed', project });
    expect((await watcher.call('machine.read', { machine })).text).toBe('the last edit');
    expect(readdirSync(folder)).toEqual(['work.fsmproj']);
  },
);

test('a process killed while it saves loses no edit that it confirmed', async () => {
  const { add, project, service } = await session();
  const { id: machine, revision } = await add('long', LONG);
  await service.close();
  const other = otherProcess(project);
  const run = await other.call('run.start', { machine, options: { effort: 'high' } });
  const texts = ['confirmed', 'unconfirmed'].map((word) => `${word}\n`.repeat(400_000));
  const saved = await other.call('machine.save', { machine, base: revision, text: texts[0] });
  void other.call('machine.save', { machine, base: saved.revision, text: texts[1] });
  const journal = () => readdirSync(join(project, '..')).some((name) => name.endsWith('-journal'));
  for (let turn = 0; turn < 20_000 && !journal(); turn++) await new Promise(setImmediate);
  await other.kill();

  const after = await session(project);
  expect((await after.runOf(run)).status).toBe('interrupted');
  expect(texts.includes((await after.call('machine.read', { machine })).text)).toBe(true);
});
