import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readMachine, verifyBlif, writeMachine } from '../../core/index.ts';
import { Random } from '../../core/logic/random.ts';
import { readAnyMachine } from '../../main/import/read-any.ts';
import { readVerilog } from '../../main/import/verilog.ts';
import { findBuiltIn, runBuiltIn } from '../../main/toolchains/runners.ts';
import { yosysOn } from '../../main/toolchains/yosys.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';
import { build, codes, refusal, runSideBySide, stateNames } from './support.ts';

const ASYNC = `module dut(output reg [0:1] y, input ck, input [4:3] a, input arst_b, input en, output abort);
  localparam LIMIT = 2, IDLE = 1, RUN = 2, DONE = 4;
  reg [2:0] state, next;
  wire rst = ~arst_b;
  always @* case (state)
    IDLE: next = a == LIMIT ? RUN : IDLE;
    RUN: next = a[3] ? DONE : RUN;
    DONE: next = IDLE;
    default: next = 3'bx;
  endcase
  always @(posedge ck or posedge rst)
    if (rst) begin state <= IDLE; y <= 2'b01; end
    else if (en) begin state <= next; y <= {state == RUN, state == IDLE}; end
  assign abort = state == DONE && a[4];
endmodule`;

const counter = (head, body) => `module dut(input clk, input rst, input go, output y);\n${head}\n${body}\nendmodule`;
const COUNT = 'always @(posedge clk) if (rst) n <= 1; else n <= n + go;';
const PLAIN = ['c', 'r', 1, -1];

/** Each with its ports, the reset pin that it should get, and its warnings. */
const MODULES = {
  'an asynchronous reset, an enable and registered outputs': [ASYNC, [-2, 'c', 2, 'n', 1, -1], 'arst_b async low', []],
  'a synchronous reset': [counter('reg [1:0] n;', `${COUNT} assign y = n == 3;`), PLAIN, 'rst sync high', []],
  'a reset known only by what it does': [
    'module dut(input clk, input run, input go, output y); reg n; always @(posedge clk) n <= run & (n ^ go); assign y = n; endmodule',
    ['c', 'n', 1, -1],
    'run sync low',
    [],
  ],
  'an output gated by the reset': [
    counter('reg [1:0] n;', `${COUNT} assign y = n[0] & !rst;`),
    PLAIN,
    '',
    ['import-reset-as-input'],
  ],
  'a start other than the reset state': [
    counter('reg [1:0] n = 3;', `${COUNT} assign y = n[1];`),
    PLAIN,
    '',
    ['import-reset-as-input'],
  ],
  'an output register without a reset': [
    counter('reg [1:0] n; reg q;', `${COUNT} always @(posedge clk) q <= n == 1; assign y = q;`),
    PLAIN,
    '',
    ['import-reset-as-input', 'import-power-up'],
  ],
  'no reset': [
    'module dut(input clk, go, output dut); reg [1:0] n = 2; always @(posedge clk) n <= n + go; assign dut = &n; endmodule',
    ['c', 1, -1],
    '',
    [],
  ],
  'an output that is x': [
    counter('reg [1:0] n;', `${COUNT} assign y = n == 0 ? 1'bx : n[0];`),
    PLAIN,
    'rst sync high',
    ['import-free-output'],
  ],
};

const REFUSED = {
  'a wide counter': [
    'reg [31:0] n; reg t;',
    `${COUNT} always @(posedge clk) t <= !rst & !t; assign y = n[31] & t;`,
    'import-datapath',
    "'n'",
    2,
  ],
  'a latch': ['reg held; reg n;', `${COUNT} always @* if (go) held = n; assign y = held;`, 'import-latch', "'held'", 2],
  'two clocks': [
    'reg n; reg m = 0;',
    `${COUNT} always @(posedge go) m <= n; assign y = m;`,
    'import-clock',
    'second clock',
    2,
  ],
  'a gated clock': [
    'reg m = 0; wire g = clk & go;',
    'always @(posedge g) m <= !m; assign y = m;',
    'import-clock',
    "'g'",
    2,
  ],
  'a falling edge': [
    'reg m = 0;',
    'always @(negedge clk) m <= go; assign y = m;',
    'import-clock',
    "'m' uses the falling",
    2,
  ],
  'a clock as data': ['reg n;', `${COUNT} assign y = n & clk;`, 'import-clock', "'clk'", 1],
  'a memory': [
    'reg ram [0:3]; reg [1:0] n;',
    `${COUNT} always @(posedge clk) ram[n] <= go; assign y = ram[n];`,
    'import-memory',
    "'ram'",
    3,
  ],
  'an undefined start': ['reg t;', 'always @(posedge clk) t <= t ^ go; assign y = t;', 'import-undefined', "'t'", 2],
  'a next state that is x': [
    'reg t;',
    "always @(posedge clk) t <= rst ? 0 : go ? 1'bx : 1; assign y = t;",
    'import-undefined',
    "'t'",
    2,
  ],
  'a reset to x': [
    'reg t;',
    "always @(posedge clk, posedge rst) if (rst) t <= 1'bx; else t <= go; assign y = t;",
    'import-undefined',
    "'t'",
    2,
  ],
  'a partial asynchronous reset': [
    'reg t, u = 0;',
    'always @(posedge clk, posedge rst) if (rst) t <= 0; else begin t <= go; u <= t; end assign y = u;',
    'import-reset',
    "'u'",
    2,
  ],
  'an output of the asynchronous reset': [
    'reg t;',
    'always @(posedge clk, posedge rst) if (rst) t <= 0; else t <= go; assign y = t | rst;',
    'import-reset',
    "'y'",
    1,
  ],
  'a tri-state output': ['reg n;', `${COUNT} assign y = n ? go : 1'bz;`, 'import-tristate', "'y'", 1],
  'two drivers': ['reg n;', `${COUNT} assign y = n & go; assign y = n | go;`, 'import-drivers', "'y'", 1],
  'a driver beside a constant': [
    'reg n;',
    `${COUNT} assign y = n & go; assign y = 0;`,
    'import-drivers',
    'more than one',
    3,
  ],
  'a loop': ['reg n; wire w = (w & go) | n;', `${COUNT} assign y = w;`, 'import-loop', 'depends on itself', 2],
  'a syntax error': ['reg n;', 'assign y = ;', 'import-syntax', 'syntax error', 3],
};

describe.skipIf(lacks('yosys', 'iverilog'))('Verilog', { timeout: 60_000 }, () => {
  test.each(Object.keys(MODULES))('%s: the replacement runs like the original', async (title) => {
    const [text, ports, pin, warnings] = MODULES[title];
    const reading = await readAnyMachine(text, 'some file.v');
    expect(Object.values(reading.machine.pinout.reset ?? {}).join(' ')).toBe(pin);
    expect(codes(reading)).toEqual(warnings);
    const stored = readMachine(writeMachine(reading.machine, 'fsm'), 'a.fsm').machine;
    expect(stored.pinout).toEqual(reading.machine.pinout);
    const built = await build(stored);
    for (const form of ['new.v', 'new.rtl.v']) {
      runSideBySide(built, text, ports, form);
      built.tool('iverilog', '-o', 'bench.vvp', form, 'new_tb.v');
      expect(built.tool('vvp', '-n', 'bench.vvp')).toContain('PASS');
    }
    expect(verifyBlif(reading.machine, built.read('new.blif'), 'new.blif').proven).toBe(true);
  });

  test('names, order and reset style are kept, and options override the style', async () => {
    const { machine } = await readAnyMachine(ASYNC, 'a.v');
    expect(new Set(stateNames(machine).map((name) => name.split('_')[0]))).toEqual(new Set(['IDLE', 'RUN', 'DONE']));
    const kept = await build(machine);
    expect(kept.read('new.v').match(/(?<=put wire ).*?(?=,?\n)/g)).toEqual([
      '[0:1] y',
      'ck',
      '[4:3] a',
      'arst_b',
      'en',
      'abort',
    ]);
    expect(kept.read('new.blif')).toContain('.model dut\n.inputs ck a[4] a[3] arst_b en\n');
    const changed = await build(machine, { reset: 'sync', enable: true });
    expect(changed.read('new.v')).toMatch(/posedge ck\) begin\s+if \(!arst_b\)[^]*if \(en_1\)/);
  });

  test('enums name the states, and includes and --top are followed', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'my types.svh'), 'typedef enum logic [1:0] {OFF, WARM, ON} mode_t;');
    const text = `\`include "my types.svh"
      module other(input a, output b); assign b = a; endmodule
      module lamp(input logic clk, rst, output logic lit);
        mode_t mode;
        always_ff @(posedge clk) if (rst) mode <= OFF; else if (mode == OFF) mode <= WARM; else mode <= ON;
        assign lit = mode == ON;
      endmodule`;
    const file = join(folder, 'a.sv');
    expect(await refusal(text, file)).toMatchObject({
      code: 'import-top',
      line: 3,
      message: expect.stringMatching(/'lamp', 'other'/),
    });
    expect((await refusal(text, file, { top: 'lamp; ls' })).code).toBe('import-top');
    expect(stateNames((await readAnyMachine(text, file, { top: 'lamp' })).machine)).toEqual(['OFF', 'WARM', 'ON']);
  });

  test.skipIf(!findBuiltIn('yosys'))('the built-in Yosys finds the same machine', async () => {
    const text = `${ASYNC} module other(input a, output b); assign b = a; endmodule`;
    const { machine } = await readVerilog(text, { file: 'a.v', top: 'dut', yosys: yosysOn(runBuiltIn) });
    const installed = (await readAnyMachine(text, 'a.v', { top: 'dut' })).machine;
    expect([machine.pinout, stateNames(machine).sort()]).toEqual([installed.pinout, stateNames(installed).sort()]);
    runSideBySide(await build(machine), ASYNC, [-2, 'c', 2, 'n', 1, -1]);
  });

  test('independent outputs add rows, and do not multiply them', async () => {
    const text = `module dut(input clk, input [23:0] a, output [23:0] y);
      reg t = 0; always @(posedge clk) t <= !t; assign y = t ? a : 0; endmodule`;
    expect((await readAnyMachine(text, 'a.v')).machine.transitions.length).toBe(50);
  });

  test.each([1, 2, 3])('random logic %i with submodules runs like the original', async (seed) => {
    const random = new Random(seed);
    const term = (depth) =>
      depth === 0
        ? random.pick(['s', 'a', 's[0]', 'a[2]', "3'd5"])
        : `(${term(depth - 1)} ${random.pick('+-^^|&<')} ${term(depth - 1)})`;
    const text = `module dut(input clk, rst, input [2:0] a, output [1:0] y);
      wire [2:0] s; store u(clk, rst, 3'(s + a[1:0] + ${term(2)}), s); assign y = s ^ ${term(2)}; endmodule
      module store(input c, r, input [2:0] d, output reg [2:0] q); always @(posedge c) q <= r ? 3'd6 : d; endmodule`;
    runSideBySide(await build((await readAnyMachine(text, 'a.sv')).machine), text, ['c', 'r', 3, -2]);
  });

  test.each(Object.keys(REFUSED))('%s is refused', async (title) => {
    const [head, body, code, words, line] = REFUSED[title];
    expect(await refusal(counter(head, body), 'a.v')).toMatchObject({
      code,
      line,
      message: expect.stringContaining(words),
    });
  });

  test.each([
    ['input [15:0] a, b, output reg [15:0] p', 'always @(posedge clk) p <= rst ? 0 : a * b;', 'import-datapath'],
    ['input [31:0] a, output reg [31:0] p', 'always @(posedge clk) p <= rst ? 0 : p + a;', 'import-datapath'],
    ['inout p, output reg q', 'always @(posedge clk) q <= p;', 'import-inout'],
  ])('the port in %s is named', async (ports, body, code) => {
    const found = await refusal(`module dut(input clk, rst, ${ports}); ${body} endmodule`, 'a.v');
    expect(found).toMatchObject({ code, message: expect.stringContaining("'p'") });
  });

  test("Yosys's BLIF and the KISS2 of fsm_export are read", async () => {
    const cwd = scratchFolder();
    const text = counter(
      'reg [1:0] s;',
      'always @(posedge clk) if (rst) s <= 1; else case (s) 1: if (go) s <= 2; 2: s <= 0; 0: s <= 1; endcase assign y = s == 2;',
    );
    writeFileSync(join(cwd, 'a.v'), text);
    const exported = 'opt -nosdff -nodffe; fsm -nomap -norecode; fsm_export -o a.kiss2; fsm_export -origenc -o b.kiss2';
    for (const script of ['synth -nofsm; dffunmap; write_blif a.blif', `proc; ${exported}`])
      expect(run('yosys', ['-q', '-p', `read_verilog a.v; ${script}`], { cwd }).status).toBe(0);
    const read = (name) => readMachine(readFileSync(join(cwd, name)), name);
    runSideBySide(await build(read('a.blif').machine), text, PLAIN);
    for (const name of ['a.kiss2', 'b.kiss2']) {
      expect([read(name).machine.states.length, read(name).warnings]).toEqual([3, []]);
      expect((await build(read(name).machine)).design.states).toBe(3);
    }
  });
});
