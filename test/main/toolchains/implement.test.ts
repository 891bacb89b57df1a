import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { designFiles, OptionError, readMachine, synthesize } from '../../../core/index.ts';
import { findProgram, OPEN_TOOL_FOLDERS } from '../../../main/toolchains/find-tools.ts';
import { dieOf, ICE40_PINS } from '../../../main/toolchains/ice40-parts.ts';
import { checkFlow, exportProject, implement, implementVerilog } from '../../../main/toolchains/implement.ts';
import { runBuiltIn } from '../../../main/toolchains/runners.ts';
import { yosysOn } from '../../../main/toolchains/yosys.ts';
import { lacks, run, scratchFolder } from '../../support/oracles.ts';

const KISS = '.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b c 0\n1 b b 0\n0 c a 0\n1 c b 1\n';
const designOf = (text) => synthesize(readMachine(text, 'seq.kiss2').machine, { target: 'ice40', effort: 'low' });
const design = await designOf(KISS);
const SMALL = { part: 'lp384', package: 'qn32' };
const AWKWARD = 'my $HOME [x] é;#';

afterEach(() => vi.unstubAllEnvs());

function pinsIn(folder) {
  const [input, output] = [design.machine.inputs[0], design.machine.outputs[0]].map(({ name }) => name);
  const path = join(folder, `${AWKWARD}.pcf`);
  writeFileSync(path, `\ufeffset_io clk 21\r\nset_io rst 1\r\nset_io ${input} 2\r\nset_io ${output} 3\r\n`);
  return path;
}

/** IceStorm turns the bitstream back into Verilog, and Icarus runs the design's own bench on that. */
function expectWorking(folder) {
  const tool = (program, ...args) => {
    const result = run(program, args, { cwd: folder });
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  };
  tool('iceunpack', 'design.bin', 'back.asc');
  writeFileSync(join(folder, 'back.v'), tool('icebox_vlog', '-s', '-n', 'seq', '-p', 'pins.pcf', 'back.asc'));
  writeFileSync(join(folder, 'bench.v'), designFiles(design).files.find(({ name }) => name === 'seq_tb.v').text);
  tool('iverilog', '-o', 'bench', 'bench.v', 'back.v');
  expect(tool('vvp', 'bench')).toMatch(/^PASS/m);
}

test('with no FPGA tool on PATH, the built-in flow makes a working bitstream', async () => {
  const folder = scratchFolder();
  vi.stubEnv('PATH', '');
  vi.stubEnv('FSMFORGE_TOOL_PATH', '');
  const toolchain = findProgram('nextpnr-ice40', OPEN_TOOL_FOLDERS) ? 'built-in' : 'auto';
  const request = { toolchain, part: 'hx1k', constraints: pinsIn(folder), folder: join(folder, AWKWARD) };
  const result = await implement(design, request);
  vi.unstubAllEnvs();
  expect(result).toMatchObject({ toolchain: 'built-in', pins: 'constrained', reproved: true, package: 'tq144' });
  expect(readFileSync(result.bitstream).includes(Buffer.from('7eaa997e', 'hex'))).toBe(true);
  if (!lacks('iceunpack', 'icebox_vlog', 'iverilog')) expectWorking(request.folder);
});

test('a recent Yosys leaves only cells that any nextpnr can place', async () => {
  const wide = await designOf(`.i 1\n.o 24\n0 a b ${'01'.repeat(12)}\n- b a ${'10'.repeat(12)}\n`);
  const files = Object.fromEntries(exportProject(wide, SMALL).map(({ name, text }) => [name, text]));
  const written = await yosysOn(runBuiltIn)(files['synth.ys'], files, ['netlist.json']);
  const { modules } = JSON.parse(written.files['netlist.json']);
  const { cells } = Object.values(modules).find(({ attributes }) => attributes.top);
  expect(Object.keys(files)).toContain('wrapper.v');
  expect(Object.values(cells).filter(({ type }) => !type.startsWith('SB_'))).toEqual([]);
});

test('a built-in program can be cancelled while it works', async () => {
  const controller = new AbortController();
  const lines = [];
  const onLog = (line) => lines.push(line) > 1 && controller.abort();
  const request = { toolchain: 'built-in', version: 'textbook' } as const;
  await expect(implement(design, request, { signal: controller.signal, onLog })).rejects.toThrow(/aborted/);
  expect(lines.join('\n')).not.toContain('End of script');
});

test.each([
  [{ part: 'hx9k' }, /unknown iCE40 part 'hx9k'; choose one of .*hx8k/],
  [{ package: 'sg48' }, /unknown hx8k package 'sg48'; choose one of ct256/],
  [{ part: 'hx8k; exec' }, /only letters/],
  [{ clockMhz: NaN }, /clockMhz must be a number/],
  [{ placerSeed: 1.5 }, /placerSeed must be a whole number/],
  [{ toolchain: 'vivado' }, /for the target xc7, not ice40/],
  [{ constraints: 'board.xdc' }, /from a \.pcf file/],
  [{ clock: 12 }, /unknown option 'clock'/],
])('wrong options are refused: %j', (options, message) => {
  expect(() => exportProject(design, options)).toThrow(OptionError);
  expect(() => checkFlow('ice40', options)).toThrow(message);
});

test('a generic target is no device', () => {
  expect(() => checkFlow('lut4', {})).toThrow(/lut4 is no device; choose one of ice40/);
});

const CHIP_DATA = '/usr/share/fpga-icestorm/chipdb';
test.skipIf(!existsSync(CHIP_DATA))("the pin counts are IceStorm's", () => {
  for (const [part, packages] of Object.entries(ICE40_PINS)) {
    const { stdout: head } = run('head', ['-c', '60000', join(CHIP_DATA, `chipdb-${dieOf(part)}.txt`)]);
    const suffix = /^(lp|hx)4k$/.test(part) ? ':4k' : '';
    for (const [name, pins] of Object.entries(packages))
      expect(new RegExp(`\\.pins ${name}${suffix}\n([^.]*)`).exec(head)[1].trim().split('\n')).toHaveLength(pins);
  }
});

describe.skipIf(lacks('yosys', 'nextpnr-ice40', 'icepack'))('the installed tools', () => {
  test('keep the mapping, under any name and in any folder, with a live log', async () => {
    const folder = join(scratchFolder(), AWKWARD);
    const lines = [];
    const result = await implement(design, { folder, name: 'a$b' }, { onLog: (line) => lines.push(line) });
    expect(result).toMatchObject({ toolchain: 'nextpnr-ice40', part: 'hx8k', package: 'ct256', reproved: true });
    expect([result.pins, result.timingFault, existsSync(result.bitstream)]).toEqual([
      'out-of-context',
      undefined,
      true,
    ]);
    const count = (cell) => readFileSync(join(folder, 'design.v'), 'utf8').split(cell).length - 1;
    expect(result.figures).toMatchObject({ luts: count('SB_LUT4'), ffs: count('SB_DFF') });
    expect(result.figures.fmaxMHz).toBeGreaterThan(50);
    expect(`${lines.slice(1).join('\n')}\n`).toBe(result.log);
  });

  test.skipIf(lacks('iceunpack', 'icebox_vlog', 'iverilog'))('run an exported project to a working bitstream', () => {
    const folder = scratchFolder();
    for (const { name, text } of exportProject(design, { part: 'iCE40HX1K', constraints: pinsIn(folder) }))
      writeFileSync(join(folder, name), text);
    expect(run('sh', [join(folder, 'run.sh')]).status).toBe(0);
    expectWorking(folder);
  });

  test('give the figures of a textbook version that fails timing, with the line that says so', async () => {
    const result = await implement(design, { ...SMALL, version: 'textbook', clockMhz: 999.5, name: AWKWARD });
    expect([result.reproved, result.figures.ffs > 1, result.bitstream]).toEqual([false, true, undefined]);
    expect(result.timingFault.message).toMatch(/fails timing at 999.5 MHz: it reaches \d+/);
    expect(result.timingFault.lines).toEqual([expect.stringContaining('FAIL at 999.50 MHz')]);
  });

  test('say when there is no Fmax', async () => {
    const { figures, notes, timingFault } = await implement(await designOf('.i 1\n.o 1\n0 a a 1\n1 a a 0\n'), SMALL);
    expect([figures.fmaxMHz, timingFault]).toEqual([undefined, undefined]);
    expect(notes.join()).toMatch(/no Fmax/);
  });

  test('wrap a module with too many ports, and count the wrapper apart', async () => {
    const verilog = `module wide (input clk, input [11:0] x, output reg [0:9] y);
      always @(posedge clk) y <= y ^ x[9:0] & x[11:2]; endmodule`;
    const wrapped = await implementVerilog({ verilog, target: 'ice40' }, SMALL);
    const free = await implementVerilog({ verilog, target: 'ice40' }, { part: 'lp384', package: 'cm36' });
    expect([wrapped.pins, free.pins]).toEqual(['wrapped', 'out-of-context']);
    expect(wrapped.wrapper.figures).toEqual({ luts: 10, ffs: 22, logicCells: 22 });
    expect(wrapped.figures).toMatchObject({ luts: 10, ffs: 10, logicCells: free.figures.logicCells });
  });

  test('say that a design does not fit, and leave no earlier bitstream', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'design.bin'), 'old');
    const verilog = `module long (input clk, x, output y);
      reg [499:0] r; always @(posedge clk) r <= {r, x}; assign y = r[499]; endmodule`;
    const { fault } = await implementVerilog({ verilog, target: 'ice40' }, { ...SMALL, folder }).catch(
      (error) => error,
    );
    expect(fault.kind).toBe('does-not-fit');
    expect(fault.lines[0]).toMatch(/ICESTORM_LC: +50\d\/ +384/);
    expect(existsSync(join(folder, 'design.bin'))).toBe(false);
  });

  test('name the port that a constraint file leaves out', async () => {
    const constraints = join(scratchFolder(), 'few.pcf');
    writeFileSync(constraints, 'set_io clk 21\n');
    await expect(implement(design, { part: 'hx1k', constraints })).rejects.toThrow(/IO '\w+' is unconstrained/);
  });

  test('never get a netlist that fails its proof', async () => {
    const inverted = readMachine(KISS.replace('1 c b 1', '1 c b 0'), 'seq.kiss2').machine;
    const folder = join(scratchFolder(), 'out');
    const { fault } = await implement({ ...design, machine: inverted }, { folder }).catch((error) => error);
    expect([fault.kind, existsSync(folder)]).toEqual(['not-proved', false]);
  });
});
