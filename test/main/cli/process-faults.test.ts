import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { TREE } from '../../hierarchy/design/support.ts';
import { run } from '../../support/oracles.ts';
import { isAlive } from '../toolchains/processes.ts';
import { BIN, DETECTOR, SYSTEM_NODE, workplace } from './cli.ts';

const SEARCH = '--encoding binary --structure luts --as-published --effort low --jobs 1'.split(' ');
const ENDINGS = ['.blif', '.report.json', '.rtl.v', '.rtl.vhd', '.v', '.vhd', '_tb.v', '_tb.vhd'];
const EARLIER = Object.fromEntries(ENDINGS.map((ending) => [`a${ending}`, 'earlier']));
const SYNTH = ['synth', 'a.kiss2', '-o', '.', ...SEARCH];

/** Runs the command line after some code that sabotages it, in each of its threads. */
function sabotaged(folder, code, words) {
  const loader = `data:text/javascript,${encodeURIComponent(code)}`;
  return spawnSync(SYSTEM_NODE, ['--import', loader, BIN, ...words], { cwd: folder, encoding: 'utf8' });
}

const signalAtRename = (signal, name) => `import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  const { renameSync } = fs;
  fs.renameSync = (from, to) => (to.endsWith('${name}') && process.kill(process.pid, '${signal}'), renameSync(from, to));
  syncBuiltinESMExports();`;

const inWorkers = (code) => `import { parentPort } from 'node:worker_threads'; if (parentPort) { ${code} }`;

function start(folder, words, env = {}) {
  const child = spawn(SYSTEM_NODE, [BIN, ...words], { cwd: folder, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

test.each([
  ['synth', SYNTH],
  ['sat', ['sat', 'f.cnf', 'a.v', '--proof', 'a.vhd']],
])('a crashed worker fails %s, and the earlier files stay', (_, words) => {
  const files = { 'a.kiss2': DETECTOR, 'f.cnf': 'p cnf 1 1\n1 0\n', ...EARLIER };
  const { folder, contents } = workplace(files);
  const { status, stderr } = sabotaged(folder, inWorkers('parentPort.postMessage = () => process.exit(9);'), words);
  expect(stderr).toMatch(/^(a\.kiss2|f\.cnf): internal error: a worker thread ended with code 9$/m);
  expect([status, contents('.')]).toEqual([3, files]);
});

test('machines and graph-schemes share the threads of --jobs', () => {
  const words = ['synth', 'a.kiss2', 'tree.fsm', '--as-published', '--jobs', '1'];
  const counter = `process.on('worker', () => console.error('a thread'));`;
  const { status, stderr } = sabotaged(workplace({ 'a.kiss2': DETECTOR, 'tree.fsm': TREE }).folder, counter, words);
  expect([status, stderr.match(/a thread/g).length]).toEqual([0, 1]);
});

test('synth still writes its files when no one reads its output', async () => {
  const { folder, list } = workplace({ 'a.kiss2': DETECTOR });
  const child = start(folder, ['synth', 'a.kiss2', ...SEARCH]);
  child.stdout.destroy();
  child.stderr.destroy();
  expect([await once(child, 'exit'), list('out')]).toEqual([[0, null], Object.keys(EARLIER)]);
});

describe.skipIf(WINDOWS)('signals', () => {
  test.each([
    ['SIGTERM', SYNTH, 'a.vhd'],
    ['SIGHUP', ['template', 'a.kiss2', '--name', 'a', '-o', '.'], 'a.vhd'],
    ['SIGINT', ['convert', 'a.kiss2', '-o', 'a.vhd'], 'a.vhd'],
  ])('%s waits until the files are in place', (signal, words, name) => {
    const { folder, read, list } = workplace({ 'a.kiss2': DETECTOR, ...EARLIER });
    expect(sabotaged(folder, signalAtRename(signal, name), words).signal).toBe(signal);
    expect(read(name)).not.toBe('earlier');
    expect(list().filter((file) => /tmp|unfinished/.test(file))).toEqual([]);
  });

  test('Ctrl-C ends a command that waits for the reader of a pipe', async () => {
    const { folder } = workplace();
    run('mkfifo', [join(folder, 'pipe')]);
    const child = start(folder, ['generate', '--states', '9000', '-o', 'pipe']);
    const reader = await open(join(folder, 'pipe'));
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    await reader.close();
  });

  test('SIGKILL between two renames leaves a mark, and the next run clears up', () => {
    const { folder, fsmforge, read, list } = workplace({ 'a.kiss2': DETECTOR, ...EARLIER });
    sabotaged(folder, signalAtRename('SIGKILL', 'a.vhd'), SYNTH);
    const [verilog, vhdl, mark] = ['a.v', 'a.vhd', 'a.v.unfinished'].map(read);
    expect([vhdl, mark]).toEqual(['earlier', expect.stringContaining('earlier run')]);
    expect(fsmforge(...SYNTH).status).toBe(0);
    expect([read('a.v'), list()]).toEqual([verilog, ['a.kiss2', ...Object.keys(EARLIER)].sort()]);
  });

  test('SIGHUP during a search leaves the earlier answer', async () => {
    const files = { 'free.cnf': 'p cnf 80 0\n', result: 'earlier' };
    const { folder, contents } = workplace(files);
    const child = start(folder, ['sat', 'free.cnf', 'result', '--all']);
    await once(child.stdout, 'data');
    child.kill('SIGHUP');
    expect([await once(child, 'exit'), contents('.')]).toEqual([[null, 'SIGHUP'], files]);
  });

  /** It and its grandchild ignore polite signals, and the grandchild leaves its process group. */
  const HUNG = `#!${process.execPath}
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
    const { pid } = require('node:child_process').spawn('sh', ['-c', 'trap "" INT TERM HUP; exec sleep 60'], { detached: true });
    require('node:fs').writeFileSync(process.env.PIDS, process.pid + ' ' + pid + '\\n');`;

  test.each([
    ['SIGINT', [130, null]],
    ['SIGTERM', [null, 'SIGTERM']],
    ['SIGKILL', [null, 'SIGKILL']],
  ])('%s ends a hung tool and its grandchild', async (signal, ending) => {
    const { folder, read, list } = workplace({ 'a.kiss2': DETECTOR, pids: '' });
    for (const name of ['tools', 'temporary']) mkdirSync(join(folder, name));
    writeFileSync(join(folder, 'tools/yosys'), HUNG, { mode: 0o755 });
    const words = ['implement', 'a.kiss2', '--export', '--tool-path', 'tools', ...SEARCH];
    const child = start(folder, words, { PIDS: join(folder, 'pids'), TMPDIR: join(folder, 'temporary') });
    await vi.waitFor(() => expect(read('pids')).toContain('\n'), 60_000);
    // Linux lists all our children, among them the shell that watches over the tool.
    const children = `/proc/${child.pid}/task/${child.pid}/children`;
    const pids = `${read('pids')} ${existsSync(children) ? readFileSync(children, 'utf8') : ''}`.match(/\d+/g);
    expect(pids.every(isAlive)).toBe(true);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual(ending);
    await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), 20_000);
    expect(existsSync(join(folder, 'out/a.nextpnr-ice40'))).toBe(false);
    if (signal !== 'SIGKILL') expect(list('temporary')).toEqual([]);
  });
});
