import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { verifyBlif } from '../../core/circuit/verify.ts';
import { InputError } from '../../core/formats/diagnostic.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { writeBlif } from '../../core/hdl/blif.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';
import { plainCircuit } from '../support/plain-circuit.ts';
import { randomMachine } from '../support/random-machine.ts';

const machineOf = (text) => readMachine(text, 'spec.kiss2').machine;
/** The output is the input of the cycle before. */
const DELAY = machineOf('.i 1\n.o 1\n0 low low 0\n1 low high 0\n0 high low 1\n1 high high 1\n');
const PORTS = '.model delay\n.inputs x\n.outputs y\n';
const verify = (text, options?) => verifyBlif(DELAY, text, 'c.blif', options);

describe('verifyBlif', () => {
  test.each([
    ['a plain latch', `${PORTS}.latch x y 0\n.end\n`],
    ['a named clock', '.inputs tick x[0]\n.outputs y[0]\n.names tick c\n1 1\n.latch x[0] y[0] re c 0\n'],
    ['an unread clock', '.inputs clk x\n.outputs y\n.latch x y re NIL 0\n'],
    ['a declared clock', `${PORTS}.clock c\n.latch x y re c 0\n`],
    ['off-sets, in any order', `${PORTS}.names q y\n1 0\n.latch d q 1\n.names x d\n1 0\n`],
    ['constants', `${PORTS}.names no\n.names off\n0\n.names on\n1\n.names no off on x d\n0011 1\n.latch d y 0\n`],
    ['continued lines', '# a comment \\\r\n.inputs \\\r\n x\r\n.outputs y # it\r\n.latch x \\\r\n\ty 0'],
    ['a wide gate', `${PORTS}.names ${'x '.repeat(70)}d\n${'1-'.repeat(35)} 1\n.latch d y 0\n`],
    ['annotations and more models', `${PORTS}.latch x q 0\n.attr a b\n.conn q y\n.end\n.model b\n.subckt c\n`],
    ['an enable', `${PORTS}.inputs en\n.names en x y d\n11- 1\n0-1 1\n.latch d y 0\n`],
    ['a reset', `${PORTS}.inputs rst\n.names rst x d\n01 1\n.latch d y\n`],
    ['a low reset', `${PORTS}.inputs rst_n\n.names rst_n x d\n11 1\n.latch d y 1\n`],
    ['an extra output', `${PORTS}.outputs x\n.latch x y 0\n`],
    ['an unknown value that does not matter', `${PORTS}.latch x q 0\n.latch u u 3\n.names q u y\n10 1\n11 1\n`],
    ['UTF-16', Buffer.from(`\ufeff${PORTS}.latch x y 0\n`, 'utf16le')],
  ])('reads %s', (_, text) => {
    expect(verify(text).proven).toBe(true);
  });

  test('follows a long chain of gates', () => {
    const chain = Array.from({ length: 30000 }, (_, i) => `.names n${i} n${i + 1}\n0 1\n`).join('');
    expect(verify(`${PORTS}.latch x n0 0\n${chain}.conn n30000 y\n`).proven).toBe(true);
  });

  test('gives the shortest failing sequence', () => {
    const expected = { proven: false, inputs: ['1', '0'], states: ['low', 'high'], output: 'y[0]', wanted: 1 };
    expect(verify(`${PORTS}.names y\n`)).toMatchObject(expected);
  });

  test.each(['', ' 2', ' 3', ' re NIL'])('does not take the unknown initial value "%s" as 0', (init) => {
    const notes = ['latches without an initial value (1) may start at either value'];
    expect(verify(`${PORTS}.latch x y${init}\n`)).toMatchObject({ proven: false, inputs: ['0'], notes });
  });

  test('demands that reset works from any contents, under any inputs, at the given level', () => {
    const withReset = (cover) => `${PORTS}.inputs rst\n.names rst x y d\n${cover}\n.latch d y 0\n`;
    expect(verify(withReset('01- 1\n1-1 1')).proven).toBe(false);
    expect(verify(withReset('-1- 1')).proven).toBe(false);
    expect(verify(withReset('11- 1')).proven).toBe(false);
    expect(verify(withReset('11- 1'), { resetLevel: 'low' }).proven).toBe(true);
  });

  test('gives no verdict on a counter that goes wrong only after 2^20 cycles', () => {
    const stage = (i) =>
      `.latch d${i} q${i} 0\n.names c${i} q${i} d${i}\n10 1\n01 1\n.names c${i} q${i} c${i + 1}\n11 1\n`;
    const counter = (bits) =>
      `${PORTS}.names c0\n1\n${Array.from({ length: bits }, (_, i) => stage(i)).join('')}.conn c${bits} y\n`;
    const silent = machineOf('.i 1\n.o 1\n- a a 0\n');
    expect(verifyBlif(silent, counter(8), 'c.blif').inputs).toHaveLength(256);
    expect(() => verifyBlif(silent, counter(20), 'c.blif')).toThrow('too hard to prove or refute');
  });

  test('heeds the latency', () => {
    const late = `${PORTS}.latch x q 0\n.latch q y 3\n`;
    expect([0, 1].map((latency) => verify(late, { latency }).proven)).toEqual([false, true]);
  });

  test('falls back to position, and says so', () => {
    expect(verify('.inputs en\n.outputs b\n.latch en b 0\n')).toMatchObject({
      proven: true,
      notes: ['input "x[0]" is matched by position to "en"', 'output "y[0]" is matched by position to "b"'],
    });
  });

  test.each([true, false])('finds inputs that our writer renames or that look like pins, enable: %s', (enable) => {
    const inputs = ['en', 'a#b', 'rst', 'clk'].map((name) => ({ name }));
    const machine = { ...randomMachine(3, { inputs: 4 }), inputs };
    const circuit = { ...plainCircuit(machine).circuit, clocking: { ...PLAIN_CLOCKING, enable } };
    expect(verifyBlif(machine, writeBlif(circuit, 'top'), 'c.blif').proven).toBe(true);
  });

  test.each([
    ['', '1:1: error: the file holds no circuit'],
    ['module top;', '1:1: error: "module" is outside any .names'],
    ['.i 1\n', '1:1: error: ".i" is not a BLIF directive'],
    [PORTS, '3:10: error: nothing drives "y"'],
    [`${PORTS}.names x \\\n  lost y\n11 1\n`, '5:3: error: nothing drives "lost"'],
    [`${PORTS}.names y\n.latch x y 0\n`, '5:10: error: "y" is already driven on line 4'],
    [`${PORTS}.names x\n`, '4:8: error: "x" is already driven on line 2'],
    [`${PORTS}.names a y\n1 1\n.names y a\n1 1\n`, '6:8: error: "y" depends on itself'],
    [`${PORTS}.names x y\n11 1\n`, '5:1: error: this row does not fit'],
    [`${PORTS}.names x x y\n1x 1\n`, '5:2: error: "x" is not an input value'],
    [`${PORTS}.names x y\n1 -\n`, '5:3: error: "-" is not an output value'],
    [`${PORTS}.names x y\n1 1\n0 0\n`, '6:3: error: the rows of "y" mix'],
    [`${PORTS}.subckt $_DFF_P_ D=x Q=y\n`, '4:1: error: ".subckt $_DFF_P_" is not supported'],
    [`${PORTS}.latch x\n`, '4:1: error: a latch has 2 to 5 fields'],
    [`${PORTS}.latch x y 4\n`, '4:12: error: "4" is not an initial value'],
    [`${PORTS}.latch x y fe c 0\n`, '4:12: error: the latch "y" uses the falling edge'],
    [`${PORTS}.latch x y ah c\n`, '4:12: error: the latch "y" is level-sensitive'],
    [`${PORTS}.latch x y re y 0\n`, '4:15: error: the clock "y" is not an input'],
    [`${PORTS}.inputs a b\n.latch x q re a\n.latch q y re b\n`, '6:15: error: "b" is a second clock'],
    [`${PORTS}.inputs clk\n.latch clk y 0\n`, '5:8: error: "clk" carries a clock into the logic'],
    [`${PORTS}.inputs mode\n.latch x y 0\n`, '4:9: error: the machine has no input "mode"'],
    ['.inputs x\n.outputs a b\n.names a\n.names b\n', '2:10: error: the circuit has no output "y[0]", and the machine'],
  ])('refuses %j', (text, message) => {
    expect(() => verify(text)).toThrow(InputError);
    expect(() => verify(text)).toThrow(`c.blif:${message}`);
  });

  test.skipIf(lacks('yosys'))('checks what Yosys makes of Verilog', () => {
    const folder = scratchFolder();
    const counter = machineOf('.i 2\n.o 1\n0- a a 0\n1- a b 0\n-0 b b 0\n-1 b c 0\n11 c a 1\n0- c c 0\n10 c c 0\n');
    const verdict = (wrap, reset, flow) => {
      const verilog = `module top(input clk, rst, input [1:0] x, output y);
        reg [1:0] n;
        assign y = n == 2 && x == 3;
        always @(posedge clk ${reset})
          if (rst) n <= 0; else if (y) n <= ${wrap}; else if (n == 0 && x[1] || n == 1 && x[0]) n <= n + 1;
        endmodule`;
      writeFileSync(join(folder, 'top.v'), verilog);
      const script = `read_verilog top.v; synth -flatten; async2sync; techmap; dffunmap; ${flow} write_blif top.blif`;
      expect(run('yosys', ['-q', '-p', script], { cwd: folder }).status).toBe(0);
      return verifyBlif(counter, readFileSync(join(folder, 'top.blif')), 'top.blif');
    };
    expect(verdict(0, '', '').proven).toBe(true);
    expect(verdict(0, 'or posedge rst', 'abc -lut 4;').proven).toBe(true);
    expect(verdict(1, '', '').inputs).toHaveLength(5);
  });
});
