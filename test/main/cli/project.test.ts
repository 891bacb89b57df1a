import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../support/oracles.ts';
import { session } from '../service/support.ts';
import { BIN, CONFLICTING, DETECTOR, jsonLines, SYSTEM_NODE, workplace } from './cli.ts';

const onThisNode =
  (cwd) =>
  (...words) =>
    run(process.execPath, [BIN, 'project', ...words], { cwd });

test('a project is created, filled, run, listed and exported', async () => {
  const { folder, list, read, fsmforge } = workplace({ 'a.kiss2': DETECTOR, 'b.kiss2': CONFLICTING, 'c.fsm': '\x01' });
  const project = onThisNode(folder);
  expect(project('create', 'p').status).toBe(0);
  const imported = project('import', 'p.fsmproj', '.', '--json');
  expect([imported.status, jsonLines(imported)]).toMatchObject([
    1,
    [{ machine: 'a', ok: true, format: 'kiss2' }, { machine: 'b' }, { file: 'c.fsm', ok: false }],
  ]);

  const { call } = await session(join(folder, 'p.fsmproj'));
  await call('machine.configure', { machine: 1, settings: { options: { goal: 'speed', effort: 'high' } } });
  const ran = project('run', 'p.fsmproj', '--effort', 'low', '--json');
  expect([ran.status, jsonLines(ran)]).toMatchObject([
    1,
    [
      { machine: 'a', ok: true, status: 'done', states: 3, options: { goal: 'speed', effort: 'low' } },
      { machine: 'b', ok: false, status: 'failed', diagnostics: [{ file: 'b.kiss2' }] },
    ],
  ]);
  expect(project('list', 'p.fsmproj').stdout).toMatch(/^a +kiss2 +current +\d+ +\d+ +\d+\nb +kiss2 +none$/m);
  expect(project('export', 'p.fsmproj', '-o', 'plain').status).toBe(0);
  expect(list()).toEqual(['a.kiss2', 'b.kiss2', 'c.fsm', 'p.fsmproj', 'plain']);
  expect(fsmforge('verify', 'a.kiss2', 'plain/results/a/a.blif').status).toBe(0);
  expect(read('plain/machines/b.kiss2')).toBe(CONFLICTING);
  expect(project('run', 'p.fsmproj', 'z')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching("no machine 'z'"),
  });
});

test('a file that is no project is an input error, and a missing subcommand one of usage', () => {
  const project = onThisNode(workplace({ 'a.kiss2': DETECTOR }).folder);
  const listed = project('list', 'a.kiss2', '--json');
  expect([listed.status, jsonLines(listed)]).toMatchObject([
    1,
    [{ ok: false, diagnostics: [{ code: 'not-a-project' }] }],
  ]);
  expect(project()).toMatchObject({ status: 2, stderr: expect.stringMatching('import') });
});

const systemVersion = Number.parseInt(run(SYSTEM_NODE, ['-p', 'process.versions.node']).stdout);

test.skipIf(systemVersion >= 22)('an old Node is told what projects need', () => {
  const { fsmforge, list } = workplace();
  expect(fsmforge('project', 'create', 'p')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('need Node 22'),
  });
  expect(list()).toEqual([]);
});
