import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { SOURCE_FLAGS } from '../../../scripts/source-flags.ts';
import { generateController } from '../../../bench/generate.ts';
import { judge, lacks, lacksShared, ROOT, run } from '../../support/oracles.ts';
import { BIN, CONFLICTING, DETECTOR, jsonLines, SYSTEM_NODE, TOO_WIDE, workplace } from './cli.ts';

const QUICK = ['--effort', 'low'];
const ENDINGS = ['.blif', '.report.json', '.rtl.v', '.rtl.vhd', '.v', '.vhd', '_tb.v', '_tb.vhd'];
const filesOf = (...names) => names.flatMap((name) => ENDINGS.map((ending) => name + ending));
const controller = (states) => generateController(5, { states, inputs: 5, outputs: 4 });

test('synth writes every file into out, with progress on stderr and a table on stdout', () => {
  const { fsmforge, list, read } = workplace({ 'a.kiss2': DETECTOR });
  const { status, stdout, stderr } = fsmforge('synth', 'a.kiss2', ...QUICK);
  expect([status, list('out')]).toEqual([0, filesOf('a')]);
  const { states, luts, ffs, depth, proven } = JSON.parse(read('out/a.report.json'));
  expect(proven).toBe(true);
  expect(stdout).toMatch(/^machine +states +LUTs +registers +depth +vs binary +vs one-hot$/m);
  expect(stdout).toMatch(
    new RegExp(`^a +${states} +${luts} +${ffs} +${depth} +\\d+ +\\(.*%\\) +\\d+ +\\(-\\d+%\\)$`, 'm'),
  );
  expect(stderr).toMatch(/^a\.kiss2: proved/m);
  expect(fsmforge('verify', 'a.kiss2', 'out/a.blif').status).toBe(0);
});

test.skipIf(lacksShared() || lacks('yosys', 'ghdl'))('the judge proves the files, and counts as we do', () => {
  const { fsmforge, folder } = workplace({ 'c.kiss2': controller(8) });
  const [report] = jsonLines(fsmforge('synth', 'c.kiss2', '--target', 'lut4', '--json', ...QUICK));
  const verdict = (ending) => judge(join(folder, 'c.kiss2'), join(folder, `out/c${ending}`));
  expect(verdict('.blif')).toMatchObject({ proven: true, luts: report.luts, depth: report.depth, widest: 4 });
  expect([verdict('.v').proven, verdict('.vhd').proven]).toEqual([true, true]);
});

test('the bytes are the same with one job or two, from the build or from the source', () => {
  const { fsmforge, contents, folder } = workplace({ 'c.kiss2': controller(8), 'a.kiss2': DETECTOR });
  const words = ['synth', 'c.kiss2', 'a.kiss2', ...QUICK];
  expect(fsmforge(...words, '--jobs', '1', '--out', 'one').stdout).toMatch(/^c .*\na .*\ntotal /m);
  run(process.execPath, [...SOURCE_FLAGS, join(ROOT, 'main/cli/bin.ts'), ...words, '--jobs', '2', '--out', 'two'], {
    cwd: folder,
  });
  expect(Object.keys(contents('one'))).toEqual(filesOf('a', 'c'));
  expect(contents('two')).toEqual(contents('one'));
});

test('flags reach the search', () => {
  const { fsmforge, read } = workplace({ 'a.kiss2': DETECTOR });
  const flags = ['--encoding', 'one-hot', '--register-outputs', '--reset', 'async', '--reset-level', 'low'];
  expect(jsonLines(fsmforge('synth', 'a.kiss2', '--json', ...QUICK, ...flags))).toMatchObject([
    { encoding: 'one-hot', latency: 1 },
  ]);
  expect(read('out/a.v')).toContain('negedge rst');
});

test('good files are done among bad ones, and each has its line in order', () => {
  const { fsmforge, list } = workplace({ 'wide.kiss2': TOO_WIDE, 'a.kiss2': DETECTOR, 'conflict.kiss2': CONFLICTING });
  const inputs = ['wide.kiss2', 'a.kiss2', 'absent.kiss2', 'conflict.kiss2'];
  const result = fsmforge('synth', ...inputs, '--json', ...QUICK);
  const lines = jsonLines(result);
  expect([result.status, list('out')]).toEqual([1, filesOf('a')]);
  expect(lines.map(({ file, ok }) => [file, ok])).toEqual(inputs.map((file) => [file, file === 'a.kiss2']));
  expect(lines[1].files.toSorted()).toEqual(filesOf('a').map((name) => join('out', name)));
  expect(result.stderr).toContain('wide.kiss2:4:1: error');
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('a fault that only the search finds is still an input error', () => {
  const { fsmforge, list } = workplace({ 'a.kiss2': DETECTOR });
  const { status, stderr } = fsmforge('synth', 'a.kiss2', '--encoding', 'user');
  expect([status, list('out')]).toEqual([1, []]);
  expect(stderr).toMatch(/^a\.kiss2:\d+:\d+: error: .*has no code/m);
});

test('no result overwrites another, or an input', () => {
  const names = ['a.kiss2', 'A.kiss', 'a_tb.kiss2', 'b.v'];
  const { fsmforge, read, list } = workplace(Object.fromEntries(names.map((name) => [name, DETECTOR])));
  const { status, stderr } = fsmforge('synth', ...names, '--from', 'kiss2', '--out', '.', ...QUICK);
  expect([status, read('b.v'), list()]).toEqual([1, DETECTOR, [...names, ...filesOf('a')].sort()]);
  expect(stderr).toContain('a.kiss2 and A.kiss would both write A.v');
  expect(stderr).toContain('a.kiss2 and a_tb.kiss2 would both write a_tb.v');
  expect(stderr).toContain('would overwrite the input b.v');
});

test('a folder that cannot be made is reported before the search', () => {
  const { status, stderr } = workplace({ 'a.kiss2': DETECTOR, out: '' }).fsmforge('synth', 'a.kiss2');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^a\.kiss2: error: cannot write out: a file stands where a folder is needed\n {2}fix: .*\n$/);
});

/** Starts a long search, and presses Ctrl-C as soon as it reports progress. */
async function interrupted(folder, ...inputs) {
  const child = spawn(SYSTEM_NODE, [BIN, 'synth', ...inputs, '--effort', 'high', '--jobs', '1', '--json'], {
    cwd: folder,
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const stdout = child.stdout.toArray();
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  return {
    child,
    finished: once(child, 'close').then(async ([status]) => ({ status, stdout: (await stdout).join('') })),
  };
}

test.skipIf(WINDOWS)('Ctrl-C finishes the running machines, proved, and begins no other', async () => {
  const { folder, fsmforge } = workplace({
    'a.kiss2': controller(30),
    'b.kiss2': controller(31),
    'c.kiss2': DETECTOR,
  });
  const result = await (await interrupted(folder, 'a.kiss2', 'b.kiss2', 'c.kiss2')).finished;
  expect(result.status).toBe(130);
  expect(jsonLines(result)).toMatchObject([
    { proven: true, stoppedEarly: true },
    { proven: true, stoppedEarly: true },
    { ok: false, diagnostics: [{ code: 'interrupted' }] },
  ]);
  expect(fsmforge('verify', 'a.kiss2', 'out/a.blif').status).toBe(0);
});

test.skipIf(WINDOWS)('a second Ctrl-C quits, and leaves no file', async () => {
  const { folder, list } = workplace({ 'a.kiss2': generateController(1, { states: 4000, inputs: 32, outputs: 16 }) });
  const { child, finished } = await interrupted(folder, 'a.kiss2');
  const again = setInterval(() => child.kill('SIGINT'), 50);
  const { status } = await finished.finally(() => clearInterval(again));
  expect([status, list('out')]).toEqual([130, []]);
});
