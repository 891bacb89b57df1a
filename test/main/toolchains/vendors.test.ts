import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OptionError, readMachine, synthesize } from '../../../core/index.ts';
import { WINDOWS } from '../../../main/platform.ts';
import { exportProject, implement, implementVerilog } from '../../../main/toolchains/implement.ts';
import { tclWord } from '../../../main/toolchains/tcl.ts';
import { lacks, run, scratchFolder } from '../../support/oracles.ts';

const ODD = 'a $b [c] {d é日';
const TABLE = '.i 2\n.o 1\n0- a a 0\n1- a b 0\n-0 b c 0\n-1 b a 1\n00 c a 0\n01 c c 0\n1- c b 1\n';
const PORTS = ['clk', 'rst', 'x[0]', 'x[1]', 'y[0]'];
const PINS = {
  ecp5: (port, i) => `LOCATE COMP "${port}" SITE "A${i}";`,
  xc7: (port, i) => `set_property PACKAGE_PIN A${i} [get_ports {${port}}]`,
  cyclone: (port, i) => `set_location_assignment PIN_A${i} -to ${port}`,
};
const pinsFor = (target, ports = PORTS) => `${ports.map(PINS[target]).join('\r\n')}\r\n`;

const designs = {};
const designFor = (target) =>
  (designs[target] ??= synthesize(readMachine(TABLE, 'm.kiss2').machine, { target, effort: 'low' }));

/** The stand-ins, the working folder and the pin file, all under an awkward name. */
function setUp({ fault, pins, ...request } = {}) {
  const root = join(scratchFolder(), ODD);
  const toolPath = join(root, 'tools');
  cpSync(join(import.meta.dirname, 'stand-ins'), toolPath, { recursive: true });
  if (fault) writeFileSync(join(toolPath, 'fault'), fault);
  const constraints = pins && join(root, `${ODD} pins`);
  if (pins) writeFileSync(constraints, pins);
  return { toolPath, constraints, folder: join(root, 'run'), ...request };
}
const runFlow = async (target, request) => implement(await designFor(target), setUp(request));
const faultOf = (result) => result.then(expect.unreachable, (error) => error.fault ?? error);

describe.skipIf(WINDOWS || lacks('tclsh', 'yosys'))('against stand-ins', { timeout: 60_000 }, () => {
  describe.each([
    ['ecp5', 'design.bit', /FAIL at 300/],
    ['xc7', 'design.bit', /38-282/],
    ['cyclone', 'design.sof', /332148/],
  ])('%s', (target, bitstream, late) => {
    test('without pins there are figures and no bitstream', async () => {
      const result = await runFlow(target);
      expect(result).toMatchObject({
        pins: 'out-of-context',
        reproved: true,
        figures: { fmaxMHz: 250, slackNs: 16 },
      });
      expect(Object.keys(result.figures).sort().join(' ')).toBe('brams ffs fmaxMHz logicCells luts slackNs');
      expect([result.bitstream, result.timingFault]).toEqual([undefined, undefined]);
      const { luts, ffs } = (await designFor(target)).cost;
      if (target === 'ecp5') expect(result.figures).toMatchObject({ luts, ffs });
      if (target === 'xc7') expect(result.log).not.toContain('ran opt_design');
      if (target === 'cyclone') expect(result.log).toMatch(/WYSIWYG_REMAP OFF[^]*without a pin: clk\./);
    });

    test('the textbook version, with pins, gives a bitstream; failed timing keeps its figures', async () => {
      const result = await runFlow(target, { version: 'textbook', pins: pinsFor(target), clockMhz: 300 });
      expect([result.bitstream.endsWith(bitstream), existsSync(result.bitstream)]).toEqual([true, true]);
      expect(result.timingFault).toMatchObject({ kind: 'timing', lines: [expect.stringMatching(late)] });
      expect(result.figures.fmaxMHz).toBe(250);
      if (target === 'xc7') expect(result.log).toContain('ran opt_design');
    });

    test.each([
      ...(target === 'ecp5' ? [] : [['licence', 'licence', /license/i]]),
      ['full', 'does-not-fit', /no BELs|over-utilized|contains only/],
      ['cut', 'cut-off-report', /./],
    ])('the fault "%s" has its own message', async (fault, kind, line) => {
      const found = await faultOf(runFlow(target, { fault, version: 'textbook' }));
      expect([found.kind, found.lines[0]]).toEqual([kind, expect.stringMatching(line)]);
    });

    test('a dollar in a name stays text', async () => {
      const verilog =
        'module a$b (input c$k, input d$e, output reg q$r);\nalways @(posedge c$k) q$r <= q$r ^ d$e;\nendmodule\n';
      const { figures } = await implementVerilog({ verilog, top: 'a$b', clock: 'c$k', target }, setUp());
      expect(figures.fmaxMHz).toBe(250);
    });

    test('an exported project runs elsewhere', async () => {
      const { toolPath, folder, constraints } = setUp({ pins: pinsFor(target) });
      mkdirSync(folder);
      for (const { name, text } of exportProject(await designFor(target), { constraints, name: ODD }))
        writeFileSync(join(folder, name), text);
      const env = { ...process.env, PATH: toolPath + delimiter + process.env.PATH };
      expect(run('sh', [join(folder, 'run.sh')], { env })).toMatchObject({ status: 0 });
      expect(existsSync(join(folder, bitstream))).toBe(true);
    });
  });

  test.each([
    ['ecp5', 'LFE5UM5G-85F-8', '--um5g-85k --package CABGA381 --speed 8'],
    ['cyclone', '10M50DAF484C7G', 'FAMILY MAX 10'],
    ['cyclone', '10cl025yu256i7g', 'FAMILY Cyclone 10 LP'],
    ['cyclone', 'EP4CGX15BF14C6', 'FAMILY Cyclone IV GX'],
  ])('%s takes the part %s', async (target, part, logged) => {
    expect((await runFlow(target, { part })).log).toContain(logged);
  });

  test("Quartus takes a board's QSF without the board project's own settings", async () => {
    const board = [
      'DEVICE EP4CE22F17C6',
      'TOP_LEVEL_ENTITY board',
      'VERILOG_FILE board.v',
      'RESERVE_ALL_UNUSED_PINS "AS INPUT"',
    ]
      .map((setting) => `set_global_assignment -name ${setting}\n`)
      .join('');
    const pins = board + pinsFor('cyclone');
    const { log } = await runFlow('cyclone', { pins, version: 'textbook' });
    expect(log).toMatch(/RESERVE_ALL_UNUSED_PINS AS INPUT[^]*pin for x\[1\]/);
    expect(log).not.toContain('board');
    const other = await faultOf(runFlow('cyclone', { pins, version: 'textbook', part: '10M50DAF484C7G' }));
    expect(other.lines.join()).toContain('the pin file is for EP4CE22F17C6');
  });

  test('Quartus makes no bitstream with a port on a pin of its own choice', async () => {
    const request = setUp({ pins: pinsFor('cyclone', ['clk']), version: 'textbook' });
    const fault = await faultOf(implement(await designFor('cyclone'), request));
    expect(fault.lines.join()).toContain('leaves some ports without a pin');
    expect(existsSync(join(request.folder, 'design.sof'))).toBe(false);
  });

  test('any text is one Tcl word', () => {
    const unit = fc.constantFrom(...'a $[]{}"\\;#\n-é日');
    const texts = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 300 });
    const input = texts
      .map((text) => `puts [binary encode hex [encoding convertto utf-8 ${tclWord(text)}]]\n`)
      .join('');
    expect(run('tclsh', [], { input }).stdout).toBe(
      texts.map((text) => `${Buffer.from(text).toString('hex')}\n`).join(''),
    );
  });
});

test.each([
  ['ecp5', { part: 'LFE5UM-12F' }],
  ['ecp5', { package: 'ct256' }],
  ['xc7', { part: 'xc7a35t' }],
  ['cyclone', { part: '5CSEMA5F31C6' }],
])('%s refuses %j', async (target, request) => {
  const design = await designFor(target);
  expect(() => exportProject(design, request)).toThrow(OptionError);
});
