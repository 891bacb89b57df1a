import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { ROOT, run } from '../../support/oracles.ts';
import { BIN, DETECTOR, jsonLines, SYSTEM_NODE, workplace } from './cli.ts';

const SEARCH =
  'effort encoding structure decomposition mapping as-published evolution input-probabilities max-brams max-latency split-transitions pla-frame pla-inputs pla-outputs pla-terms marking stack stack-depth unspecified reset reset-level enable register-outputs safe seed';
const TEMPLATE =
  'name kind headroom inputs outputs states selectors mealy share-pins target max-brams max-latency split-transitions reset reset-level register-outputs unspecified preload out from top json';
const HARDWARE =
  'pipelines tuning partition bus-width decision-order backjump learnt-clauses learnt-literals branching all-solutions max-clauses rows columns flips tries pages page-clauses page-literals paged-variables huffman favourites column-order seed max-unpacked json';

/** Scripts rely on these: the lists may grow, but never shrink. */
const FLAGS = {
  synth: `target goal ${SEARCH} jobs out explain reload from top json`,
  explore: `target ${SEARCH} jobs out from top json`,
  generate:
    'states scheme dominated specified inputs outputs backward waits mealy seed modules statements functions virtuals handlers recursive to out json',
  check: 'strict stack-depth from top json',
  minimize: 'work-limit unspecified from top to out json',
  convert: 'marking from top to out json',
  simulate: 'out bind unspecified stack-depth from top json',
  verify: 'latency unspecified reset-level from top json',
  'read-report': 'json',
  implement: `target goal ${SEARCH} jobs toolchain part package clock-mhz placer-seed route-limit constraints tool-path compare export log out from top json`,
  template: TEMPLATE,
  program: `template ${TEMPLATE}`,
  sat: 'engine seed conflict-limit count all max-models check proof-format time-limit solver jobs max-unpacked proof quiet json',
  'check-proof': 'max-unpacked json',
  cover: 'time-limit json',
  color: 'seed time-limit json',
  tautology: 'json',
  accelerator: '',
  'accelerator build': `out uart architecture problem output clock-mhz baud time-limit ${HARDWARE}`,
  'accelerator run': `architecture problem output backend time-limit cycle-limit clock-mhz baud latency-ms port reply-timeout tool-path ${HARDWARE}`,
  'accelerator compare': `architecture no-route time-limit cycle-limit route-limit clock-mhz compile-seconds configure-ms baud latency-ms toolchain part package placer-seed tool-path ${HARDWARE}`,
  methods: 'json',
  project: '',
  'project create': 'json',
  'project import': 'json',
  'project list': 'json',
  'project run': `json target goal ${SEARCH} share-brams jobs`,
  'project export': 'json out',
  ui: 'port jobs no-open',
};

const MANUAL = readdirSync(join(ROOT, 'docs'))
  .filter((page) => page.endsWith('.md'))
  .map((page) => readFileSync(join(ROOT, 'docs', page), 'utf8'))
  .join('');

test.each(Object.entries(FLAGS))('the flags of %s are on record and in the manual', (command, flags) => {
  const { status, stdout } = workplace().fsmforge(...command.split(' '), '--help');
  const found = [...stdout.matchAll(/^ {2}(?:-\w, )?--([\w-]+)/gm)].map(([, flag]) => flag);
  expect([status, found.join(' ')]).toEqual([0, `${flags} help`.trim()]);
  const isExplained = (flag) => new RegExp(`--${flag}(?![\\w-])`).test(MANUAL);
  expect(flags.split(' ').filter((flag) => flag !== '' && !isExplained(flag))).toEqual([]);
});

test('the help lists the commands, and explains the choices', () => {
  const { fsmforge } = workplace();
  const commands = [...fsmforge('--help').stdout.matchAll(/^ {2}([a-z][a-z-]*) /gm)].map(([, name]) => name);
  expect(commands).toEqual([...Object.keys(FLAGS).filter((name) => !name.includes(' ')), 'help']);
  expect(fsmforge('help', 'synth').stdout).toMatch(/speed +fewest levels, then fewest cells/);
});

test.skipIf(WINDOWS)('the bin runs by itself and knows its version', () => {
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

test('methods lists every kind', () => {
  const { fsmforge } = workplace();
  const [methods] = jsonLines(fsmforge('methods', '--json'));
  expect(Object.keys(methods)).toEqual(['encodings', 'structures', 'engines', 'toolchains', 'architectures']);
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
