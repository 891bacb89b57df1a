import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { schemeFiles } from '../../../core/hierarchy/design/files.ts';
import { ghdl, icarus } from '../../hdl/support.ts';
import { lacks, scratchFolder } from '../../support/oracles.ts';
import { ADAPTIVE, build, RELOADABLE, TREE } from './support.ts';

function written(design) {
  const folder = scratchFolder();
  const { files, report } = schemeFiles(design, 'top');
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  return { folder, report, vhdlTop: 'top', path: (ending) => join(folder, `top${ending}`) };
}

describe.skipIf(lacks('iverilog', 'vvp', 'ghdl'))('the benches', () => {
  test.each([
    ['two stacks in blocks', TREE, { structure: 'two-stack', stack: 'block-ram', enable: true }],
    ['bindings', ADAPTIVE, { structure: 'code-converter', stack: 'lut-ram', reset: 'async', resetLevel: 'low' }],
    ['registered outputs', ADAPTIVE, { stack: 'registers', registerOutputs: true, enable: true }],
    ['templates', RELOADABLE, {}],
  ])('pass with %s', async (_, text, options) => {
    const files = written(await build(text, options));
    for (const { status, text } of [icarus(files, '.v'), ghdl(files, '.vhd')])
      expect([status, text]).toEqual([0, expect.stringContaining('PASS')]);
    const { bench, stack } = files.report;
    expect(bench).toMatchObject({ taken: bench.transitions, overflows: stack.canOverflow });
  });

  test("keep a module's name inside their remarks", async () => {
    const name = '"a\fb\v`c \u2028é"';
    const design = await build(`output p, q\nmodule main { call ${name}; q }\nmodule ${name} { p; q }`);
    for (const { text } of schemeFiles(design).files.filter((file) => file.name.includes('_tb')))
      expect(text).toMatch(/^[ -_a-~\n]*$/);
    expect(ghdl(written(design), '.vhd', '--std=93').text).toContain('PASS');
  });

  test('fail if overflow never rises', async () => {
    const design = await build(TREE);
    const circuit = { ...design.circuit, drivers: design.circuit.drivers.with(-1, 0) };
    const files = written({ ...design, circuit });
    for (const { text } of [icarus(files, '.v'), ghdl(files, '.vhd')]) expect(text).toContain('FAIL');
  });
});

test('the report has the keys of any report, and says what was proved', async () => {
  const { files, report } = schemeFiles(await build(ADAPTIVE, { target: 'ice40' }));
  const endings = ['.v', '.vhd', '_tb.v', '_tb.vhd', '.ice40.v', '.report.json'];
  expect(files.map(({ name }) => name)).toEqual(endings.map((ending) => `adaptive${ending}`));
  for (const key of ['luts', 'ffs', 'depth', 'brams', 'memoryBits', 'latency', 'states'])
    expect(report[key]).toBeTypeOf('number');
  expect(report).toMatchObject({ encoding: 'auto', structure: 'return-stack', proven: true });
  expect(report.proof.proved.join()).toMatch(/beyond the stack of 3 words.*bindings/);
  expect(report.bindings[0]).toEqual({ module: 'step', versions: ['one', 'two', 'three'] });
  const { blocks, wires } = report.working[0];
  expect(blocks.map(({ name }) => name)).toEqual(expect.arrayContaining(['Bindings', 'return_stack', 'Return value']));
  expect(wires.length).toBeGreaterThan(blocks.length);
});

test("the designer's own overflow keeps its name", async () => {
  const { circuit } = await build('output Overflow\nmodule main { call m }\nmodule m { Overflow }');
  expect(circuit.outputs.map(({ name }) => name)).toEqual(['Overflow', 'overflow_2']);
});
