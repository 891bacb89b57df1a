import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run } from '../../support/oracles.ts';
import { BIN, DETECTOR, jsonLines, SYSTEM_NODE, workplace } from './cli.ts';

const SEARCH =
  'effort encoding structure decomposition mapping as-published evolution input-probabilities max-brams unspecified reset reset-level enable register-outputs safe seed jobs';

/** Scripts rely on these: the lists may grow, but never shrink. */
const FLAGS = {
  synth: `target goal ${SEARCH} out explain from top json`,
  explore: `target ${SEARCH} out from top json`,
  generate: 'states scheme dominated specified inputs outputs backward waits mealy seed to out json',
  check: 'strict from top json',
  minimize: 'work-limit unspecified from top to out json',
  convert: 'from top to out json',
  simulate: 'out unspecified from top json',
  verify: 'latency unspecified reset-level from top json',
  'read-report': 'json',
  implement: `target goal ${SEARCH} toolchain part package clock-mhz placer-seed constraints tool-path compare export log out from top json`,
  methods: 'json',
  project: '',
  'project create': 'json',
  'project import': 'json',
  'project list': 'json',
  'project run': `json target goal ${SEARCH}`,
  'project export': 'json out',
  ui: 'port jobs no-open',
};

test.each(Object.entries(FLAGS))('the flags of %s are on record and in the manual', (command, flags) => {
  const { status, stdout } = workplace().fsmforge(...command.split(' '), '--help');
  const found = [...stdout.matchAll(/^ {2}(?:-\w, )?--([\w-]+)/gm)].map(([, flag]) => flag);
  expect([status, found.join(' ')]).toEqual([0, `${flags} help`.trim()]);
  const manual = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');
  for (const flag of flags.split(' ')) expect(manual).toContain(`--${flag}`);
});

test('the help lists the commands, and explains the choices', () => {
  const { fsmforge } = workplace();
  const commands = [...fsmforge('--help').stdout.matchAll(/^ {2}([a-z][a-z-]*) /gm)].map(([, name]) => name);
  expect(commands).toEqual([...Object.keys(FLAGS).filter((name) => !name.includes(' ')), 'help']);
  expect(fsmforge('help', 'synth').stdout).toMatch(/speed +fewest levels, then fewest cells/);
});

test.skipIf(process.platform === 'win32')('the bin runs by itself and knows its version', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(run(BIN, ['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test.each([
  [[], /Usage:/],
  [['synht'], /Did you mean synth/],
  [['synth'], /missing required argument/],
  [['synth', 'a', '--target', 'lut7'], /lut4, lut5, lut6/],
  [['synth', 'a', '--jobs', '0'], /whole number from 1/],
  [['synth', 'a', '--seed', '1.5'], /whole number from 0/],
  [['convert', 'a', 'b'], /too many arguments/],
  [['check', 'a', '--fast'], /unknown option/],
])('wrong usage exits 2: %j', (words, message) => {
  const { status, stdout, stderr } = workplace().fsmforge(...words);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

test('methods lists all four kinds', () => {
  const { fsmforge } = workplace();
  const [methods] = jsonLines(fsmforge('methods', '--json'));
  expect(Object.keys(methods)).toEqual(['encodings', 'structures', 'engines', 'toolchains']);
  expect(methods.encodings).toContainEqual(expect.objectContaining({ id: 'one-hot', title: 'One-hot' }));
  expect(fsmforge('methods').stdout).toMatch(/gray +Gray/);
});

test("control characters in a user's names do not reach the terminal", () => {
  const { fsmforge } = workplace();
  const name = 'a\x1b[2J\x9b\u202e.kiss2';
  const result = fsmforge('check', name, '--json');
  expect(result.stderr).toContain('a\\u001b[2J\\u009b\\u202e.kiss2');
  for (const character of '\x1b\x9b\u202e') expect(result.stdout + result.stderr).not.toContain(character);
  expect(jsonLines(result)[0].file).toBe(name);
});

test('a closed pipe is no error', async () => {
  const { folder } = workplace({ 'a.kiss2': DETECTOR });
  const child = spawn(SYSTEM_NODE, [BIN, 'convert', 'a.kiss2'], { cwd: folder });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([status, stderr.join('')]).toEqual([0, '']);
});

test('an internal fault exits 3 with a short message', () => {
  const sabotage = 'data:text/javascript,JSON.stringify = () => { throw new TypeError("broken"); }';
  const { status, stderr } = run(SYSTEM_NODE, ['--import', sabotage, BIN, 'methods', '--json']);
  expect(status).toBe(3);
  expect(stderr).toMatch(/^fsmforge: internal error: broken\n.*report it.*\n$/);
});
