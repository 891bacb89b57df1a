import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { designFiles } from '../../../core/explore/files.ts';
import { reprove } from '../../../main/toolchains/reproof.ts';
import { findYosys } from '../../../main/toolchains/yosys.ts';
import { cellModels } from '../../../scripts/cell-models.ts';
import { plainDesign, written } from '../../hdl/support.ts';
import { judge, lacks, lacksShared, run } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';

const machine = randomMachine(5, { states: 4, inputs: 2, outputs: 2 });
const deviceText = (design) =>
  designFiles(design).files.find(({ name }) => /\.\w+\.v$/.test(name) && !name.includes('.rtl')).text;

/** Each pair of choices occurs. */
const CLOCKINGS = [
  { reset: 'sync', resetLevel: 'high', enable: false, registerOutputs: false },
  { reset: 'sync', resetLevel: 'high', enable: true, registerOutputs: true },
  { reset: 'sync', resetLevel: 'low', enable: true, registerOutputs: false },
  { reset: 'async', resetLevel: 'high', enable: true, registerOutputs: false },
  { reset: 'async', resetLevel: 'low', enable: false, registerOutputs: true },
];

function simulate(files, target, text) {
  writeFileSync(join(files.folder, 'all.v'), `${cellModels(target)}\n${text}`);
  const compiled = run('iverilog', ['-g2012', '-o', 'sim', files.path('_tb.v'), 'all.v'], { cwd: files.folder });
  expect(compiled.status, compiled.stderr).toBe(0);
  return run('vvp', ['-n', 'sim'], { cwd: files.folder });
}

/** The file with the table of the LUT that drives an output complemented. */
function withChangedTable(text) {
  const [, net] = /assign y\[0\] = (\w+);/.exec(text);
  const cell = new RegExp(`(\\d+)'h(\\w+)(?=[^;]*\\.(O[56]?|Z|combout)\\(${net}\\))`);
  return text.replace(cell, (_, size, hex) => `${size}'h${BigInt.asUintN(+size, ~BigInt(`0x${hex}`)).toString(16)}`);
}

describe.skipIf(lacks('yosys', 'iverilog', 'vvp')).each(['ice40', 'ecp5', 'xc7', 'cyclone'])('%s', (target) => {
  test.each(CLOCKINGS)('is proved again and passes its bench with %j', async (clocking) => {
    const design = plainDesign(machine, { target, ...clocking });
    const text = deviceText(design);
    expect(await reprove(design, text, await findYosys())).toMatchObject({ proven: true });
    expect(simulate(written(design), target, text).stdout).toContain('PASS');
  });

  test('keeps the pins of an imported module that has no reset', async () => {
    const pinout = { clock: 'tick', order: ['y', 'tick', 'x'] };
    const design = plainDesign({ ...machine, pinout }, { target, enable: true, reset: 'async', resetLevel: 'low' });
    expect(await reprove(design, deviceText(design), await findYosys())).toMatchObject({ proven: true });
  });

  test('a changed table fails the proof and the bench', async () => {
    const design = plainDesign(machine, { target });
    const text = withChangedTable(deviceText(design));
    expect(await reprove(design, text, await findYosys())).toMatchObject({ proven: false });
    expect(simulate(written(design), target, text).status).not.toBe(0);
  });

  test.skipIf(lacksShared())('the judge agrees, from power-up alone too', () => {
    const design = plainDesign(machine, { target });
    const files = written(design);
    const flatten = 'hierarchy -top random5; proc; flatten -wb; opt -undriven; write_verilog flat.v';
    const flat = (text) => {
      writeFileSync(join(files.folder, 'all.v'), `${cellModels(target)}\n${text}`);
      expect(run('yosys', ['-q', '-p', `read_verilog -defer all.v; ${flatten}`], { cwd: files.folder }).status).toBe(0);
      return join(files.folder, 'flat.v');
    };
    const right = flat(deviceText(design));
    expect(judge(files.spec, right).proven).toBe(true);
    expect(judge(files.spec, right, '--power-up').proven).toBe(true);
    expect(judge(files.spec, flat(withChangedTable(deviceText(design)))).proven).toBe(false);
  });
});

test.skipIf(lacks('yosys')).each([
  ['a power-up value', 'xc7', ".INIT(1'b1)", ".INIT(1'b0)", /power-up values/],
  ['an enable', 'xc7', '.CE(en)', ".CE(1'b1)", /while en is 0/],
  ['the glue that lets a reset through', 'ice40', /\.E\(\w+\)/g, '.E(en)', /reset does not always/],
  ['the kind of a reset', 'ice40', 'SB_DFFESR', 'SB_DFFER', /not synchronous/],
  ['the clock', 'ecp5', /\.CLK\(clk\)/g, '.CLK(en)', /clock is not clk/],
  ['a port', 'ecp5', /\ben\b/g, 'go', /ports/],
])('a change of %s is refused', async (_, target, from, to, message) => {
  const design = plainDesign(machine, { target, enable: true });
  await expect(reprove(design, deviceText(design).replace(from, to), await findYosys())).rejects.toThrow(message);
});
