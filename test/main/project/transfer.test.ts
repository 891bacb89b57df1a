import fc from 'fast-check';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { distinctFileNames } from '../../../main/project/file-names.ts';
import { filesIn, session, TOGGLE } from '../service/support.ts';

test('a folder gives its machines, errors and all; what cannot be read is refused by name', async () => {
  const { call, folder } = await session();
  mkdirSync(join(folder, 'deeper'));
  symlinkSync(folder, join(folder, 'deeper/circle'));
  for (const [name, content] of Object.entries({
    'wide.KISS2': Buffer.from(`\ufeff${TOGGLE.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'deeper/wrong.fsm': 'machine {{',
    'latin.kiss2': Buffer.from(TOGGLE.replaceAll('b', 'é'), 'latin1'),
    'binary.fsm': Buffer.from([1, 2, 3]),
    'notes.txt': 'Dear reader, these are notes and not a table.',
    'table.txt': TOGGLE,
  }))
    writeFileSync(join(folder, name), content);
  const paths = ['.', 'table.txt', 'notes.txt', 'absent.fsm'].map((name) => join(folder, name));
  const { added, refused } = await call('project.importPaths', { paths });
  expect(added.map(({ name, format }) => `${name} ${format}`)).toEqual(['wrong fsm', 'wide kiss2', 'table kiss2']);
  expect((await call('machine.read', { machine: added[1].id })).text).toBe(TOGGLE);
  expect(refused.map(({ file, diagnostics }) => `${basename(file)} ${diagnostics[0].code}`)).toEqual([
    'binary.fsm binary-file',
    'latin.kiss2 encoding',
    'notes.txt format',
    'absent.fsm cannot-read',
  ]);
});

test('an export stays in its folder, is the same each time, and comes back with names and settings', async () => {
  const { call, add, folder, synthesize } = await session();
  const names = ['../x', '<img src=x>', '=1+1', 'CON', 'x', 'X'];
  const settings = { options: { goal: 'speed' }, draft: { codes: [{ state: 'a', code: '1', pinned: true }] } };
  for (const name of names) await call('machine.configure', { machine: (await add(name)).id, settings });
  await synthesize(1);
  const [one, two] = [join(folder, 'one'), join(folder, 'two')];
  const { files } = await call('project.export', { folder: one });
  await call('project.export', { folder: two });
  const exported = filesIn(one);
  expect(Object.keys(exported)).toHaveLength(files);
  expect(filesIn(two)).toEqual(exported);
  expect(Object.values(exported).join()).not.toContain(folder);
  expect(readdirSync(folder).sort()).toEqual(['one', 'two', 'work.fsmproj']);
  expect(readdirSync(join(one, 'machines')).sort()).toEqual(
    ['CON_', 'X', '_1_1', '__x', '_img_src_x_', 'x_2'].map((name) => `${name}.kiss2`),
  );
  expect(exported['results/__x/__x.v']).toMatch('endmodule');

  const uploads = Object.entries(exported).map(([name, text]) => ({ name, base64: btoa(text) }));
  for (const [name, request] of [
    ['project.importPaths', { paths: [one] }],
    ['project.importFiles', { files: uploads }],
  ]) {
    const copy = await session();
    const { added, refused } = await copy.call(name, request);
    expect([added.map(({ name }) => name).sort(), refused]).toEqual([names.toSorted(), []]);
    for (const { id } of added)
      expect(await copy.call('machine.read', { machine: id })).toMatchObject({ text: TOGGLE, settings });
  }

  await call('machine.remove', { machine: 4 });
  await call('project.export', { folder: one });
  const { refused } = await call('project.importPaths', { paths: [one] });
  expect(refused).toMatchObject([{ file: join(one, 'machines/CON_.kiss2') }]);
});

test.each([
  ['<<<<<<< HEAD', 'cannot be read'],
  ['{"formatVersion": 2}', 'newer version'],
  ['{"formatVersion": 1, "machines": [{"file": "../x.fsm"}]}', 'must lie in machines/'],
])('the list of machines %s is refused', async (text, message) => {
  const { call, folder } = await session();
  writeFileSync(join(folder, 'fsmforge-project.json'), text);
  const { added, refused } = await call('project.importPaths', { paths: [folder] });
  expect([added, refused[0].message]).toEqual([[], expect.stringContaining(message)]);
});

test('any names give safe and distinct file names, whatever their order', () => {
  const piece = fc.constantFrom(
    '.',
    '/',
    '\\',
    'a',
    'A',
    '_2',
    'nul',
    'COM1',
    ' ',
    '-',
    'é',
    'e\u0301',
    '𠀀'.repeat(70),
  );
  const name = fc.oneof(fc.string({ unit: piece, maxLength: 3 }), fc.string({ unit: 'binary' }));
  const property = fc.property(fc.uniqueArray(name, { maxLength: 30 }), (names) => {
    const chosen = distinctFileNames(names);
    expect(distinctFileNames(names.toReversed())).toEqual(chosen);
    expect(new Set([...chosen.values()].map((file) => file.normalize().toLowerCase())).size).toBe(names.length);
    for (const file of chosen.values()) {
      expect(file).not.toMatch(/^$|^[.-]|\.$|[\s\p{Cc}<>:"/\\|?*$`'=]|^(nul|com1)(\.|$)/iu);
      expect(Buffer.byteLength(`${file}.report.json`)).toBeLessThan(256);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
