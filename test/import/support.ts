import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { designFiles, InputError, synthesize } from '../../core/index.ts';
import { readAnyMachine } from '../../main/import/read-any.ts';
import { run, scratchFolder } from '../support/oracles.ts';

export const codes = ({ warnings }) => warnings.map(({ code }) => code);
export const stateNames = ({ states }) => states.map(({ name }) => name);

export async function refusal(text, file, options?) {
  const error = await readAnyMachine(text, file, options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.diagnostics[0];
}

/** Synthesises a machine into a scratch folder, as `new.v` and the rest. */
export async function build(machine, options = {}) {
  const folder = scratchFolder();
  const design = await synthesize(machine, { effort: 'low', goal: 'area', ...options });
  const { files } = designFiles(design, 'new');
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  const tool = (program, ...words) => {
    const { status, stdout, stderr } = run(program, words, { cwd: folder, timeout: 60_000 });
    expect({ status, said: stdout + stderr }).toMatchObject({ status: 0 });
    return stdout;
  };
  return { folder, design, tool, read: (name) => files.find((file) => file.name === name).text };
}

/**
 * Runs the original module `dut` beside a replacement under Icarus, both connected by position. `ports` has a letter
 * for each: c(lock), r(eset), n (reset, active low), or a width, positive for an input and negative for an output.
 * Outputs are compared on both sides of each edge, in resets too, wherever the original is not x.
 */
export function runSideBySide({ folder, tool, read }, original, ports, replacement = 'new.v') {
  const connect = (output) => {
    let [ins, outs] = [0, 0];
    const pin = (port) =>
      ({ c: 'clk', r: 'rst', n: '!rst' })[port] ??
      (port > 0 ? `x[${(ins += port) - port} +: ${port}]` : `${output}[${(outs -= port) + port} +: ${-port}]`);
    return ports.map(pin).join(', ');
  };
  const outputs = ports.reduce((sum, port) => sum + (port < 0 ? -port : 0), 0);
  writeFileSync(join(folder, 'old.sv'), original);
  writeFileSync(join(folder, 'renamed.v'), read(replacement).replace('module dut', 'module replacement'));
  writeFileSync(
    join(folder, 'both.v'),
    `module both;
      reg clk = 0, rst = 0; reg [31:0] x = 0; wire [${outputs - 1}:0] a, b; integer i, k, seen = 0;
      dut old(${connect('a')});
      replacement fresh(${connect('b')});
      task compare;
        for (k = 0; k < ${outputs}; k = k + 1) if (a[k] !== 1'bx) begin
          seen = seen + 1;
          if (a[k] !== b[k]) $fatal(1, "cycle %0d: %b, not %b", i, b, a);
        end
      endtask
      initial begin
        for (i = 0; i < 3000; i = i + 1) begin
          #1 x = $random; rst = i < 2 || $random % 40 == 0;
          #1 compare; #1 clk = 1; #1 compare; clk = 0;
        end
        if (seen > ${3000 * outputs}) $display("AGREE");
      end
    endmodule`,
  );
  tool('iverilog', '-g2012', '-o', 'both.vvp', 'both.v', 'old.sv', 'renamed.v');
  expect(tool('vvp', '-n', 'both.vvp')).toContain('AGREE');
}
