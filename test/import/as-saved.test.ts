import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { verilogText, vhdlCode, vhdlText } from '../../core/import/source-text.ts';
import { simulate } from '../../core/index.ts';
import { readAnyMachine } from '../../main/import/read-any.ts';
import { lacks, scratchFolder } from '../support/oracles.ts';
import { refusal } from './support.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');
const run = ({ machine }) => simulate(machine, ['1', '0', '0']).map(({ outputs }) => outputs);
const delay = (name, value) =>
  `module ${name}(input clk, a, output reg y = 0); always @(posedge clk) y <= ${value}; endmodule\n`;

test('comments and messages may be in any encoding', () => {
  const cases = [
    [verilogText, '// é\r\n/* "ß */ $display("größe");', '// ?\n/* "? */ $display("gr??e");'],
    [vhdlText, '-- é\r/* ß */ report "--ü";', '-- ?\n/* ? */ report "--?";'],
  ];
  for (const [read, text, plain] of cases)
    for (const source of [Buffer.from(text), latin1(text), Buffer.from(`\ufeff${text}`, 'utf16le')])
      expect(read(source, 'f')).toBe(plain);
  expect(vhdlCode('a = "--" -- b\n/* c\n*/d')).toBe('a = "--"     \n    \n  d');
});

test('a letter outside ASCII is never dropped from a name or a value', () => {
  expect(() => vhdlText(latin1('signal clé : bit;'), 'f')).toThrow('f:1:10: error: these bytes are not UTF-8');
  expect(() => vhdlText('signal clé : bit;', 'f')).toThrow('f:1:10: error: a character outside ASCII');
  expect(() => verilogText(latin1('$error; y = "é";'), 'f')).toThrow('f:1:13: error: these bytes are not UTF-8');
});

describe.skipIf(lacks('yosys'))('Verilog', { timeout: 60_000 }, () => {
  function folderOf(files) {
    const folder = join(scratchFolder(), 'Tür (2)');
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return folder;
  }

  test('a character outside ASCII does not end the file', async () => {
    const top = 'module top(input clk, a, output y); inner u(clk, !a, y); endmodule\n`ifdef NEVER é\n`endif';
    expect(run(await readAnyMachine(`${delay('inner', 'a')}\u00a0${top}`, 'a.V'))).toEqual(['0', '0', '1']);
    const found = await refusal(`${delay('inner', 'a')} é ${top}`, 'a.sv');
    expect(found).toMatchObject({ code: 'import-character', line: 2, column: 2 });
  });

  test('includes are found as other tools find them, and a guard ends a cycle', async () => {
    const folder = folderOf({
      'inc/é a.vh': '`ifndef A\n`define A\n`include "inc/b.vh"\n`endif',
      'inc/b.vh': Buffer.from('\ufeff`include "é a.vh"\r\n`define NEXT a', 'utf16le'),
    });
    const text = `\`ifdef NEVER \`include "none.vh" \`else \`include "inc\\é a.vh"\n\`endif\n${delay('m', '`NEXT')}`;
    expect(run(await readAnyMachine(text, join(folder, 'a.v')))).toEqual(['0', '1', '0']);
  });

  test.each([
    ['\n`include "b.vh"', 'import-include', 'cycle'],
    ['\n`include "none.vh"', 'import-include', "no file 'none.vh'"],
    ['\nwire wire;', 'import-syntax', 'syntax error'],
  ])('the fault in an included %j is placed there', async (text, code, words) => {
    const folder = folderOf({ 'b.vh': text });
    const options = { signal: AbortSignal.timeout(20_000) };
    expect(await refusal(`\`include "b.vh"\n${delay('m', 'a')}`, join(folder, 'a.sv'), options)).toMatchObject({
      file: join(folder, 'b.vh'),
      line: 2,
      code,
      message: expect.stringContaining(words),
    });
  });
});

test.skipIf(lacks('yosys', 'ghdl'))('VHDL may use the keywords of Verilog as names', { timeout: 60_000 }, async () => {
  const text = `/* entity old is, größe */ library ieee; use ieee.std_logic_1164.all;
    entity buf is port (input : in bit; output : out bit); end;
    architecture a of buf is begin output <= input; end;
    entity task is port (clk, input : in bit; output : out bit); end;
    architecture a of task is
      signal reg : bit := '0';
      signal wire, b0 : bit;
    begin
      \u00a0process (clk) begin if clk'event and clk = '1' then reg <= input; end if; end process;
      with reg select b0 <= '0' when '0', wire when others;
      wire <= reg;
      initial : entity work.buf port map (b0, output);
    end;`;
  const reading = await readAnyMachine(text, 'a.VHD');
  expect(reading.machine).toMatchObject({ name: 'task', pinout: { order: ['clk', 'input', 'output'] } });
  expect(run(reading)).toEqual(['0', '1', '0']);
});
