import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bytePort } from '../../../core/accelerators/byte-port.ts';
import { ASK_FINGERPRINT, fingerprintOf, fnv1a } from '../../../core/accelerators/uart/fingerprint.ts';
import { uartTop } from '../../../core/accelerators/uart/top.ts';
import { OptionError } from '../../../core/method.ts';
import { Module } from '../../../core/rtl/module.ts';
import { rtlVerilog } from '../../../core/rtl/verilog.ts';
import { rtlVhdl } from '../../../core/rtl/vhdl.ts';
import { lacks, run, scratchFolder } from '../../support/oracles.ts';

/** Answers each byte with the sum so far, which starts at 7. Byte 238 stalls it for 20 frames. */
function adder() {
  const module = new Module('accelerator', 'Adds bytes.');
  const port = bytePort(module);
  const [sum, owing] = [module.register('sum', 8, 7), module.register('owing')];
  const pause = module.register('pause', 11);
  const listening = owing.or(pause.any()).not();
  module.when(pause.any(), () => pause.set(pause.sub(1)));
  module.when(listening.and(port.rxValid), () => {
    sum.set(sum.add(port.rxData));
    owing.set(1);
    module.when(port.rxData.eq(238), () => pause.set(1600));
  });
  module.when(owing.and(port.txReady), () => owing.set(0));
  port.rxReady.drive(listening);
  port.txValid.drive(owing);
  port.txData.drive(sum);
  return module;
}

/** The line as levels and their times in ns. The clock's period is 100, and a bit's 800. */
const frame = (byte, bit = 800, stop = 1) =>
  [0, ...Array.from({ length: 8 }, (_, at) => (byte >> at) & 1), stop].map((level) => [level, bit]);
const idle = (frames) => [[1, 8000 * frames + 13]];
const BREAK = [[0, 12 * 800], ...idle(1)];

const verilogBench = (levels) => `module bench;
  reg clk = 0, rx = 1;
  wire tx;
  reg [9:0] got;
  integer i;
  uart_top top (.clk(clk), .rst(1'b0), .rx(rx), .tx(tx));
  always #50 clk = !clk;
  initial begin ${levels.map(([level, time]) => `rx = ${level}; #${time};`).join('\n')} $finish; end
  initial #1 if (tx !== 1) $display("got x");
  always @(negedge tx) begin
    #400 got[0] = tx;
    for (i = 1; i < 10; i = i + 1) #800 got[i] = tx;
    $display("got %b", got);
  end
endmodule`;

const vhdlBench = (levels) => `library ieee;
use ieee.std_logic_1164.all;
entity bench is end entity;
architecture lines of bench is
  signal clk, tx : std_logic := '0';
  signal rx : std_logic := '1';
begin
  top : entity work.uart_top port map (clk => clk, rst => '0', rx => rx, tx => tx);
  clk <= not clk after 50 ns;
  process begin
    ${levels.map(([level, time]) => `rx <= '${level}'; wait for ${time} ns;`).join('\n')}
    std.env.finish;
  end process;
  process
    variable got : std_logic_vector(9 downto 0);
  begin
    wait for 1 ns;
    assert tx = '1' report "got x";
    wait until falling_edge(tx);
    wait for 400 ns;
    got(0) := tx;
    for i in 1 to 9 loop wait for 800 ns; got(i) := tx; end loop;
    report "got " & to_string(got);
  end process;
end architecture;`;

/** The frames that the top level sends, with the stop bit first. */
function framesFor(levels, tool, unit = adder()) {
  const cwd = scratchFolder();
  const top = uartTop(unit, { clockHz: 10e6, baud: 1.25e6 });
  writeFileSync(join(cwd, 'all.v'), rtlVerilog(top) + verilogBench(levels));
  writeFileSync(join(cwd, 'all.vhd'), rtlVhdl(top) + vhdlBench(levels));
  const compiled = run(tool, tool === 'ghdl' ? ['-a', '--std=08', 'all.vhd'] : ['-o', 'sim', 'all.v'], { cwd });
  expect(compiled.status, compiled.stderr).toBe(0);
  const { stdout, stderr } =
    tool === 'ghdl'
      ? run(tool, ['--elab-run', '--std=08', 'bench', '--ieee-asserts=disable'], { cwd })
      : run('vvp', ['-n', 'sim'], { cwd });
  return Array.from((stdout + stderr).matchAll(/got (\w+)/g), ([, bits]) => bits);
}

const framed = (bytes) => bytes.map((byte) => `1${(byte & 255).toString(2).padStart(8, '0')}0`);

describe.each(['iverilog', 'ghdl'])('the serial top level under %s', (tool) => {
  it.skipIf(lacks(tool))('serves bytes from power-up, queues them, and starts afresh at a break', () => {
    const levels = [
      ...idle(2),
      ...[frame(0x35), frame(0), frame(0xa1, 776), frame(0x5a, 824), idle(2)].flat(),
      // A glitch is no byte; and bytes sent during a stall all arrive.
      ...[[[0, 200]], idle(2), frame(238), frame(1), frame(2), frame(3), idle(24)].flat(),
      ...[BREAK, frame(1), idle(2)].flat(),
      // After a frame without its stop bit, only a break brings it back.
      ...[frame(9, 800, 0), idle(2), frame(1), idle(2), BREAK, frame(2), idle(2)].flat(),
    ];
    let sum = 7;
    const sums = [0x35, 0, 0xa1, 0x5a, 238, 1, 2, 3].map((byte) => (sum += byte));
    expect(framesFor(levels, tool)).toEqual(framed([...sums, 8, 9]));
  });

  it.skipIf(lacks(tool))('gives its fingerprint for the first byte after a reset, and for no other', () => {
    const ask = frame(ASK_FINGERPRINT);
    const levels = [idle(2), ask, idle(9), ask, idle(2), BREAK, ask, frame(1), idle(10)].flat();
    const fingerprint = fingerprintOf(adder());
    expect(framesFor(levels, tool)).toEqual(framed([...fingerprint, 7 + ASK_FINGERPRINT, ...fingerprint, 8]));
  });
});

it('hashes as the published FNV-1a does', () => {
  const hashes = ['', 'a', 'foobar'].map((text) => Buffer.from(fnv1a(text)).readBigUInt64LE());
  expect(hashes).toEqual([0xcbf29ce484222325n, 0xaf63dc4c8601ec8cn, 0x85944171f73967e8n]);
});

/** Takes nothing for 518 frames' time, then answers its 513th byte with itself. */
function sleeper() {
  const module = new Module('accelerator', 'Sleeps.');
  const port = bytePort(module);
  const [pause, count] = [module.register('pause', 16, 80 * 518), module.register('count', 10)];
  module.when(pause.any(), () => pause.set(pause.sub(1)));
  module.when(pause.eq(0).and(port.rxValid), () => count.set(count.add(1)));
  port.rxReady.drive(pause.eq(0));
  port.txValid.drive(pause.eq(0).and(port.rxValid, count.eq(512)));
  port.txData.drive(port.rxData);
  return module;
}

it.skipIf(lacks('iverilog'))('holds a full queue, and falls silent rather than lose a byte', () => {
  const flood = (bytes) => [...idle(2), ...Array.from({ length: bytes }, (_, at) => frame(at + 5)).flat(), ...idle(24)];
  expect(framesFor(flood(513), 'iverilog', sleeper())).toEqual(framed([512 + 5]));
  expect(framesFor(flood(514), 'iverilog', sleeper())).toEqual([]);
});

it('says why a clock cannot make a baud rate, and which it can', () => {
  const top = (clockHz, baud) => () => uartTop(adder(), { clockHz, baud });
  expect(top(12e6, 115200)).not.toThrow();
  expect(top(12e6, 3e6)).toThrow('a bit must last at least 8 cycles; use 1000000 baud');
  expect(top(1e6, 115200)).toThrow('3.5 % off, and the limit is 2 %; use 38400 baud');
  for (const bad of [0, -1, NaN, Infinity]) expect(top(12e6, bad)).toThrow(OptionError);
});
