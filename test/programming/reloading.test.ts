import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { programFiles, templateFiles } from '../../core/programming/files.ts';
import { programTemplate } from '../../core/programming/program.ts';
import { sizeTemplate } from '../../core/programming/size.ts';
import { PROGRAMMABLE_KINDS } from '../../core/programming/template.ts';
import { ghdl, icarus } from '../hdl/support.ts';
import { lacks, scratchFolder } from '../support/oracles.ts';
import { randomMachine } from '../support/random-machine.ts';

const MACHINES = [
  randomMachine(1, { states: 5, inputs: 3, outputs: 3 }),
  randomMachine(2, { states: 7, inputs: 2, outputs: 2, gaps: 0.2 }),
  randomMachine(3, { states: 3, inputs: 3, outputs: 4 }),
];
const PASSED = { status: 0, text: expect.stringContaining('PASS') };

function written(files, folder = scratchFolder()) {
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  return { folder, vhdlTop: 'controller', path: (ending) => join(folder, `controller${ending}`) };
}

function compiled(options) {
  const template = sizeTemplate(MACHINES, options);
  return { template, programs: MACHINES.map((machine) => programTemplate(machine, template)) };
}

describe.skipIf(lacks('iverilog', 'vvp', 'ghdl'))('one template runs three machines in turn', () => {
  const cases = PROGRAMMABLE_KINDS.flatMap(({ id }) => [
    [id, {}, false],
    [id, { maxBrams: 4, target: 'ice40', reset: 'async', resetLevel: 'low' }, true],
  ]);
  test.each(cases)('as %s with %j', (kind, options, preload) => {
    const { template, programs } = compiled({ kind, ...options });
    const { files, report } = templateFiles(template, programs, { preload });
    expect(report.brams > 0).toBe(options.maxBrams > 0);
    const folder = written(files);
    expect(icarus(folder, '.v')).toEqual(PASSED);
    expect(ghdl(folder, '.vhd')).toEqual(PASSED);
  });

  test('and its bench fails if the second is loaded in place of the third', () => {
    const { template, programs } = compiled({});
    const { files } = templateFiles(template, programs.with(2, { ...programs[2], load: programs[1].load }));
    expect(icarus(written(files), '.v')).toMatchObject({ status: 1, text: expect.stringContaining('FAIL') });
  });

  test("and a program's own bench passes on the circuit that was written before", () => {
    const { template, programs } = compiled({});
    const folder = written([...templateFiles(template).files, ...programFiles(programs[1], 'controller').files]);
    writeFileSync(folder.path('_tb.v'), readFileSync(folder.path('.load_tb.v')));
    expect(icarus(folder, '.v')).toEqual(PASSED);
  });
});
