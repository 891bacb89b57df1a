import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../main/files.ts';
import { WINDOWS } from '../../main/platform.ts';
import { scratchFolder } from '../support/oracles.ts';

test('if one file of a set cannot be written, the old ones stay and nothing is left behind', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a'), 'old');
  mkdirSync(join(folder, 'c'));
  const files = ['a', 'b', 'c'].map((name) => ({ path: join(folder, name), text: 'new' }));
  expect(() => writeFiles(files)).toThrow(/cannot write .*c: it is a folder/);
  expect(readdirSync(folder)).toEqual(['a', 'c']);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('old');
});

test.skipIf(WINDOWS)('a link is written through, and a private file stays private', () => {
  const folder = scratchFolder();
  const [real, link] = [join(folder, 'real'), join(folder, 'link')];
  writeFileSync(real, 'old', { mode: 0o600 });
  symlinkSync(real, link);
  writeFiles([{ path: link, text: 'new' }]);
  expect([lstatSync(link).isSymbolicLink(), readFileSync(real, 'utf8')]).toEqual([true, 'new']);
  expect(statSync(real).mode & 0o777).toBe(0o600);
});
