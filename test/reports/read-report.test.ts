import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mergeReports, readReport } from '../../core/reports/read-report.ts';
import { lacks, lacksShared, ROOT, run, scratchFolder, SHARED } from '../support/oracles.ts';

const sample = (name) =>
  readFileSync(join(ROOT, `test/main/toolchains/stand-ins/${name}.txt`), 'utf8')
    .replaceAll('@SLACK', '-1.000')
    .replaceAll('@PERIOD', ' 4.000');

function outcome(source) {
  try {
    return readReport(source, 'r');
  } catch (error) {
    return error.diagnostics[0].code;
  }
}

function savedForms(text) {
  const windows = `Pfad: Müller\n${text}`.replaceAll('\n', '\r\n');
  const wide = Buffer.from(`\ufeff${windows}`, 'utf16le');
  return [text, Buffer.from(`\ufeff${text}`), Buffer.from(windows, 'latin1'), wide, Buffer.from(wide).swap16()];
}

/** Wherever a report is cut, it is refused or still gives every figure. */
function expectNoPartialReading(text, cuts = 150) {
  const whole = readReport(text, 'r');
  const ends = Array.from({ length: cuts }, (_, i) => Math.floor((text.length * i) / cuts));
  for (const end of ends.flatMap((end) => [end, text.lastIndexOf('\n', end) + 1])) {
    const found = outcome(text.slice(0, end));
    if (typeof found === 'string') expect(found).toMatch(/^report-(cut-off|unknown)$/);
    else expect(found, `cut at ${end}`).toEqual(whole);
  }
}

describe.skipIf(lacksShared())('real reports', () => {
  test.each([
    ['vivado/artix7_utilization_placed.rpt', { luts: 1009, ffs: 920, logicCells: 1009, brams: 0 }],
    ['vivado/artix7_timing_summary_routed.rpt', { slackNs: -3.463, fmaxMHz: 118.16 }],
    ['vivado/kintex_usp_utilization_placed.rpt', { luts: 999, ffs: 920, logicCells: 999, brams: 0 }],
    ['vivado/kintex_usp_timing_summary_routed.rpt', { slackNs: 0.184, fmaxMHz: 207.64 }],
    ['quartus/cyclone4.fit.rpt', { luts: 1584, ffs: 649, logicCells: 1632, brams: 2 }],
    ['quartus/cyclone4.sta.rpt', { fmaxMHz: 159.95, slackNs: -0.538 }],
    ['quartus/cyclone10_pro.sta.rpt', { fmaxMHz: 131.58, slackNs: -1.886 }],
    ['quartus/max10.fit.summary', { luts: 95, ffs: 59, logicCells: 95, brams: 0 }],
  ])('%s', { timeout: 30_000 }, (name, figures) => {
    const text = readFileSync(join(SHARED, 'vendor-reports', name), 'utf8');
    for (const form of savedForms(text)) expect(outcome(form)).toEqual(figures);
    expect(outcome(text.trimEnd())).toEqual(figures);
    expect(outcome(text.slice(0, text.length / 2))).toBe('report-cut-off');
    expectNoPartialReading(text, text.length > 20_000 ? 30 : 150);
  });
});

test.each([
  ['vivado-utilization', { luts: 7, ffs: 17, logicCells: 9, brams: 3 }],
  ['vivado-timing', { fmaxMHz: 200, slackNs: -1 }],
  ['quartus-fit', { luts: 7, ffs: 17, logicCells: 1009, brams: 0 }],
  ['quartus-sta', { fmaxMHz: 250, slackNs: -1 }],
])('a small %s report', (name, figures) => {
  for (const form of savedForms(sample(name))) expect(outcome(form)).toEqual(figures);
});

test('a design without timed paths has no slack, not a slack of 0', () => {
  expect(outcome(sample('vivado-timing').replaceAll('-1.000', '    NA'))).toEqual({});
});

const NEWER_STAT = '=== top ===\n\n        9 wires\n        5 cells\n        3   SB_DFFE\n        2   SB_LUT4\n\n';

test("the newer layout of Yosys's statistics", () => {
  expect(outcome(NEWER_STAT)).toEqual({ luts: 2, ffs: 3, brams: 0 });
  expectNoPartialReading(NEWER_STAT);
});

test.each([
  ['', 'report-cut-off'],
  ['.i 1\n.o 1\n', 'report-unknown'],
  ['{"name": "x"}', 'report-unknown'],
  [sample('quartus-fit').replace('Successful', 'Failed'), 'report-of-failure'],
  ['Info: Packing constants..\nERROR: Unable to place cell\n', 'report-of-failure'],
  [NEWER_STAT.replace('SB_LUT4', '$_AND_'), 'report-unmapped'],
  [NEWER_STAT + NEWER_STAT, 'report-no-total'],
])('a report without sound figures is refused: %#', (text, code) => expect(outcome(text)).toBe(code));

test('the message is placed where the report ends', () => {
  const text = sample('vivado-utilization').split('\n').slice(0, 14).join('\n');
  expect(() => readReport(text, 'u.rpt')).toThrow(/^u\.rpt:14:68: error: the report is cut off.*"2\. Memory"/);
});

test('placed figures beat earlier ones, and a disagreement is named', () => {
  const merge = (...sources) => mergeReports(sources.map((source, i) => ({ source, file: `r${i}` })));
  expect(merge(sample('quartus-fit'), NEWER_STAT)).toMatchObject({ figures: { luts: 7 }, warnings: [] });
  expect(merge(sample('quartus-sta'), sample('vivado-timing')).warnings).toMatchObject([
    { file: 'r1', message: 'fmaxMHz is 200 here, which is taken, but 250 in r0' },
  ]);
});

test('the command merges its files into one object, or fails as a whole', { timeout: 30_000 }, () => {
  const cwd = scratchFolder();
  const files = { a: sample('quartus-fit'), b: sample('quartus-sta'), c: sample('quartus-fit').slice(0, 400) };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const command = (...words) =>
    run(process.execPath, [join(ROOT, 'main/cli/bin.ts'), 'read-report', ...words], { cwd });
  expect(JSON.parse(command('a', 'b', '--json').stdout)).toEqual({ ...outcome(files.a), ...outcome(files.b) });
  expect(command('a').stdout).toMatch(/^Logic cells +1009$/m);
  const failed = command('b', 'c', '--json');
  expect([failed.status, JSON.parse(failed.stdout)]).toMatchObject([1, { file: 'c', ok: false }]);
});

test.skipIf(lacks('yosys', 'nextpnr-ice40'))('what Yosys and nextpnr really write', { timeout: 60_000 }, () => {
  const cwd = scratchFolder();
  const shifter =
    'module c(input clk, output reg [3:0] q); always @(posedge clk) q <= {q[2:0], q[3] ~^ q[2]}; endmodule';
  writeFileSync(join(cwd, 'c.v'), shifter);
  const script = 'synth_ice40 -json c.json; tee -o stat.txt stat; tee -o stat.json stat -json';
  run('yosys', ['-l', 'yosys.log', '-p', script, 'c.v'], { cwd });
  const flags = '--hx1k --package tq144 --json c.json --freq 900 --report report.json --log nextpnr.log';
  run('nextpnr-ice40', flags.split(' '), { cwd });
  const read = (name) => readFileSync(join(cwd, name), 'utf8');

  for (const name of ['yosys.log', 'stat.txt', 'stat.json'])
    expect(outcome(read(name))).toEqual({ luts: 1, ffs: 4, brams: 0 });
  const { utilization, fmax } = JSON.parse(read('report.json'));
  const routed = {
    logicCells: utilization.ICESTORM_LC.used,
    fmaxMHz: expect.closeTo(Object.values(fmax)[0].achieved, 1),
    slackNs: expect.closeTo(1000 / 900 - 1000 / Object.values(fmax)[0].achieved, 2),
  };
  expect(outcome(read('report.json'))).toMatchObject(routed);
  expect(outcome(read('nextpnr.log'))).toMatchObject({ luts: 1, ffs: 4, ...routed });
  for (const name of ['yosys.log', 'stat.txt', 'stat.json', 'nextpnr.log', 'report.json'])
    expectNoPartialReading(read(name), 60);
});
