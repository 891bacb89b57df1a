import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { designFiles } from '../../core/explore/files.ts';
import { OutputPlan } from '../../main/cli/output-plan.ts';
import { formatSummary } from '../../main/cli/summary.ts';
import { reprove } from '../../main/toolchains/reproof.ts';
import { findYosys } from '../../main/toolchains/yosys.ts';
import { judge, lacks, lacksShared, scratchFolder } from '../support/oracles.ts';
import { randomMachine } from '../support/random-machine.ts';
import { romDesign } from '../support/rom-design.ts';
import { expectClean, plainDesign, SIMULATORS, written } from './support.ts';

const machine = randomMachine(5, { states: 4, inputs: 2, outputs: 2 });
const IMAGES = ['coe', 'hex', 'mem', 'mif'].map((ending) => `m.table.${ending}`);

describe('a design with a memory', () => {
  test.skipIf(lacks(...SIMULATORS))('passes its benches, with its own ports tied off', () => {
    expectClean(written(romDesign(machine, 'lut4', { enable: true }), 'm'));
  });

  test.skipIf(lacksShared() || lacks('yosys', 'ghdl'))('is proved by the judge in both languages', () => {
    const { spec, path } = written(romDesign(machine, 'ice40'), 'm');
    for (const ending of ['.v', '.vhd'])
      expect(judge(spec, path(ending), '--latency', '1', '--power-up').proven).toBe(true);
  });

  test.skipIf(lacks('yosys'))('is proved again in primitives, contents included', async () => {
    const design = romDesign(machine, 'xc7', { enable: true });
    const { text } = designFiles(design, 'm').files.find(({ name }) => name === 'm.xc7.v');
    const spoilt = text.replace(
      /(\[0\] = 4'h)(.)/,
      (_, start, digit) => start + (15 - parseInt(digit, 16)).toString(16),
    );
    expect((await reprove(design, text, await findYosys())).proven).toBe(true);
    expect((await reprove(design, spoilt, await findYosys())).proven).toBe(false);
  });

  test.skipIf(lacks('yosys'))('is proved again with an asynchronous reset, which its block lacks', async () => {
    const design = romDesign(machine, 'ecp5', { reset: 'async' });
    const { text } = designFiles(design, 'm').files.find(({ name }) => name === 'm.ecp5.v');
    expect((await reprove(design, text, await findYosys())).proven).toBe(true);
    const spoilt = text.replace('"ASYNC"', '"LSR_OVER_CE"');
    await expect(reprove(design, spoilt, await findYosys())).rejects.toThrow('not asynchronous');
  });

  test('reports its blocks, its latency, its own files and a change of timing', () => {
    const design = {
      ...romDesign(machine, 'lut4'),
      attachments: [{ ending: '.p0.pla', text: '.e\n' }],
      splitTransitions: 2,
    };
    const { files, report } = designFiles(design, 'm');
    expect(report).toMatchObject({ brams: 1, memoryBits: 64, latency: 1, retimed: { addedStates: 2 } });
    expect(report.memories).toEqual([{ name: 'table', kind: 'block', words: 16, width: 4, writable: true }]);
    expect(report.furtherFiles.toSorted()).toEqual(['m.p0.pla', ...IMAGES]);
    expect(files[0].text).toContain('split through 2 waiting states');
    const [header, row] = formatSummary([{ ...design, name: 'm', latency: 1 }])
      .split('\n')
      .map((line) => line.split(/ {2,}/));
    expect(['blocks', 'memory bits', 'latency'].map((column) => row[header.indexOf(column)])).toEqual(['1', '64', '1']);
  });

  test('leaves no file of an earlier design, and removes nothing else', () => {
    const folder = scratchFolder();
    const deliver = (design, inputs = []) => {
      new OutputPlan(folder, inputs).deliver('m.kiss2', 'm', designFiles(design, 'm').files);
      return readdirSync(folder).filter((name) => /blif|table/.test(name));
    };
    const [plain, rom] = [plainDesign(machine), romDesign(machine, 'lut4')];
    writeFileSync(join(folder, 'm.blif'), 'not written by synth');
    expect(deliver(rom)).toEqual(['m.blif', ...IMAGES]);
    expect(deliver(rom)).toEqual(['m.blif', ...IMAGES]);
    expect(deliver(plain)).toEqual(['m.blif']);
    expect(deliver(rom)).toEqual(IMAGES);
    expect(deliver(plain, [join(folder, 'm.table.hex')])).toEqual(['m.blif', 'm.table.hex']);
  });
});
