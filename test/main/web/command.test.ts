import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support/oracles.ts';
import { startServer } from '../../ui/server.ts';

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

test.skipIf(process.platform === 'win32')('Ctrl-C keeps the best result of a run', async () => {
  const { start } = place();
  const first = await start();
  const { project } = await first.call('project.create');
  const { id: machine } = await first.call('machine.addExample', { project, file: 'i2c_master.fsm' });
  await first.call('run.start', { project, machine, options: { effort: 'high' } });
  const latest = async (server) => (await server.call('run.list', { project, machine }))[0];
  await expect.poll(async () => (await latest(first)).progress?.best, { timeout: 60_000 }).toBeDefined();
  expect(await first.stop('SIGINT')).toMatchObject(failure(0, /Stopping 1 run/));
  const second = await start([project]);
  expect(await latest(second)).toMatchObject({ status: 'cancelled', result: { luts: expect.any(Number) } });
});
