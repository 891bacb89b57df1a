import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readMachineOrScheme } from '../../../core/formats/formats.ts';
import { schemeFiles } from '../../../core/hierarchy/design/files.ts';
import { synthesizeScheme } from '../../../core/hierarchy/design/synthesize.ts';
import { fileLoader } from '../../../main/import/libraries.ts';
import { eventually, filesIn, session } from './support.ts';

const TOP = 'import "lib/part.fsm"\ninput go\noutput a, b\nmodule main { wait go; call part; a; call part }\n';

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

test('a stack machine is stored with the files that synth gives, and goes stale with its library', async () => {
  const { call, send, open, runOf, ended, folder } = await session();
  const { id: machine } = await call('machine.addExample', { file: 'schemes/link/link.fsm' });
  const options = { effort: 'low', structure: 'return-stack' };
  const run = await ended(await call('run.start', { machine, options }));
  expect(run).toMatchObject({ status: 'done', stale: false, result: { scheme: { model: 'return-stack' } } });

  const file = 'resources/examples/schemes/link/link.fsm';
  const { scheme } = readMachineOrScheme(readFileSync(file), file, { load: fileLoader(file) });
  const { files } = schemeFiles(await synthesizeScheme(scheme, options), 'link');
  expect(await call('run.files', { run: run.id })).toEqual(files);
  await call('project.export', { folder: join(folder, 'out') });
  expect(filesIn(join(folder, 'out'))[join('results', 'link', 'link.v')]).toBe(files[0].text);
  expect((await send('run.design', { run: run.id })).failure.message).toMatch(/built a stack machine/);

  const library = (await open()).machines.find(({ name }) => name === 'line');
  expect(library.libraryOf).toEqual([machine]);
  const { text } = await call('machine.read', { machine: library.id });
  const { revision } = await call('machine.save', { machine: library.id, base: library.revision, text: `${text}\n` });
  expect((await runOf(run)).stale).toBe(true);
  await call('machine.save', { machine: library.id, base: revision, text });
  expect((await runOf(run)).stale).toBe(false);
  await call('machine.rename', { machine: library.id, name: 'other' });
  expect((await runOf(run)).stale).toBe(true);
  const failed = await ended(await call('run.start', { machine, options }));
  expect(failed).toMatchObject({ stale: false, failure: { diagnostics: [{ code: 'import', line: 5 }] } });
});

test('an imported scheme keeps its own libraries, whatever names are taken', async () => {
  const { call, folder } = await session();
  const cycle = { 'c/top.fsm': TOP, 'c/lib/part.fsm': 'import "../top.fsm"' };
  write(folder, { 'a/top.fsm': TOP, 'a/lib/part.fsm': 'module part { a }', ...cycle });
  write(folder, { 'b/top.fsm': TOP, 'b/lib/part.fsm': 'module part { b }' });
  const firstLines = async ({ added }) => {
    const sources = await Promise.all(added.map(({ id }) => call('machine.read', { machine: id })));
    return Object.fromEntries(sources.map(({ name, text }) => [name, text.split('\n')[0]]));
  };
  const add = async (path) => firstLines(await call('project.importPaths', { paths: [join(folder, path)] }));
  expect(await add('a/top.fsm')).toEqual({ top: 'import "part.fsm"', part: 'module part { a }' });
  expect(await add('a/top.fsm')).toEqual({ top_2: 'import "part.fsm"' });
  expect(await add('b')).toEqual({ top_3: 'import "part_2.fsm"', part_2: 'module part { b }' });
  expect(await add('c/top.fsm')).toEqual({ top_4: 'import "part_3.fsm"', part_3: 'import "top_4.fsm"' });
  const files = Object.entries({ 'top.fsm': TOP, 'part.fsm': '# new' }).map(([name, text]) => ({
    name,
    base64: btoa(text),
  }));
  expect(await firstLines(await call('project.importFiles', { files }))).toEqual({
    top_5: 'import "part_4.fsm"',
    part_4: '# new',
  });
});

test('an exploration compares the models, and its front goes stale with a library', async () => {
  const { call, start } = await session();
  const part = await call('machine.create', { name: 'part', format: 'fsm', text: 'module part { b; b }' });
  const { id: machine } = await call('machine.create', { name: 'top', format: 'fsm', text: TOP });
  const { id: run } = await call('explore.start', { machine, options: { effort: 'low', marking: 'mealy' } });
  await eventually(async () => expect((await call('explore.list', { machine }))[0].status).toBe('done'));
  const models = await call('explore.models', { run });
  expect(models.map(({ model }) => model)).toEqual(['two-stack', 'code-converter', 'return-stack', 'flattened']);
  await call('machine.remove', { machine: part.id });
  const front = await call('run.list', { machine });
  expect(front.map(({ stale, result }) => [result.scheme.model, result.logicCells, stale]).sort()).toEqual(
    models.flatMap(({ model, cost, onFront }) => (onFront ? [[model, cost.logicCells, true]] : [])).sort(),
  );

  const sort = await call('machine.addExample', { file: 'schemes/tree_sort/tree_sort.fsm' });
  const long = await start(sort.id, 'high');
  const latest = async () => (await call('run.list', { machine: sort.id }))[0];
  await eventually(async () => expect((await latest()).status).toBe('running'));
  await call('run.cancel', { run: long.id });
  await eventually(async () => expect(await latest()).toMatchObject({ status: 'cancelled', result: { scheme: {} } }));
});
