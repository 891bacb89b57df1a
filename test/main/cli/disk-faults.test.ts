import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lacks, ROOT, run } from '../../support/oracles.ts';
import { BIN, DETECTOR, SYSTEM_NODE, tree, workplace } from './cli.ts';

function lacksMounts() {
  if (spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', ROOT]).status === 0) return false;
  console.warn('Skipping the checks that need a mount namespace.');
  return true;
}

const INPUTS = { 'a.kiss2': DETECTOR, 'steps.txt': '1\n0\n', 'no.cnf': 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n' };
const SEARCH = 'a.kiss2 --encoding binary --structure luts --as-published --effort low --jobs 1';
const FLOW = 'a.nextpnr-ice40';
/** One page is left, so that the first of several files can still be written. */
const [FULL, NEARLY_FULL] = ['', 'truncate -s -4K disk/filler'].map(
  (more) => `cat /dev/zero >disk/filler 2>&-; ${more}`,
);
const READ_ONLY = 'mount -o remount,bind,ro disk';

/** Runs a command with `disk/` on a small file system that only it sees, over an earlier run's files. */
function onSmallDisk(spoil, command, earlier, { folder } = workplace(INPUTS), env = {}) {
  for (const name of earlier) {
    mkdirSync(dirname(join(folder, 'before', name)), { recursive: true });
    writeFileSync(join(folder, 'before', name), `earlier ${name}`);
  }
  const script = `mkdir -p before disk && mount -t tmpfs -o size=256k none disk && cp -R before/. disk || exit 99
    ${spoil}
    "$@"; status=$?
    cp -R disk after; rm -f after/filler; exit $status`;
  const words = ['-rm', 'sh', '-c', script, 'sh', SYSTEM_NODE, BIN, ...command.split(' ')];
  const result = run('unshare', words, { cwd: folder, env: { ...process.env, ...env } });
  return { ...result, before: tree(join(folder, 'before')), after: tree(join(folder, 'after')) };
}

function expectRefusal({ status, stderr, before, after }, cause) {
  expect(stderr).toMatch(new RegExp(`: error: cannot write \\S*disk\\S*: ${cause}\\n {2}fix: .+\\n$`));
  expect([status, after]).toEqual([1, before]);
}

const WRITERS = [
  [`synth ${SEARCH} -o disk`, ['a.v', 'a.report.json'], NEARLY_FULL],
  [`explore ${SEARCH} -o disk`, ['depth1/a.v'], NEARLY_FULL],
  ['template a.kiss2 --name t -o disk', ['t.v', 't.template.json'], NEARLY_FULL],
  ['program a.kiss2 --name t -o disk', ['t.v', 't.template.json'], NEARLY_FULL],
  ['convert a.kiss2 -o disk/a.fsm', ['a.fsm'], FULL],
  ['minimize a.kiss2 -o disk/a.fsm', ['a.fsm'], FULL],
  ['generate --states 400 -o disk/a.fsm', ['a.fsm'], NEARLY_FULL],
  ['simulate a.kiss2 steps.txt -o disk/a.vcd', ['a.vcd'], FULL],
  ['sat no.cnf disk/result --proof disk/proof', ['result', 'proof'], NEARLY_FULL],
];

describe.skipIf(lacksMounts())('a disk that takes no more', () => {
  test.each(WRITERS)('full: %s', (command, earlier, fill) => {
    expectRefusal(onSmallDisk(fill, command, earlier), 'the disk is full');
  });

  // The other commands write as one of these does.
  test.each(WRITERS.filter(([command]) => /^(synth|template|convert|sat) /.test(command)))(
    'read-only: %s',
    (command, earlier) => {
      expectRefusal(onSmallDisk(READ_ONLY, command, earlier), 'the file system is read-only');
    },
  );

  test('a file that is in use undoes the renames before it', () => {
    const result = onSmallDisk('mount --bind disk/a.blif disk/a.blif', `synth ${SEARCH} -o disk`, ['a.v', 'a.blif']);
    expectRefusal(result, 'it is in use');
  });

  describe.skipIf(lacks('yosys', 'nextpnr-ice40', 'icepack'))('implement', () => {
    const command = `implement ${SEARCH} --part lp384 -o disk`;
    const earlier = ['design.v', 'design.bin', 'report.json'].map((name) => join(FLOW, name));

    test('keeps the earlier results if it cannot begin', () => {
      expectRefusal(onSmallDisk(NEARLY_FULL, command, earlier), 'the disk is full');
      expectRefusal(onSmallDisk(READ_ONLY, command, earlier), 'the file system is read-only');
    });

    test('names the temporary folder if that is full', () => {
      expectRefusal(onSmallDisk(FULL, `implement ${SEARCH}`, [], undefined, { TMPDIR: 'disk' }), 'the disk is full');
    });

    test('keeps no bitstream that a tool cut short without noticing', () => {
      const place = workplace(INPUTS);
      mkdirSync(join(place.folder, 'tools'));
      const packer = '#!/bin/sh\ncat /dev/zero >design.bin 2>&-\nexit 0\n';
      writeFileSync(join(place.folder, 'tools/icepack'), packer, { mode: 0o755 });
      const roomy = 'mount -o remount,size=2m disk';
      const { status, stderr, after } = onSmallDisk(roomy, `${command} --tool-path tools`, earlier, place);
      expect(stderr).toMatch(/error: cannot write .*a\.nextpnr-ice40: the disk is full/);
      expect([status, Object.keys(after).filter((name) => /design\.bin|\.tmp/.test(name))]).toEqual([1, []]);
    });
  });
});

test.skipIf(process.platform !== 'linux')('a full standard output is an error', () => {
  const words = ['-c', '"$@" >/dev/full', 'sh', SYSTEM_NODE, BIN, 'generate'];
  expect(run('sh', words)).toMatchObject({ status: 1, stderr: expect.stringMatching(/output: the disk is full/) });
});

test.skipIf(process.platform !== 'linux')('a file that standard output goes to is added to, not replaced', () => {
  const { folder, read } = workplace({ ...INPUTS, log: 'earlier\n' });
  run('sh', ['-c', '"$@" >>log', 'sh', SYSTEM_NODE, BIN, 'sat', 'no.cnf', '/dev/stdout', '-q'], { cwd: folder });
  expect(read('log')).toBe('earlier\nUNSAT\ns UNSATISFIABLE\n');
});

describe('what an earlier run left', () => {
  test.skipIf(lacks('yosys'))('goes from an exported project, since it is of another design', () => {
    const { folder, fsmforge, list } = workplace(INPUTS);
    mkdirSync(join(folder, 'out/a.nextpnr-ecp5'), { recursive: true });
    for (const name of ['design.bit', 'report.json', 'mine.txt'])
      writeFileSync(join(folder, 'out/a.nextpnr-ecp5', name), '');
    expect(fsmforge(...`implement ${SEARCH} --target ecp5 --export`.split(' ')).status).toBe(0);
    expect(list('out/a.nextpnr-ecp5')).toEqual(['design.v', 'mine.txt', 'run.bat', 'run.sh', 'synth.ys']);
  });

  test('is pointed out beside a new front', () => {
    const { folder, fsmforge } = workplace(INPUTS);
    mkdirSync(join(folder, 'out/depth9'), { recursive: true });
    writeFileSync(join(folder, 'out/depth9/a.report.json'), '{}');
    const { stderr } = fsmforge(...`explore ${SEARCH} -o out`.split(' '));
    expect(stderr.match(/note: .*/g)).toEqual([
      `note: ${join('out', 'depth9')} is from an earlier run, and not on this front`,
    ]);
  });
});

test('minimize does not overwrite a library of its scheme', () => {
  const { folder, fsmforge, read } = workplace();
  const example = join(ROOT, 'resources/examples/schemes/link');
  cpSync(example, folder, { recursive: true });
  expect(fsmforge('minimize', 'link.fsm', '-o', 'line.fsm').stderr).toContain('would overwrite the input line.fsm');
  expect(read('line.fsm')).toBe(readFileSync(join(example, 'line.fsm'), 'utf8'));
});
