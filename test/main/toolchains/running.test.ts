import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { findProgram } from '../../../main/toolchains/find-tools.ts';
import { ICE40 } from '../../../main/toolchains/ice40.ts';
import { resolveFlowOptions } from '../../../main/toolchains/options.ts';
import { runProcess } from '../../../main/toolchains/process.ts';
import { planProject } from '../../../main/toolchains/project.ts';
import { runProject } from '../../../main/toolchains/run-project.ts';
import { runnerOf } from '../../../main/toolchains/toolchains.ts';
import { ROOT, scratchFolder } from '../../support/oracles.ts';
import { isAlive } from './processes.ts';

afterEach(() => vi.unstubAllEnvs());

function program(folder, name, body = '') {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return join(folder, name);
}

/** Prints its own id, an orphan's, and that of a child in a session of its own; the last ignores a polite signal. */
const FAMILY = `
  const { spawn, execSync } = require('node:child_process');
  const orphan = execSync('sleep 60 >/dev/null 2>&1 & echo $!', { stdio: ['ignore', 'pipe', 'ignore'] });
  const apart = spawn('sh', ['-c', 'trap "" TERM INT; exec sleep 60'], { detached: true });
  console.log(process.pid, Number(orphan), apart.pid);`;
const expectEnded = (pids) => vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), 10_000);

describe.skipIf(WINDOWS)('running tools', () => {
  test('the named folders come first, then PATH, then the highest installed version', () => {
    const home = join(scratchFolder(), 'é [1]');
    const [, newest, onPath, bySetting, byFlag] = ['v (x)/9.1', 'v (x)/10.2', 'path', 'env/bin', 'flag'].map((folder) =>
      program(join(home, folder), 'tool'),
    );
    mkdirSync(join(home, 'v (x)/11/tool'), { recursive: true });
    const folders = { [process.platform]: ['~/v (*)/*'] };
    vi.stubEnv('HOME', home);
    expect([findProgram('tool', folders), findProgram('tool', {})]).toEqual([newest, undefined]);
    vi.stubEnv('PATH', join(home, 'path'));
    expect(findProgram('tool', folders)).toBe(onPath);
    vi.stubEnv('FSMFORGE_TOOL_PATH', join(home, 'env'));
    expect([findProgram('tool', folders), findProgram('tool', folders, join(home, 'flag'))]).toEqual([
      bySetting,
      byFlag,
    ]);
  });

  test('words reach a program as they are', async () => {
    const folder = join(scratchFolder(), 'a $b [é]');
    const path = program(folder, 'echo it', 'printf "%s|" "$@"; exit 3');
    let log = '';
    const exitCode = await runProcess({ path, args: ['$HOME', 'a b', '[é]*', ';'] }, folder, (text) => (log += text));
    expect([exitCode, log]).toEqual([3, '$HOME|a b|[é]*|;|\n']);
  });

  test('cancelling ends the whole tree', async () => {
    const controller = new AbortController();
    let pids;
    let before;
    const onOutput = (text) => {
      pids = text.trim().split(' ');
      before = pids.map(isAlive);
      controller.abort();
    };
    const launch = { path: process.execPath, args: ['-e', FAMILY], env: { FORCE_COLOR: '0' } };
    await expect(runProcess(launch, scratchFolder(), onOutput, controller.signal)).rejects.toThrow(/aborted/);
    expect(before).toEqual([true, true, true]);
    await expectEnded(pids);
  });

  test('the tree does not outlive a host that is ended by a signal', async () => {
    const script = `const { runProcess } = await import(process.argv[1]);
      await runProcess({ path: process.execPath, args: ['-e', process.argv[2]] }, '.', console.log);`;
    const words = ['--input-type=module', '-e', script, join(ROOT, 'main/toolchains/process.ts'), FAMILY];
    const host = spawn(process.execPath, words, { env: { ...process.env, FORCE_COLOR: '0' } });
    const pids = String(await once(host.stdout, 'data'))
      .trim()
      .split(' ');
    expect(pids.map(isAlive)).toEqual([true, true, true]);
    host.kill('SIGTERM');
    expect(await once(host, 'exit')).toEqual([null, 'SIGTERM']);
    await expectEnded(pids);
  });

  test.each([
    [undefined, 'missing-tool', /cannot find router\n {2}fix: install .*--tool-path/],
    [
      'echo start; echo "No license for this" >&2; exit 1',
      'licence',
      /no licence.*\n {2}\| No license for this\n {2}fix/,
    ],
    ['echo "ERROR: Unable to place cell x"; exit 1', 'does-not-fit', /not fit.*\n {2}\| ERROR: Unable to place/],
    [`printf '{"fmax": {"clk' > report.json`, 'cut-off-report', /report.json unfinished.*\n {2}\| {"fmax": {"clk\n/],
    ['echo done', 'cut-off-report', /report.json unfinished: it was not written/],
    ['echo last words; kill -9 $$', 'tool-failed', /router failed.*\n.*ended by SIGKILL/],
    ['cat /dev/zero', 'tool-failed', /router failed.*\n.*ended for printing over 128 MB\n/],
  ])('a stand-in that does `%s` gives the fault %s', async (body, kind, message) => {
    const folder = scratchFolder();
    if (body) program(folder, 'router', body);
    // A whole report of an earlier run must not hide the fault.
    writeFileSync(join(folder, 'report.json'), '{"utilization": {"ICESTORM_LC": {"used": 1}}}');
    const plan = () => ({ files: [], steps: [{ program: 'router', args: [] }], reports: ['report.json'] });
    const toolchain = { ...ICE40, plan, signs: { ...ICE40.signs, licence: /No license/ } };
    const project = planProject({ verilog: '', top: 't', ports: [], mapped: true }, toolchain, resolveFlowOptions({}));
    const attempt = async () => runProject(project, runnerOf(toolchain, folder, ['router']), folder, {});
    const error = await attempt().catch((thrown) => thrown);
    expect([error.fault.kind, error.message]).toEqual([kind, expect.stringMatching(message)]);
  });
});
