import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { listDocuments } from '../../../main/project/documents.ts';
import { Store } from '../../../main/project/store.ts';
import { examplePath } from '../../../main/service/examples.ts';
import { SampleLog } from '../../../main/service/problem-activities.ts';
import { scratchFolder } from '../../support/oracles.ts';
import { eventually, filesIn, pigeons, PLAIN_SEARCH, session, TOGGLE } from './support.ts';

const FORMULA = 'p cnf 2 2\n1 2 0\n-1 0\n';
const SOFTWARE = { way: 'software', options: {} };

async function problemSession(path = undefined) {
  const base = await session(path);
  const { call } = base;
  const ended = async (problem) => {
    await eventually(async () => expect(await call('problem.activities')).toEqual([]));
    const [attempt] = await call('problem.attempts', { problem });
    return { ...attempt, findings: attempt.verdict && (await call('problem.findings', { attempt: attempt.id })) };
  };
  return {
    ...base,
    ended,
    create: (name, text = FORMULA) => call('problem.create', { name, kind: 'sat', text }),
    example: async (file) => (await call('problem.addExample', { file })).id,
    solve: (problem, task = SOFTWARE) => call('problem.start', { problem, task }).then(() => ended(problem)),
    drop: (files) =>
      call('project.importFiles', {
        files: Object.entries(files).map(([name, data]) => ({ name, base64: Buffer.from(data).toString('base64') })),
      }),
  };
}

test('files are told apart by header, ending and content, in any encoding', async () => {
  const { drop, call } = await problemSession();
  const { added, problems, refused } = await drop({
    'packed.cnf.gz': gzipSync(FORMULA),
    'wide.CNF': Buffer.from(`\ufeff${FORMULA}`, 'utf16le'),
    'latin.cnf': Buffer.from(`c \xe9\n${FORMULA}`, 'latin1'),
    'faulty.cnf': '1 x 0\n',
    'graph.dimacs': 'p edge 2 1\ne 1 2\n',
    'bare.txt': '101\n011\n',
    'toggle.txt': TOGGLE,
    'notes.txt': 'some words here\n',
    'cut.cnf.gz': gzipSync(FORMULA).subarray(0, 15),
    'picture.col': Buffer.from([0x89, 0x50, 0x4e, 0x47, 1, 2, 3]),
  });
  expect(added.map(({ name }) => name)).toEqual(['toggle']);
  const kinds = { packed: 'sat', wide: 'sat', latin: 'sat', faulty: 'sat', graph: 'color', bare: 'cover' };
  expect(problems.map(({ name, kind }) => [name, kind])).toEqual(Object.entries(kinds));
  const texts = await Promise.all(problems.map(async ({ id }) => (await call('problem.read', { problem: id })).text));
  expect(texts.slice(0, 3)).toEqual([FORMULA, FORMULA, `c é\n${FORMULA}`]);
  expect(refused.map(({ file }) => file)).toEqual(['notes.txt', 'cut.cnf.gz', 'picture.col']);
  expect(refused[1].message).toMatch('the gzip data is damaged');
});

test('a result is stale while the text differs, an error has its place, and a conflict loses no text', async () => {
  const { create, solve, call } = await problemSession();
  const { id: problem, digest } = await create('f');
  const latest = async () => (await call('problem.list'))[0].latest;
  expect(await solve(problem)).toMatchObject({ status: 'done', stale: false, findings: { model: [-1, 2] } });
  const edited = await call('problem.save', { problem, base: digest, text: '1 0\n2 oops 0\n' });
  expect((await solve(problem)).failure.diagnostics).toMatchObject([{ file: 'f.cnf', line: 2, column: 3 }]);
  expect(await latest()).toMatchObject({ stale: true, verdict: { answer: 'sat' } });

  const fork = await call('problem.save', { problem, base: digest, text: '3 0\n' });
  expect(await call('problem.read', { problem: fork.id })).toMatchObject({ name: 'f_2', text: '3 0\n' });
  await call('problem.save', { problem, base: edited.digest, text: FORMULA });
  expect((await latest()).stale).toBe(false);
  await expect(call('problem.rename', { problem, name: 'f_2' })).rejects.toThrow("a problem 'f_2' already");
  await call('problem.remove', { problem });
  expect(await call('problem.attempts', { problem })).toEqual([]);
});

test('a text that is too large to edit is checked to its end', async () => {
  const { create, call } = await problemSession();
  const { id } = await create('long', `${'1 -2 3 0\n'.repeat(120_000)}x\n`);
  const { text, outline } = await call('problem.read', { problem: id });
  expect(text.length).toBeLessThan(70_000);
  expect(outline.diagnostics).toMatchObject([{ severity: 'error', line: 120_001 }]);
});

test('the examples are what they say, and an export brings them back', async () => {
  const { example, solve, call, folder } = await problemSession();
  const files = (await call('problem.methods')).examples.map(({ file }) => file);
  expect(files.toSorted()).toEqual(readdirSync(examplePath('problems')).sort());
  const counting = await solve(await example('queens_5.cnf'), { way: 'software', options: { count: true } });
  expect(counting.findings.count).toBe('10');
  const graph = await example('mycielski_4.col');
  expect((await solve(graph)).verdict).toEqual({ answer: 'sat', best: 5, lowerBound: 5 });
  const matrix = await example('test_vectors.matrix');
  const split = { way: 'accelerator', architecture: 'matrix', settings: { rows: 8, columns: 8 }, options: {} };
  const [own, shared] = [await solve(matrix), await solve(matrix, split)];
  expect(shared.verdict).toEqual({ ...own.verdict, answer: 'sat' });
  expect(shared.findings.tree[0]).toMatchObject({ place: 'software', parent: -1 });

  await call('problem.rename', { problem: graph, name: '../<g>' });
  await call('project.export', { folder: join(folder, 'out') });
  const written = filesIn(join(folder, 'out'));
  expect(written['problems/queens_5.cnf']).toBe(readFileSync(examplePath('problems/queens_5.cnf'), 'utf8'));
  expect(JSON.parse(written['problems/test_vectors.results.json'])[0].columns).toEqual(
    own.findings.cover.columns.map((column) => column + 1),
  );
  const other = await problemSession();
  await other.call('project.importPaths', { paths: [join(folder, 'out')] });
  const listed = async (ask) => (await ask('problem.list')).map(({ name, kind, digest }) => [name, kind, digest]);
  expect(await listed(other.call)).toEqual(await listed(call));
});

test('a search shows its statistics, and keeps them when it is cancelled', async () => {
  const { create, call, ended } = await problemSession();
  const { id: problem } = await create('hard', pigeons(14));
  const { id } = await call('problem.start', { problem, task: PLAIN_SEARCH });
  await eventually(async () => expect((await call('problem.activities'))[0].samples.length).toBeGreaterThan(0));
  await call('problem.cancel', { activity: id });
  const { status, verdict, findings } = await ended(problem);
  expect([status, verdict.answer]).toEqual(['cancelled', 'unknown']);
  expect(findings.samples.length).toBeGreaterThan(1);
});

test('a comparison is kept with the basis of each figure, and an architecture gives its RTL and benches', async () => {
  const { example, solve, call } = await problemSession();
  const problem = await example('pigeons_6.cnf');
  const { verdict, findings } = await solve(problem, {
    way: 'comparison',
    architectures: ['matrix'],
    settings: {},
    options: {},
  });
  expect(verdict.answer).toBe('unsat');
  expect(findings.comparison.rows).toMatchObject([
    { answer: 'unsat', cycles: { basis: 'simulated' }, fmaxMHz: { basis: 'assumed' } },
  ]);
  const files = await call('problem.hardware', { problem, architecture: 'matrix', settings: {} });
  expect(files.map(({ name }) => name)).toEqual(
    ['.v', '.vhd', '_tb.v', '_tb.vhd'].map((end) => `pigeons_6.matrix${end}`),
  );
});

test('a task cannot name a program, a path or a port', async () => {
  const { create, call } = await problemSession();
  const { id: problem } = await create('f');
  const hardware = { architecture: 'matrix', architectures: ['matrix'], settings: {} };
  for (const [way, options] of [
    ['software', { engine: 'external' }],
    ['software', { solver: 'minisat' }],
    ['accelerator', { backend: 'verilator' }],
    ['accelerator', { port: 'board' }],
    ['comparison', { toolPath: 'tools' }],
  ])
    await expect(call('problem.start', { problem, task: { way, options, ...hardware } })).rejects.toThrow(/^unknown/);
  expect(await call('problem.activities')).toEqual([]);
});

test('samples stay few, evenly spread, and end with the latest', () => {
  const log = new SampleLog();
  for (let seconds = 0; seconds < 10_000; seconds++) log.add({ seconds, figures: {} });
  const times = log.samples.map(({ seconds }) => seconds);
  expect(times.pop()).toBe(9999);
  expect(times).toEqual(Array.from({ length: 157 }, (_, at) => 64 * at));
});

test('a project of schema 2 opens whole', async () => {
  const path = join(scratchFolder(), 'old.fsmproj');
  copyFileSync(join(import.meta.dirname, '../project/fixtures/schema-2.fsmproj'), path);
  const { call, open } = await problemSession(path);
  expect((await open()).machines).toMatchObject([{ name: 'toggle' }]);
  const [formula, graph] = await call('problem.list');
  expect(await call('problem.read', { problem: formula.id })).toMatchObject({ text: `c edited\n${FORMULA}` });
  const [compared, solved] = await call('problem.attempts', { problem: formula.id });
  expect(solved).toMatchObject({ stale: true, task: { options: { engine: 'cdcl' } } });
  expect((await call('problem.findings', { attempt: solved.id })).model).toEqual([-1, 2]);
  expect((await call('problem.findings', { attempt: compared.id })).comparison.rows).toHaveLength(1);
  expect(await call('problem.findings', { attempt: graph.latest.id })).toMatchObject({ coloring: { size: 3 } });
  const store = new Store(path);
  expect(listDocuments(store, 'note')).toEqual([{ name: 'first', text: 'kept' }]);
  store.close();
});
