import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support/oracles.ts';
import { startServer } from '../../ui/server.ts';
import { eventually, isAlive, pigeons, PLAIN_SEARCH, session, TOGGLE, vivadoScript } from '../service/support.ts';

const PIDS = /pids (\d+) (\d+)/;

function place() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), '');
  async function start(words = [], env = {}) {
    const server = await startServer(folder, words, { FSMFORGE_RENDERER: folder, ...env });
    onTestFinished(() => server.stop('SIGKILL'));
    return server;
  }
  return { folder, start };
}

const failure = (status, message) => ({ status, stderr: expect.stringMatching(message) });

test('it prints a loopback address, and explains a busy port', async () => {
  const { start } = place();
  const { url, port } = await start();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{32}$/);
  await expect(start(['--port', port])).rejects.toMatchObject(failure(2, /port \d+ is in use/));
});

test('it explains a bad project, a missing build and an old Node', async () => {
  const { start, folder } = place();
  writeFileSync(join(folder, 'a.fsmproj'), 'notes');
  await expect(start(['a.fsmproj'])).rejects.toMatchObject(failure(1, /not an fsmforge project/));
  expect(readFileSync(join(folder, 'a.fsmproj'), 'utf8')).toBe('notes');
  await expect(start([], { FSMFORGE_RENDERER: join(folder, 'none') })).rejects.toMatchObject(
    failure(1, /npm run build/),
  );
  writeFileSync(join(folder, 'old.cjs'), "Object.defineProperty(process.versions, 'node', { value: '20.1.0' });");
  await expect(start([], { NODE_OPTIONS: '--require ./old.cjs' })).rejects.toMatchObject(failure(1, /need Node 22/));
});

test.runIf(process.platform === 'linux').each(['SIGINT', 'SIGTERM'])(
  '%s keeps the best of a run and of a search, and ends a hung tool',
  async (signal) => {
    const { start, folder } = place();
    const temporary = scratchFolder();
    const server = await start([], { TMPDIR: temporary });
    const { project } = await server.call('project.create', { path: join(folder, 'work') });
    const call = (name, request) => server.call(name, { project, ...request });
    const { id: small } = await call('machine.create', { name: 'small', format: 'kiss2', text: TOGGLE });
    const { id: run } = await call('run.start', { machine: small, options: { effort: 'low', target: 'xc7' } });
    await eventually(() => call('run.design', { run }));

    const hung = vivadoScript('trap "" INT TERM HUP\nsetsid sleep 100 &\necho "pids $$ $!"\nwait');
    await call('app.prefer', { key: 'toolPath', value: hung });
    const flow = await call('flow.start', { run, version: 'textbook' });
    const { id: machine } = await call('machine.addExample', { file: 'i2c_master.fsm' });
    await call('run.start', { machine, options: { effort: 'high' } });
    const { id: problem } = await call('problem.create', { name: 'pigeons', kind: 'sat', text: pigeons(14) });
    await call('problem.start', { problem, task: PLAIN_SEARCH });
    const [, ...pids] = await eventually(async () => [...(await call('flow.log', { run: flow.id })).match(PIDS)]);
    expect(pids.map(isAlive)).toEqual([true, true]);
    await eventually(async () => expect((await call('run.list', { machine }))[0].progress.best).toBeDefined());

    expect(await server.stop(signal)).toMatchObject(failure(0, /Stopping 3 runs/));
    expect(pids.map(isAlive)).toEqual([false, false]);
    expect(readdirSync(temporary).filter((name) => name.startsWith('fsmforge'))).toEqual([]);
    expect(readdirSync(folder).sort()).toEqual(['data', 'index.html', 'work.fsmproj']);
    const later = await session(project);
    const cancelled = (more) => [{ status: 'cancelled', ...more }];
    expect(await later.call('run.list', { machine })).toMatchObject(
      cancelled({ result: { luts: expect.any(Number) } }),
    );
    expect(await later.call('problem.attempts', { problem })).toMatchObject(
      cancelled({ verdict: { answer: 'unknown' } }),
    );
    expect(await later.call('flow.list', { machine: small })).toMatchObject(cancelled());
  },
);
