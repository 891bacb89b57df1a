import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { findProgram } from '../../../main/toolchains/find-tools.ts';
import { QUARTUS } from '../../../main/toolchains/quartus.ts';
import { lacks } from '../../support/oracles.ts';
import { isAlive } from '../toolchains/processes.ts';
import { BIN, DETECTOR, jsonLines, SYSTEM_NODE, workplace } from './cli.ts';

const QUICK = ['implement', 'a.kiss2', '--effort', 'low', '--jobs', '1'];

test('methods lists the toolchains', () => {
  const [{ toolchains }] = jsonLines(workplace().fsmforge('methods', '--json'));
  expect(toolchains.map(({ id }) => id)).toEqual(['nextpnr-ice40', 'built-in', 'nextpnr-ecp5', 'vivado', 'quartus']);
});

test.skipIf(findProgram('quartus_sh', QUARTUS.installFolders))('a missing tool exits 4 before any work', () => {
  const { fsmforge, list } = workplace({ 'a.kiss2': DETECTOR });
  const result = fsmforge(...QUICK, '--target', 'cyclone', '--json');
  expect([result.status, list()]).toEqual([4, ['a.kiss2']]);
  expect(jsonLines(result)).toMatchObject([{ ok: false, diagnostics: [{ code: 'missing-tool' }] }]);
  expect(result.stderr).toMatch(/cannot find quartus_sh/);
});

test('--export writes a project for the target that the toolchain implies', () => {
  const { fsmforge, list, read } = workplace({ 'a.kiss2': DETECTOR });
  expect(fsmforge(...QUICK, '--toolchain', 'vivado', '--export').status).toBe(0);
  expect(list('out/a.vivado')).toEqual(expect.arrayContaining(['design.v', 'run.bat', 'run.sh', 'run.tcl']));
  expect(read('out/a.vivado/design.v')).toContain('FDRE');
});

test.skipIf(WINDOWS).each([[[]], [['--export']]])('--route-limit ends a hung tool, and exits 4: %j', (words) => {
  const { folder, fsmforge, read } = workplace({ 'a.kiss2': DETECTOR });
  for (const program of ['yosys', 'nextpnr-ice40', 'icepack'])
    writeFileSync(join(folder, program), '#!/bin/sh\necho $$ > "$0.pid"\nexec sleep 600\n', { mode: 0o755 });
  const result = fsmforge(...QUICK, ...words, '--tool-path', '.', '--route-limit', '1.5', '--json');
  expect([result.status, jsonLines(result)]).toMatchObject([4, [{ diagnostics: [{ code: 'out-of-time' }] }]]);
  expect(result.stderr).toContain('within the route limit of 1.5 s');
  expect(isAlive(read('yosys.pid').trim())).toBe(false);
});

describe.skipIf(lacks('yosys', 'nextpnr-ice40', 'icepack'))('with the installed tools', () => {
  test('--compare gives both versions, and failed timing exits 4 with its figures', () => {
    const { fsmforge, list } = workplace({ 'a.kiss2': DETECTOR });
    const result = fsmforge(...QUICK, '--part', 'lp384', '--clock-mhz', '999.5', '--compare', '--json');
    const routed = { figures: { logicCells: expect.any(Number) }, timingFault: { kind: 'timing' } };
    expect(jsonLines(result)).toMatchObject([{ ok: false, reproved: true, ...routed, textbook: routed }]);
    expect([result.status, list('out')]).toEqual([4, ['a.nextpnr-ice40', 'a.nextpnr-ice40.textbook']]);
    expect(result.stderr).toMatch(/fails timing at 999.5 MHz.*\n {2}\| .*FAIL/);
  });

  test('the table names the bitstream', () => {
    const { status, stdout } = workplace({ 'a.kiss2': DETECTOR }).fsmforge(...QUICK, '--part', 'lp384');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^routed( +[\d.]+){4}$[^]*Bitstream: .*design.bin/m)]);
  });

  test.skipIf(WINDOWS)('Ctrl-C stops a tool from --tool-path, and exits 130', async () => {
    const { folder, read } = workplace({ 'a.kiss2': DETECTOR });
    mkdirSync(join(folder, 'my tools'));
    writeFileSync(join(folder, 'my tools/nextpnr-ice40'), '#!/bin/sh\necho placing\nsleep 600\n', { mode: 0o755 });
    const child = spawn(SYSTEM_NODE, [BIN, ...QUICK, '--tool-path', 'my tools', '--log'], { cwd: folder });
    child.stderr.on('data', (text) => /^placing$/m.test(String(text)) && child.kill('SIGINT'));
    expect(await once(child, 'close')).toEqual([130, null]);
    expect(read('out/a.nextpnr-ice40/nextpnr-ice40.log')).toBe('placing\n');
  });
});
