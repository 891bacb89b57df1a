// Puts a module with too many ports on three pins. The wrapper is written in primitives and joined to the module
// after synthesis, so neither changes the other, and its cells are known exactly.
import { fileText } from '../../core/hdl/text.ts';
import type { Source, TopPort, Wrapper } from './toolchain.ts';

export const portBits = (ports: readonly TopPort[]): number => ports.reduce((sum, { width }) => sum + width, 0);

export function wrap({ top, ports, clock }: Source): { top: string; verilog: string; wrapper: Wrapper } {
  const inputs = ports.filter(({ name, direction }) => direction === 'input' && name !== clock);
  const outputs = ports.filter(({ direction }) => direction !== 'input');
  const [inBits, outBits] = [portBits(inputs), portBits(outputs)];
  const stages = inBits + outBits;
  const connect = (group: readonly TopPort[], bus: string, first: number): string[] =>
    group.map(({ name, width }, i) => `.${name}(${bus}[${first + portBits(group.slice(0, i))} +: ${width}])`);
  const connections = [
    ...(clock ? [`.${clock}(clk)`] : []),
    ...connect(inputs, 'chain', 1),
    ...connect(outputs, 'result', inBits),
  ];
  const stage = (i: number): string[] => [
    i < inBits
      ? `  assign next[${i}] = chain[${i}];`
      : `  SB_LUT4 #(.LUT_INIT(16'h6666)) mix${i} (.I0(chain[${i}]), .I1(result[${i}]), .I2(1'b0), .I3(1'b0), .O(next[${i}]));`,
    `  SB_DFF stage${i} (.C(clk), .D(next[${i}]), .Q(chain[${i + 1}]));`,
  ];
  const name = `${top}_wrapper`;
  const how =
    `one shift register runs from a pin to a pin: its first ${inBits} stages drive the inputs, ` +
    `and each of the other ${outBits} takes in one output through an XOR`;
  const verilog = fileText(
    [`// Written by fsmforge, for measuring only: ${how}.`],
    [
      `module ${name} (input wire clk, input wire serial_in, output wire serial_out);`,
      `  wire [${stages}:0] chain, next, result;`,
      '  assign chain[0] = serial_in;',
      `  assign serial_out = chain[${stages}];`,
      `  ${top} machine (\n    ${connections.join(',\n    ')}\n  );`,
      ...Array.from({ length: stages }, (_, i) => stage(i)).flat(),
      'endmodule',
    ],
  );
  return { top: name, verilog, wrapper: { how, figures: { luts: outBits, ffs: stages, logicCells: stages } } };
}
