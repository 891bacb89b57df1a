import { expect, test } from 'vitest';
import { lacks, run } from '../../support/oracles.ts';
import { jsonLines, workplace } from './cli.ts';

const FILES = {
  'one.cnf': 'p cnf 3 4\n1 2 0\n-1 2 0\n-2 3 0\n-3 -1 0\n',
  'ring.col': 'p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n',
  'gates.blif': '.model g\n.inputs a b\n.outputs y z\n.names a b y\n11 1\n.names a b z\n01 1\n.end\n',
  'rows.txt': '1 1 0\n0 1 1\n',
  'wide.cnf': `${Array.from({ length: 300_000 }, (_, at) => at + 1).join(' ')} 0\n`,
};

function commands() {
  const place = workplace(FILES);
  return { ...place, accelerator: (line) => place.fsmforge('accelerator', ...line.split(' ')) };
}

test('run solves each kind of problem, within its limits', () => {
  const { accelerator } = commands();
  const json = (line) => jsonLines(accelerator(`run ${line} --json`))[0];
  const solved = json('one.cnf --architecture deduction');
  expect(solved).toMatchObject({ answer: 'sat', model: [-1, 2, 3], seconds: { hardware: { basis: 'assumed' } } });
  const cut = json(`one.cnf --architecture deduction --cycle-limit ${solved.cycles - 1}`);
  expect(cut).toMatchObject({ answer: 'unknown', model: [] });
  expect(json('gates.blif --output z')).toMatchObject({ architecture: 'podem', inputs: { a: 0, b: 1 } });
  expect(json('ring.col')).toMatchObject({ size: 3, optimal: true });
  expect(json('rows.txt --problem cover')).toMatchObject({ columns: [2], transfers: 1 });
});

test('wrong usage and a formula that is too large are told apart', () => {
  const { accelerator } = commands();
  const failure = (status, text) => ({ status, stderr: expect.stringContaining(text) });
  expect(accelerator('run one.cnf --architecture deduction --rows 8')).toMatchObject(failure(2, '--rows is no option'));
  expect(accelerator('run wide.cnf --architecture deduction')).toMatchObject(failure(1, 'it needs 300000 literals'));
  const { stdout } = accelerator('compare wide.cnf --architecture deduction --no-route');
  expect(stdout).toMatch(/deduction +too large[^]*the limit is \d+[^]*Software wins/);
});

test.skipIf(lacks('iverilog'))('the benches of build pass', () => {
  const { accelerator, folder } = commands();
  const builds = { coprocessor: '--rows 12 --columns 8 --uart', 'one.deduction': 'one.cnf --architecture deduction' };
  for (const [stem, words] of Object.entries(builds)) {
    expect(accelerator(`build ${words}`).status).toBe(0);
    run('iverilog', ['-o', stem, `${stem}.v`, `${stem}_tb.v`], { cwd: folder });
    expect(run('vvp', ['-n', stem], { cwd: folder }).stdout).toMatch(/^PASS/);
  }
});
