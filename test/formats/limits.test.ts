import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMachine } from '../../core/formats/formats.ts';
import { LIMITS } from '../../core/formats/limits.ts';
import { readInput } from '../../main/files.ts';
import { WINDOWS } from '../../main/platform.ts';
import { readUnpacked } from '../../main/solving/input.ts';
import { READERS } from '../../scripts/fuzz/readers.ts';
import { ROOT, scratchFolder } from '../support/oracles.ts';
import { refusal } from './meaning.ts';

test('past a limit comes a placed refusal, within 200 MB and a minute', () => {
  const script = join(ROOT, 'test/formats/past-limits.ts');
  const options = { encoding: 'utf8', timeout: 60_000 };
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=200', script, scratchFolder()],
    options,
  );
  expect(stdout, stderr).not.toBe('');
  const wanted = {
    file: /^1:1 .* 128 MB/,
    formula: /^1:1 .* 2047 MB/,
    gzip: /^1:1 .* 8 MB/,
    lines: /^10000001:1 .* 10000000 lines/,
    'kiss2 words': /^1:10000001 .* 5000000 words/,
    'blif words': /^1:10000001 .* 5000000 words/,
    'fsm words': /^1:5000001 .* 5000000 words/,
    'rcu words': /^1:10000001 .* 5000000 words/,
    'csv words': /^262146:\d+ .* 5000000 words/,
    'matrix words': /^1:40000001 .* 20000000 words/,
    'kiss2 columns': /^1:4 .* 4096 inputs/,
    'csv columns': /^1:7 .* 4096 inputs/,
    rows: /^1000001:1 .* 1000000 rows here/,
    'kiss2 bits': /^65539:1 .* 65536 rows of 4096/,
    'csv bits': /^65538:1 .* 65536 rows of 4096/,
    'fsm rows': /^645:7 .* 65536 rows/,
    'rcu bits': /^65537:1 .* 65536 rows of 4096/,
    'vector bits': /^65537:1 .* 65536 cycles of 4096/,
    'shared rows': /^2501:1 .* 2500 rows that hold in all 4000 states/,
    nesting: /^2:\d+ .* 64 deep/,
    name: /^1:7 .* 4096 letters/,
    'quoted name': /^1:7 .* 4096 letters/,
    operations: /^40\d:\d+ .* 400 operations/,
    imports: /^1:8 .* 500 deep/,
    includes: /^2:1 .* 500 nested includes/,
    stack: /^1:7 .* 65536 calls/,
    extends: /^3:19 over 64 modules extend/,
    nodes: /^3:1 .* 200000 nodes/,
    'circuit states': /^\d+:\d+ 'q\d+' is a datapath.* 10000 states/,
    'circuit rows': /^\d+:\d+ 'q' is a datapath.* 50000 rows/,
    vertices: /^1:8 .* 1000000$/,
    'matrix side': /^1:1 .* 2000000$/,
    'cube inputs': /^1:4 .* 100000$/,
  };
  const refusals = JSON.parse(stdout);
  expect(Object.keys(refusals)).toEqual(expect.arrayContaining([...Object.keys(wanted), 'report bytes']));
  for (const [name, text] of Object.entries(refusals)) expect.soft(text, name).toMatch(wanted[name] ?? wanted.file);
});

test('the longest name is read', () => {
  const name = 'a'.repeat(LIMITS.nameLetters);
  for (const spelt of [name, `"${name}"`])
    expect(readMachine(`state ${spelt}{}`, 'm.fsm').machine.states[0].name).toBe(name);
});

test.skipIf(WINDOWS)('a device that never ends is refused', () => {
  expect(refusal(() => readInput('/dev/zero', 1))).toMatchObject([{ code: 'too-large' }]);
});

test('warnings stop at their limit, and say so', () => {
  const { warnings } = readMachine(`a a\n${'.odd\n'.repeat(2 * LIMITS.warnings)}`, 'm.kiss2');
  expect([warnings.length, warnings.at(-1).code]).toEqual([LIMITS.warnings + 1, 'too-many-warnings']);
});

test('the manual states every limit', () => {
  const stated = readFileSync(join(ROOT, 'docs/limits.md'), 'utf8').match(/\d[\d,]*\d/g);
  for (const limit of Object.values(LIMITS)) expect(stated).toContain(limit.toLocaleString('en'));
});

test('a report reads alike with no-break spaces, and with spaces at the ends of its lines', () => {
  const { seeds, read } = READERS.report;
  for (const text of seeds) {
    const pasted = text.replaceAll(' ', '\u00a0');
    const forms = [pasted, Buffer.from(pasted, 'latin1'), Buffer.from(pasted, 'utf16le'), text.replaceAll('\n', ' \n')];
    for (const form of forms) expect(read(form, 'r')).toEqual(read(text, 'r'));
  }
});

test('a proof may be in UTF-16', async () => {
  const path = join(scratchFolder(), 'prüfung.drat');
  writeFileSync(path, '\ufeff2 0\r\n0\r\n', 'utf16le');
  expect(READERS.proof.read(await readUnpacked(path, 1), path).verdict).toBe('verified');
});
