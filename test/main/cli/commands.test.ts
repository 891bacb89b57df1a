import { expect, test } from 'vitest';
import { CONFLICTING, DETECTOR, jsonLines, TOO_WIDE, workplace } from './cli.ts';

const FILES = { 'a.kiss2': DETECTOR, 'conflict.kiss2': CONFLICTING, 'wide.kiss2': TOO_WIDE };

/** The detector with the last two inputs in registers; `older` is the value that the older one must have. */
const blif = (older) => `.model a
.inputs x[0]
.outputs y[0]
.latch x[0] p 0
.latch p q 0
.names q p x[0] y[0]
${older}01 1
.end
`;

test('check warns and passes, unless it is strict', () => {
  const { fsmforge } = workplace(FILES);
  const { status, stdout, stderr } = fsmforge('check', 'a.kiss2');
  expect([status, stdout]).toEqual([0, 'a.kiss2: 5 states, 1 input, 1 output, 9 rows; 0 errors, 1 warning\n']);
  expect(stderr).toMatch(/^a\.kiss2:11:\d+: warning: .*lost/);
  expect(fsmforge('check', 'a.kiss2', '--strict').status).toBe(1);
});

test('check gives every file its line, and every fault its place and mend', () => {
  const result = workplace(FILES).fsmforge(
    'check',
    'wide.kiss2',
    'absent.kiss2',
    '.',
    'conflict.kiss2',
    'a.kiss2',
    '--json',
  );
  expect(result.status).toBe(1);
  expect(jsonLines(result).map(({ ok }) => ok)).toEqual([false, false, false, false, true]);
  expect(result.stderr).toMatch(/^wide\.kiss2:4:1: error: .*\n {2}fix: /m);
  expect(result.stderr).toMatch(/^absent\.kiss2:1:1: error: .*no such file/m);
  expect(result.stderr).toMatch(/^\.:1:1: error: .*it is a folder/m);
  expect(result.stderr).toMatch(/^conflict\.kiss2:4:\d+: error: .*\nconflict\.kiss2:3:\d+: note: /m);
});

test('minimize writes a smaller machine and says how good it is', () => {
  const { fsmforge } = workplace(FILES);
  const { stdout, stderr } = fsmforge('minimize', 'a.kiss2');
  expect(stdout).toContain('.s 3\n');
  expect(stderr).toMatch(/5 states, 4 reachable, minimised to 3 \(exact/);
  expect(jsonLines(fsmforge('minimize', 'a.kiss2', '--json', '--out', 'small.fsm'))).toMatchObject([
    { states: 3, method: 'exact', classes: [['idle', 'spare'], ['one'], ['two']], format: 'fsm', out: 'small.fsm' },
  ]);
  expect(jsonLines(fsmforge('check', 'small.fsm', '--json'))).toMatchObject([{ ok: true, states: 3 }]);
});

test('minimize refuses conflicting rows, and writes nothing', () => {
  const { fsmforge, list } = workplace(FILES);
  expect(fsmforge('minimize', 'conflict.kiss2', '--out', 'small.kiss2').status).toBe(1);
  expect(list()).toEqual(Object.keys(FILES));
});

test('convert goes there and back, and to DOT', () => {
  const { fsmforge } = workplace({ ...FILES, 'good.blif': blif(1) });
  expect(fsmforge('convert', 'a.kiss2', '-o', 'new/b.fsm').status).toBe(0);
  expect(fsmforge('convert', 'new/b.fsm', '--to', 'kiss2', '-o', 'c.txt').status).toBe(0);
  expect(fsmforge('verify', 'c.txt', 'good.blif').status).toBe(0);
  expect(fsmforge('convert', 'a.kiss2', '--to', 'dot').stdout).toMatch(/^digraph/m);
});

test('an output that is an input, or cannot be written, is refused', () => {
  const { fsmforge, read } = workplace(FILES);
  const same = fsmforge('convert', 'a.kiss2', '--out', './a.kiss2');
  expect([same.status, read('a.kiss2')]).toEqual([2, DETECTOR]);
  const blocked = fsmforge('convert', 'a.kiss2', '--out', 'wide.kiss2/b.fsm');
  expect(blocked.status).toBe(1);
  expect(blocked.stderr).toMatch(/cannot write wide\.kiss2\/b\.fsm: a file stands/);
});

test('simulate writes VCD, and a table beside a file', () => {
  const { fsmforge, read } = workplace({ ...FILES, 'in.txt': '1\n0\n1\n', 'bad.txt': '1\n2\n' });
  expect(fsmforge('simulate', 'a.kiss2', 'in.txt', '-o', 'a.vcd').stdout).toMatch(/^3 +two +1 +1 +one$/m);
  expect(read('a.vcd')).toContain('$enddefinitions');
  expect(fsmforge('simulate', 'a.kiss2', 'in.txt').stdout).toBe(read('a.vcd'));
  expect(fsmforge('simulate', 'a.kiss2', 'bad.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.txt:2:1'),
  });
});

test('simulate warns where the table ends, unless gaps are filled', () => {
  const { fsmforge } = workplace({ 'gap.kiss2': '.i 1\n.o 1\n1 a a 1\n', 'in.txt': '1\n0\n1\n' });
  expect(fsmforge('simulate', 'gap.kiss2', 'in.txt').stderr).toMatch(/in cycle 2, state 'a' has no next state/);
  const held = fsmforge('simulate', 'gap.kiss2', 'in.txt', '--unspecified', 'hold', '--json');
  expect([held.stderr, jsonLines(held)[0].steps.map(({ outputs }) => outputs)]).toEqual(['', ['1', '0', '1']]);
});

test('verify proves a right circuit, and shows a shortest way to break a wrong one', () => {
  const { fsmforge } = workplace({ ...FILES, 'good.blif': blif(1), 'bad.blif': blif('-') });
  expect(fsmforge('verify', 'a.kiss2', 'good.blif')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('proved'),
  });
  expect(fsmforge('verify', 'a.kiss2', 'good.blif', '--latency', '1').status).toBe(1);
  const result = fsmforge('verify', 'a.kiss2', 'bad.blif', '--json');
  expect([result.status, ...jsonLines(result)]).toMatchObject([
    1,
    { proven: false, inputs: ['1'], output: 'y[0]', wanted: 0 },
  ]);

  const replay = workplace({ ...FILES, 'trace.txt': fsmforge('verify', 'a.kiss2', 'bad.blif').stdout });
  expect(jsonLines(replay.fsmforge('simulate', 'a.kiss2', 'trace.txt', '--json'))[0].steps).toMatchObject([
    { inputs: '1', outputs: '0' },
  ]);
});
