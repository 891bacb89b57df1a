import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CircuitBuilder } from '../../core/circuit/builder.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { findTarget } from '../../core/circuit/targets.ts';
import { circuitHdl } from '../../core/hdl/circuit-hdl.ts';
import { unnamedPorts } from '../../core/machine/machine.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';

/** A block of 64 words whose only ones are in its last words, a different word for each bit. */
function sparseMemory(width, isWritable) {
  const builder = new CircuitBuilder(4);
  const address = builder.inputs(unnamedPorts('x', 6)).reverse();
  const [enable] = builder.inputs([{ name: 'we' }], true);
  const words = Array.from({ length: 64 }, (_, word) =>
    Array.from({ length: width }, (_, bit) => +(word === 63 - bit)).join(''),
  );
  const write = isWritable ? { enable, address, data: address.slice(0, width) } : undefined;
  builder.outputs(unnamedPorts('y', width), builder.memory({ name: 'sparse', address, words, block: {}, write }));
  return builder.finish({ code: [], latency: 1, clocking: PLAIN_CLOCKING });
}

test.skipIf(lacks('ghdl', 'iverilog')).each([
  [1, false],
  [3, false],
  [1, true],
  [3, true],
])("GHDL's synthesis keeps the few ones of a memory of width %i, writable: %s", (width, isWritable) => {
  const cwd = scratchFolder();
  const files = circuitHdl(sparseMemory(width, isWritable), 'top', findTarget('lut4'));
  writeFileSync(join(cwd, 'top.vhd'), files.find(({ name }) => name === 'top.vhd').text);
  const { stdout: netlist } = run('ghdl', ['--synth', '--std=08', '--out=verilog', 'top.vhd', '-e', 'top'], { cwd });
  const bench = `module bench;
    reg clk = 0; reg [5:0] x = 0; wire [${width - 1}:0] y;
    top unit (.clk(clk), .rst(1'b0), .we(1'b0), .x(x), .y(y));
    initial begin #5 x = 63; #5 clk = 1; #5 $display("%b", y); end
  endmodule`;
  writeFileSync(join(cwd, 'all.v'), `${netlist}\n${bench}`);
  expect(run('iverilog', ['-o', 'bench', 'all.v'], { cwd }).status).toBe(0);
  expect(run('vvp', ['bench'], { cwd }).stdout.trim()).toBe('1'.padEnd(width, '0'));
});
