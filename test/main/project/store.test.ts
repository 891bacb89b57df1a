import Sqlite from 'better-sqlite3';
import { copyFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { listDocuments, removeDocument, saveDocument } from '../../../main/project/documents.ts';
import { surplusRevisions } from '../../../main/project/revisions.ts';
import { MIGRATIONS } from '../../../main/project/schema.ts';
import { Store } from '../../../main/project/store.ts';
import { scratchFolder } from '../../support/oracles.ts';
import { session } from '../service/support.ts';

const PAGE = 4096;

function fixture() {
  const path = join(scratchFolder(), 'old.fsmproj');
  copyFileSync(join(import.meta.dirname, 'fixtures/schema-1.fsmproj'), path);
  return path;
}

function withDatabase(path, work) {
  const database = new Sqlite(path);
  const result = work(database);
  database.close();
  return result;
}

const execute = (sql) => (path) => withDatabase(path, (database) => database.exec(sql));
const rewrite = (change) => (path) => writeFileSync(path, change(readFileSync(path)));
const spoilTable = (name) => (path) => {
  const sql = 'SELECT rootpage FROM sqlite_schema WHERE name = ?';
  const page = withDatabase(path, (database) => database.prepare(sql).pluck().get(name));
  rewrite((bytes) => bytes.fill(0x55, (page - 1) * PAGE, page * PAGE))(path);
};

test('a project of schema 1 opens whole, and opening does not change it', async () => {
  const path = fixture();
  const { open, call, add, synthesize } = await session(path);
  const { machines } = await open();
  expect(machines).toMatchObject([
    { name: '<b>broken</b>', format: 'fsm', latest: undefined },
    { name: 'toggle', format: 'kiss2', latest: { stale: true, options: { encoding: 'user' } } },
  ]);
  const [broken, toggle] = machines.map(({ id }) => ({ machine: id }));
  expect((await call('run.list', broken))[0].failure.diagnostics[0]).toMatchObject({ line: 1 });
  expect((await call('machine.read', toggle)).settings).toMatchObject({
    options: { goal: 'area' },
    draft: { codes: [{ state: 'a', code: '10', pinned: true }, { state: 'b' }] },
  });
  const revisions = await call('machine.revisions', toggle);
  const texts = await Promise.all(revisions.map(({ id }) => call('machine.revisionText', { ...toggle, revision: id })));
  expect(texts.map((text) => text.split('\n').at(-1))).toEqual(['# ours', '# theirs', '']);
  const runs = await call('run.list', toggle);
  expect(runs.map(({ status }) => status)).toEqual(['interrupted', 'done', 'done']);
  for (const { id, result } of runs.slice(1)) {
    expect((await call('run.design', { run: id })).circuit.registers).toHaveLength(result.ffs);
    expect((await call('run.files', { run: id }))[0].text).toMatch('module toggle');
  }
  const [flow] = await call('flow.list', toggle);
  expect(flow).toMatchObject({ parent: runs[2].id, stale: true, result: { figures: { logicCells: 3 } } });
  expect(await call('flow.log', { run: flow.id })).toMatch('ICESTORM_LC');
  expect((await call('flow.bitstream', { run: flow.id })).name).toBe('toggle.bin');
  expect(readFileSync(path).equals(readFileSync(fixture()))).toBe(true);
  expect((await synthesize((await add('new')).id)).status).toBe('done');
});

test.each([
  ['empty', rewrite(() => ''), 'not an fsmforge project'],
  ['text', rewrite(() => '.i 1\n'.repeat(99)), 'not an fsmforge project'],
  ["another program's", execute('PRAGMA application_id = 0; PRAGMA journal_mode = WAL'), 'not an fsmforge project'],
  ['newer', execute('PRAGMA user_version = 999; PRAGMA journal_mode = WAL'), 'newer version'],
  ['cut in its header', rewrite((bytes) => bytes.subarray(0, 50)), 'damaged'],
  ['cut at a page', rewrite((bytes) => bytes.subarray(0, 3 * PAGE)), 'damaged'],
  ['short of a few bytes', rewrite((bytes) => bytes.subarray(0, -9)), 'damaged'],
  ['without a table', execute('DROP TABLE artefacts; DROP TABLE runs'), 'damaged'],
  ['with broken figures', execute("UPDATE runs SET figures = '{'"), 'damaged'],
  ...['machines', 'revisions', 'runs'].map((table) => [`spoilt in its ${table}`, spoilTable(table), 'damaged']),
])('a file is refused and left untouched: %s', async (_, spoil, message) => {
  const path = fixture();
  spoil(path);
  const before = readFileSync(path);
  const { open, service } = await session(path);
  await expect(open()).rejects.toThrow(new RegExp(`old.fsmproj: .*${message}`));
  await service.close();
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(join(path, '..'))).toEqual(['old.fsmproj']);
});

test('with damage among the designs, the sources can be read but nothing is written', async () => {
  const path = fixture();
  spoilTable('artefacts')(path);
  const before = readFileSync(path);
  const { open, call, add } = await session(path);
  const { id, latest } = (await open()).machines[1];
  expect((await call('machine.read', { machine: id })).text).toMatch('.i 1');
  await expect(add('new')).rejects.toThrow('damaged');
  await expect(call('run.design', { run: latest.id })).rejects.toThrow('damaged');
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a changed byte in a source or a design is noticed', async () => {
  const path = fixture();
  execute("UPDATE revisions SET text = replace(text, '1 a b', '1 a a')")(path);
  withDatabase(path, (database) => {
    const data = database.prepare('SELECT data FROM artefacts').pluck().get();
    data[40] ^= 1;
    database.prepare('UPDATE artefacts SET data = ?').run(data);
  });
  const { open, call } = await session(path);
  const { id, latest } = (await open()).machines[1];
  await expect(call('machine.read', { machine: id })).rejects.toThrow('damaged');
  await expect(call('run.design', { run: latest.id })).rejects.toThrow('damaged');
});

test.skipIf(WINDOWS)('a project that is replaced while open is read anew', async () => {
  const { open, project } = await session();
  renameSync(fixture(), project);
  expect((await open()).machines).toHaveLength(2);
});

test('migrations run in order and once, all or none, and shut older versions out', () => {
  const path = fixture();
  const older = new Store(path);
  const before = readFileSync(path);
  const later = [...MIGRATIONS, 'ALTER TABLE machines ADD note TEXT', "UPDATE machines SET note = name || '!'"];
  expect(() => new Store(path, [...later, 'NONSENSE'])).toThrow('NONSENSE');
  expect(readFileSync(path).equals(before)).toBe(true);

  new Store(path, later).close();
  const store = new Store(path, later);
  expect(store.all('SELECT note FROM machines')).toContainEqual({ note: 'toggle!' });
  expect(() => older.change('DELETE FROM machines')).toThrow('newer version');
  for (const each of [store, older]) each.close();
});

test('the first write upgrades an older project, for every process that has it open', () => {
  const path = fixture();
  const [writer, reader] = [new Store(path), new Store(path)];
  const version = () => withDatabase(path, (database) => database.pragma('user_version', { simple: true }));
  for (const store of [writer, reader]) expect(listDocuments(store, 'template')).toEqual([]);
  expect(version()).toBe(1);
  saveDocument(writer, 'template', 'b', 'old');
  expect(version()).toBe(MIGRATIONS.length);
  for (const name of ['b', 'A', 'gone']) saveDocument(writer, 'template', name, `text of ${name}`);
  saveDocument(writer, 'note', 'b', 'of another kind');
  removeDocument(writer, 'template', 'gone');
  for (const store of [writer, reader]) {
    expect(listDocuments(store, 'template')).toEqual(['A', 'b'].map((name) => ({ name, text: `text of ${name}` })));
    store.close();
  }
});

test('years of typing leave a bounded history that is densest at its end', () => {
  let kept = [];
  let id = 0;
  const save = (savedAt) => {
    kept.unshift({ id: ++id, savedAt });
    const surplus = surplusRevisions(kept, savedAt);
    kept = kept.filter((revision) => !surplus.includes(revision));
  };
  const end = 700 * 86_400_000;
  for (let time = 0; time < end; time += 43_200_000) save(time);
  for (let second = 0; second < 7200; second += 5) save(end + 1000 * second);
  expect(kept.length).toBeLessThanOrEqual(200);
  expect([kept[0].id, kept[9].id, kept.at(-1).id]).toEqual([id, id - 9, 1]);
  expect(kept.filter(({ savedAt }) => savedAt > end + 3_600_000).length).toBeGreaterThanOrEqual(60);
});
