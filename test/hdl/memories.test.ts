import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { targetCost } from '../../core/circuit/cost.ts';
import { CircuitRun } from '../../core/circuit/run.ts';
import { findTarget } from '../../core/circuit/targets.ts';
import { circuitHdl } from '../../core/hdl/circuit-hdl.ts';
import { memoryImages } from '../../core/hdl/memory-images.ts';
import { cellModels } from '../../scripts/cell-models.ts';
import { blocksCountedIn, countBlocksInto } from '../../scripts/inferred-blocks.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';
import { memoryCircuit, memoryStimulus } from '../support/random-memories.ts';

const SMALL = [
  { bits: 4, width: 5, dull: true },
  { bits: 3, width: 3, writable: true },
  { bits: 3, width: 2, writable: true, block: false },
  { bits: 6, width: 1 },
  { bits: 5, width: 2, block: false },
];

function inFolder(circuit, target) {
  const folder = scratchFolder();
  for (const { name, text } of circuitHdl(circuit, 'top', findTarget(target))) writeFileSync(join(folder, name), text);
  const tool = (command, ...args) => {
    const { status, stdout, stderr } = run(command, args, { cwd: folder });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  return { folder, tool };
}

/** Every file gives, in each cycle, the outputs that the circuit gives. */
function expectSameRuns(circuit, target) {
  const { folder, tool } = inFolder(circuit, target);
  const { enable, resetLevel } = circuit.clocking;
  const cycles = memoryStimulus(1, 300);
  const model = new CircuitRun(circuit);
  const wanted = cycles.map(({ inputs, ...controls }) => model.step(inputs, controls));
  const vectors = cycles.map((one) => `${+(one.reset === (resetLevel === 'high'))}${+one.enable}${one.inputs}`);
  const width = wanted[0].length;
  const printed = (text) => text.split('\n').filter((line) => new RegExp(`^[01xzXU]{${width}}$`).test(line));

  writeFileSync(
    join(folder, 'tb.v'),
    `module tb; reg clk = 0; reg [10:0] v = 11'b${vectors[0]}; wire [${width - 1}:0] y;
    top dut (.clk(clk), .rst(v[10]), ${enable ? '.en(v[9]),' : ''} .x(v[8:3]), .load(v[2]), .value(v[1:0]), .y(y[${width - 1}:1]), .busy(y[0]));
    initial begin ${vectors.map((v) => `v = 11'b${v}; #1 $display("%b", y); clk = 1; #1 clk = 0;`).join('\n')} end endmodule`,
  );
  const device = ['ice40', 'ecp5', 'xc7'].includes(target) ? [[`top.${target}.v`, 'cells.v']] : [];
  if (device.length > 0) writeFileSync(join(folder, 'cells.v'), cellModels(target));
  for (const files of [['top.v'], ...device]) {
    tool('iverilog', '-g2012', '-s', 'tb', '-o', 'sim', 'tb.v', ...files);
    expect(printed(tool('vvp', '-n', 'sim')), files[0]).toEqual(wanted);
  }

  writeFileSync(
    join(folder, 'tb.vhd'),
    `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
    entity tb is end; architecture bench of tb is
    signal clk : std_logic := '0'; signal v : std_logic_vector(10 downto 0) := "${vectors[0]}"; signal y : std_logic_vector(${width - 1} downto 0);
    begin dut : entity work.top port map (clk, v(10), ${enable ? 'v(9),' : ''} v(8 downto 3), y(${width - 1} downto 1), v(2), v(1 downto 0), y(0));
    process procedure cycle(given : std_logic_vector) is begin v <= given; wait for 1 ns; write(output, to_string(y) & LF);
    clk <= '1'; wait for 1 ns; clk <= '0'; end; begin ${vectors.map((v) => `cycle("${v}");`).join('\n')} wait; end process; end;`,
  );
  expect(printed(tool('ghdl', '-c', '--std=08', 'top.vhd', 'tb.vhd', '-r', 'tb'))).toEqual(wanted);
}

describe.skipIf(lacks('iverilog', 'ghdl', 'yosys', 'verilator'))('memories in HDL', () => {
  test.each([
    ['lut4', { enable: true }, [...SMALL, { bits: 13, width: 1, writable: true }]],
    ['lut6', { reset: 'async', resetLevel: 'low' }, SMALL],
    [
      'ice40',
      { enable: true },
      [...SMALL, { bits: 9, width: 9 }, { bits: 10, width: 3, writable: true }, { bits: 12, width: 3, dull: true }],
    ],
    ['ecp5', { resetLevel: 'low' }, [...SMALL, { bits: 5, width: 5, writable: true, block: false }]],
    [
      'xc7',
      { enable: true, resetLevel: 'low' },
      [...SMALL, { bits: 3, width: 40 }, { bits: 7, width: 2, writable: true, block: false }],
    ],
    ['cyclone', { reset: 'async', enable: true }, SMALL],
  ])('%s, %j: each file runs as the circuit does', (target, clocking, shapes) => {
    expectSameRuns(memoryCircuit(7, shapes, clocking), target);
  });

  test('Verilator has nothing to say, and the VHDL is VHDL-93', () => {
    const { tool } = inFolder(memoryCircuit(2, SMALL, { enable: true }), 'lut4');
    expect(tool('verilator', '--lint-only', '-Wall', 'top.v')).toBe('');
    expect(tool('ghdl', '-a', '--std=93', 'top.vhd')).toBe('');
  });

  test.each([
    ['ice40', 'synth_ice40 -run coarse:map_ffram', 5],
    ['xc7', 'synth_xilinx -run coarse:map_ffram', 4],
  ])('%s: Yosys infers the blocks that are counted', (target, flow, blocks) => {
    const circuit = memoryCircuit(3, [...SMALL.slice(0, 4), { bits: 9, width: 9 }], { enable: true });
    const { folder, tool } = inFolder(circuit, target);
    tool('yosys', '-q', '-p', `read_verilog top.v; proc; opt; ${flow} -top top; ${countBlocksInto('cells.txt')}`);
    expect(blocksCountedIn(readFileSync(join(folder, 'cells.txt'), 'utf8'))).toBe(blocks);
    expect(targetCost(circuit, findTarget(target)).brams).toBe(blocks);
  });

  test('ports may have the names of what the VHDL takes from its libraries', () => {
    const circuit = memoryCircuit(4, SMALL);
    const inputs = circuit.inputs.map((port, i) => ({ ...port, name: ['unsigned', 'to_integer', 'string'][i] }));
    expect(inFolder({ ...circuit, inputs }, 'lut4').tool('ghdl', '-a', 'top.vhd')).toBe('');
  });
});

test('images have a word a line, its top digit first', () => {
  const images = Object.fromEntries(memoryImages(['10000', '01011']).map(({ ending, text }) => [ending, text]));
  expect(images).toEqual({
    '.hex': '01\n1a\n',
    '.mem': '@0\n01\n1a\n',
    '.coe': 'memory_initialization_radix=16;\nmemory_initialization_vector=\n01,\n1a;\n',
    '.mif': 'WIDTH=5;\nDEPTH=2;\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n  0 : 01;\n  1 : 1a;\nEND;\n',
  });
  expect(() => memoryImages(['01', '1'])).toThrow('one width');
});
