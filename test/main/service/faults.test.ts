import { copyFileSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HostedService } from '../../../main/hosts/hosted-service.ts';
import { WINDOWS } from '../../../main/platform.ts';
import { Workspace } from '../../../main/service/workspace.ts';
import { lacksMounts, onSmallDisk } from './small-disk.ts';
import { eventually, filesIn, LONG, pigeons, PLAIN_SEARCH, session, TOGGLE, vivadoScript } from './support.ts';

const NO_MOUNTS = lacksMounts();
const ENDLESS = { name: 'pigeons', kind: 'sat', text: pigeons(14) };

async function troubled(kind) {
  const disk = await onSmallDisk();
  const { cause, begin, end } = disk.obstacles[kind];
  const naming = (name) => new RegExp(`${disk.folder}/${name}.*${cause}`);
  return { ...disk, begin, end, naming, open: () => disk.call('project.open', { path: disk.project }) };
}

describe.skipIf(NO_MOUNTS).each(['full', 'read-only'])('on a disk that is %s', (kind) => {
  test('an upgrade, a save, an import and an export fail whole, say where and why, and work later', async () => {
    const { call, open, folder, seen, begin, end, naming } = await troubled(kind);
    copyFileSync(join(import.meta.dirname, '../project/fixtures/schema-1.fsmproj'), seen('work.fsmproj'));
    const files = ['a', 'b'].map((name) => ({ name: `${name}.kiss2`, base64: btoa(TOGGLE) }));
    // First on a project of an older schema that is opened under the obstacle, then over an earlier export.
    for (const text of [`${TOGGLE}# one`, `${TOGGLE}# two`]) {
      begin();
      const before = filesIn(seen());
      const { id: machine, revision: base } = (await open()).machines.at(-1);
      const steps = [
        ['machine.save', { machine, base, text }, 'work.fsmproj'],
        ['project.importFiles', { files }, 'work.fsmproj'],
        ['run.start', { machine, options: { effort: 'low' } }, 'work.fsmproj'],
        ['project.create', { path: join(folder, `${base}.fsmproj`) }, '?'],
        ['project.export', { folder: join(folder, 'out') }, 'out'],
      ];
      for (const [name, request, place] of steps)
        await expect(call(name, request), name).rejects.toThrow(naming(place));
      expect(filesIn(seen())).toEqual(before);
      end();
      for (const [name, request] of steps) if (name !== 'run.start') await call(name, request);
      expect((await call('machine.read', { machine })).text).toBe(text);
      expect(readFileSync(seen('out/machines/toggle.kiss2'), 'utf8')).toBe(text);
    }
  });
});

test.skipIf(NO_MOUNTS)('on a full disk, results wait with the reason, and are stored once they can be', async () => {
  const { call, open, project, seen, begin, end, naming } = await troubled('full');
  await call('project.create', { path: project });
  const add = async (name, text) => (await call('machine.create', { name, format: 'kiss2', text })).id;
  const [small, long] = [await add('small', TOGGLE), await add('long', LONG)];
  const latest = async (list, machine) => (await call(list, { machine }))[0];
  const { id: design } = await call('run.start', { machine: small, options: { effort: 'low', target: 'xc7' } });
  await eventually(async () => expect((await latest('run.list', small)).status).toBe('done'));

  await call('app.prefer', { key: 'toolPath', value: vivadoScript('echo begun\nsleep 100') });
  const flow = await call('flow.start', { run: design, version: 'textbook' });
  const run = await call('run.start', { machine: long, options: { effort: 'high' } });
  const { id: problem } = await call('problem.create', ENDLESS);
  const activity = await call('problem.start', { problem, task: PLAIN_SEARCH });
  await eventually(async () => expect(await call('flow.log', { run: flow.id })).toMatch('begun'));

  begin();
  await call('flow.cancel', { run: flow.id });
  await call('run.cancel', { run: run.id });
  await call('problem.cancel', { activity: activity.id });
  await eventually(async () => expect((await open()).unsaved?.results).toBe(3));
  expect((await open()).unsaved.failure.message).toMatch(naming('work.fsmproj'));

  end();
  await eventually(async () => expect((await open()).unsaved).toBeUndefined());
  expect(await latest('run.list', long)).toMatchObject({ status: 'cancelled', result: { states: 40 } });
  expect(await call('run.design', { run: run.id })).toMatchObject({ states: 40 });
  expect((await latest('flow.list', small)).status).toBe('cancelled');
  expect(await call('flow.log', { run: flow.id })).toMatch('begun');
  expect(await call('problem.attempts', { problem })).toMatchObject([{ status: 'cancelled' }]);
  expect(readdirSync(seen())).toEqual(['work.fsmproj']);
});

test('a crashed worker fails its run or its search, and the next one works', async () => {
  const workers = [];
  const note = (worker) => worker.once('online', () => workers.push(worker));
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  const { call, add, start, runOf, synthesize } = await session();
  const run = await start((await add('long', LONG)).id, 'high');
  const { id: problem } = await call('problem.create', ENDLESS);
  await call('problem.start', { problem, task: PLAIN_SEARCH });
  await eventually(async () => expect((await runOf(run)).progress.best).toBeDefined());
  await eventually(async () => expect((await call('problem.activities'))[0].samples).not.toEqual([]));

  // One that dies between two tasks is only replaced.
  await eventually(async () => {
    await Promise.all(workers.map((worker) => worker.terminate()));
    expect((await runOf(run)).status).not.toBe('running');
  });
  const crashed = { status: 'failed', failure: { message: expect.stringMatching('a worker thread ended') } };
  expect(await runOf(run)).toMatchObject(crashed);
  await eventually(async () => expect(await call('problem.attempts', { problem })).toMatchObject([crashed]));
  expect((await synthesize((await add('small')).id)).status).toBe('done');
});

test.skipIf(WINDOWS)(
  'a result that cannot be stored holds up neither quitting nor a script, and both are told',
  async () => {
    const { service, add, start, project } = await session();
    const { id: machine } = await add('small');
    const script = new Workspace(1);
    onTestFinished(() => script.close());
    const { ended } = script.project(project).runs.start(machine, { effort: 'low' });
    await start(machine);
    renameSync(project, `${project}.moved`);

    const moved = expect.stringMatching('work.fsmproj: the file was moved');
    expect(await ended).toMatchObject({ status: 'failed', failure: { message: moved } });
    const hosted = new HostedService(service);
    await hosted.close();
    expect([...hosted.losses]).toEqual([moved]);
  },
);
