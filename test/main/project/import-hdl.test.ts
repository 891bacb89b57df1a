import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onPath } from '../../../scripts/on-path.ts';
import { session } from '../service/support.ts';

const VERILOG = `module gate(input ck, input rst_n, input go, output busy);
  localparam IDLE = 2'd0, WORK = 2'd1, DONE = 2'd2;
  reg [1:0] state;
  always @(posedge ck or negedge rst_n)
    if (!rst_n) state <= IDLE;
    else state <= state == IDLE ? (go ? WORK : IDLE) : state == WORK ? DONE : IDLE;
  assign busy = state == WORK;
endmodule
`;
const VHDL = `library ieee; use ieee.std_logic_1164.all;
entity flip is port (ck, rst, go : in std_logic; q : out std_logic); end;
architecture rtl of flip is signal s : std_logic; begin
  process (ck) begin if rising_edge(ck) then if rst = '1' then s <= '0'; else s <= s xor go; end if; end if; end process;
  q <= s;
end;
`;
const BLIF = '.model t\n.inputs go\n.outputs q\n.latch d q 0\n.names go q d\n10 1\n01 1\n.end\n';

test.for([
  ['gate.v', VERILOG, { reset: 'async', resetLevel: 'low' }],
  ['gate.sv', VERILOG.replace('always', 'always_ff'), { reset: 'async', resetLevel: 'low' }],
  ['flip.vhd', VHDL, { reset: 'sync', resetLevel: 'high' }],
  ['t.blif', BLIF, {}],
])(
  '%s is kept as .fsm text, and runs with its own reset',
  { timeout: 60_000 },
  async ([name, text, options], { skip }) => {
    if (text === VHDL && !onPath('ghdl')) skip('GHDL is not on PATH');
    const { call, synthesize, folder } = await session();
    writeFileSync(join(folder, name), text);
    const { added, refused } = await call('project.importPaths', { paths: [join(folder, name)] });
    expect(refused).toEqual([]);
    const source = await call('machine.read', { machine: added[0].id });
    expect(source).toMatchObject({ format: 'fsm', text: expect.stringContaining('go') });
    expect(await synthesize(source.id)).toMatchObject({ status: 'done', options });
  },
);

test('HDL that cannot be read is refused with its place', { timeout: 60_000 }, async () => {
  const { call } = await session();
  const base64 = Buffer.from(VERILOG.replace('assign busy =', 'assign = ')).toString('base64');
  expect(await call('project.importFiles', { files: [{ name: 'bad.v', base64 }] })).toMatchObject({
    added: [],
    refused: [{ file: 'bad.v', diagnostics: [{ line: 7 }] }],
  });
});
