import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { pigeonholes, random3Sat } from '../../../bench/families.ts';
import { writeDimacsCnf } from '../../../core/formats/dimacs-cnf.ts';
import { formulaOf } from '../../../core/solvers/formula.ts';
import { WINDOWS } from '../../../main/platform.ts';
import { run } from '../../support/oracles.ts';
import { BIN, jsonLines, SYSTEM_NODE, workplace } from './cli.ts';

const EASY = 'p cnf 3 2\n1 2 0\n-1 0\n';
const FILES = {
  'easy.cnf': EASY,
  'holes.cnf': writeDimacsCnf(formulaOf(pigeonholes(5))),
  'hard.cnf': writeDimacsCnf(formulaOf(random3Sat(900, 1).concat(random3Sat(900, 2).slice(0, 200)))),
  'free.cnf': 'p cnf 80 0\n',
};
const SLOW = { timeout: 60_000 };

test('stands in for MiniSat, and overwrites no formula', SLOW, () => {
  const { fsmforge, read } = workplace(FILES);
  expect(fsmforge('sat', '-verb=0', 'easy.cnf', 'out')).toMatchObject({
    status: 10,
    stdout: 's SATISFIABLE\nv -1 2 -3 0\n',
  });
  expect(read('out')).toBe('SAT\n-1 2 -3 0\n');
  expect(fsmforge('sat', 'hard.cnf', 'out', '-q', '--time-limit', '0.2')).toMatchObject({
    status: 0,
    stdout: 's UNKNOWN\n',
  });
  expect(read('out')).toBe('INDET\n');
  expect(fsmforge('sat', 'holes.cnf', 'easy.cnf').status).toBe(2);
  expect(read('easy.cnf')).toBe(EASY);
});

test('reads gzip from standard input, up to a limit', SLOW, () => {
  const piped = (text, ...flags) => run(SYSTEM_NODE, [BIN, 'sat', ...flags], { input: gzipSync(text) });
  expect(jsonLines(piped(EASY, '--count', '--json'))).toMatchObject([{ answer: 'sat', count: '2', variables: 3 }]);
  const large = piped(' '.repeat(2 << 20), '--max-unpacked', '1');
  expect(large).toMatchObject({ status: 1, stderr: expect.stringContaining('unpacks to more than 1 MB') });
});

test('writes a proof that check-proof verifies for that formula alone', SLOW, () => {
  const { fsmforge } = workplace(FILES);
  expect(fsmforge('sat', 'holes.cnf', '--proof', 'p', '-q')).toMatchObject({ status: 20, stdout: 's UNSATISFIABLE\n' });
  expect(fsmforge('check-proof', 'holes.cnf', 'p')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching('s VERIFIED'),
  });
  expect(fsmforge('check-proof', 'easy.cnf', 'p')).toMatchObject({ status: 1, stdout: 's NOT VERIFIED\n' });
});

test.skipIf(WINDOWS).each([
  ['Ctrl-C', (child) => child.kill('SIGINT'), /s UNKNOWN\n$/],
  ['a reader that leaves', (child) => child.stdout.destroy(), /^v /],
])('%s ends an endless list', SLOW, async (_, end, output) => {
  const child = spawn(SYSTEM_NODE, [BIN, 'sat', 'free.cnf', '--all'], {
    cwd: workplace(FILES).folder,
    timeout: 50_000,
  });
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text)).once('data', () => end(child));
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(stdout).toMatch(output);
});
