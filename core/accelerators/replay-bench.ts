import { fileText, indent } from '../hdl/text.ts';
import { hex } from './bytes.ts';

export interface Exchange {
  readonly request: Uint8Array;
  readonly reply: Uint8Array;
}

/** Each step is three digits: 0 and a byte to send, or 1 and a byte to expect. */
function stepsOf(exchanges: readonly Exchange[]): string[] {
  return exchanges.flatMap(({ request, reply }) => [
    ...Array.from(request, (byte) => `0${hex(byte)}`),
    ...Array.from(reply, (byte) => `1${hex(byte)}`),
  ]);
}

/** Far more cycles than the work and the bytes take, so that only hardware that hangs runs out of them. */
const patienceFor = (cycles: number, steps: number): number => Math.min(2 ** 31 - 1, 2 * cycles + 64 * steps + 100_000);

/**
 * A self-checking bench for a unit with a byte port: it sends the requests of a run on the model, with pauses on both
 * streams, and expects the model's replies. Those hold the answers and the cycle counts.
 */
export function verilogReplay(unit: string, exchanges: readonly Exchange[], cycles: number): string {
  const steps = stepsOf(exchanges);
  const body = `reg clk = 0;
reg rst = 1;
reg [8:0] steps [0:${steps.length}];
integer step = 0;
integer cycle = 0;
wire [8:0] now = steps[step];
wire awake = !rst && step < ${steps.length} && cycle % 7 != 3;
wire rx_valid = awake && !now[8];
wire tx_ready = awake && now[8];
wire rx_ready, tx_valid;
wire [7:0] tx_data;

${unit} unit (.clk(clk), .rst(rst), .rx_data(now[7:0]), .rx_valid(rx_valid), .rx_ready(rx_ready),
    .tx_data(tx_data), .tx_valid(tx_valid), .tx_ready(tx_ready));

always #5 clk = !clk;

always @(posedge clk) begin
  cycle <= cycle + 1;
  if (cycle == 2) rst <= 0;
  if (tx_valid && tx_ready && tx_data !== now[7:0])
    $fatal(1, "FAIL: byte %0d is %h, not %h", step, tx_data, now[7:0]);
  if (rx_valid && rx_ready || tx_valid && tx_ready) step <= step + 1;
  if (cycle == ${patienceFor(cycles, steps.length)}) $fatal(1, "FAIL: stuck at byte %0d", step);
  if (step == ${steps.length}) begin
    $display("PASS: ${exchanges.length} exchanges, ${cycles} cycles of work");
    $finish;
  end
end`;
  return fileText(
    [
      '// Replays a run of the model, and checks every byte of the replies.',
      `module ${unit}_tb;`,
      ...indent(body.split('\n')),
    ],
    indent(['initial begin', ...indent([...steps, '000'].map((step, at) => `steps[${at}] = 9'h${step};`)), 'end']),
    ['endmodule'],
  );
}

export function vhdlReplay(unit: string, exchanges: readonly Exchange[], cycles: number): string {
  const steps = stepsOf(exchanges);
  const lines =
    [...steps, '000', '000']
      .map((step) => `x"${step}"`)
      .join(', ')
      .match(/.{1,112}/g) ?? [];
  return `library ieee;
use ieee.std_logic_1164.all;

-- Replays a run of the model, and checks every byte of the replies.
entity ${unit}_tb is
end entity;

architecture bench of ${unit}_tb is
  type step_list is array (natural range <>) of std_logic_vector(11 downto 0);
  constant steps : step_list := (
${indent(
  lines.map((line) => line.trimEnd()),
  2,
).join('\n')});
  signal clk, rx_valid, rx_ready, tx_valid, tx_ready, awake : std_logic := '0';
  signal rst : std_logic := '1';
  signal step, cycle : natural := 0;
  signal present : std_logic_vector(11 downto 0) := x"000";
  signal tx_data : std_logic_vector(7 downto 0);
  signal finished : boolean := false;
begin
  unit : entity work.${unit} port map (clk => clk, rst => rst, rx_data => present(7 downto 0), rx_valid => rx_valid,
      rx_ready => rx_ready, tx_data => tx_data, tx_valid => tx_valid, tx_ready => tx_ready);

  clk <= not clk after 5 ns when not finished;
  present <= steps(step);
  awake <= '1' when rst = '0' and step < ${steps.length} and cycle mod 7 /= 3 else '0';
  rx_valid <= awake and not present(8);
  tx_ready <= awake and present(8);

  process (clk)
  begin
    if rising_edge(clk) then
      cycle <= cycle + 1;
      if cycle = 2 then rst <= '0'; end if;
      assert (tx_valid and tx_ready) /= '1' or tx_data = present(7 downto 0)
        report "FAIL: byte " & integer'image(step) & " is wrong" severity failure;
      if ((rx_valid and rx_ready) or (tx_valid and tx_ready)) = '1' then step <= step + 1; end if;
      assert cycle /= ${patienceFor(cycles, steps.length)} report "FAIL: stuck at byte " & integer'image(step) severity failure;
      if step = ${steps.length} and not finished then
        report "PASS: ${exchanges.length} exchanges, ${cycles} cycles of work";
        finished <= true;
      end if;
    end if;
  end process;
end architecture;
`;
}
