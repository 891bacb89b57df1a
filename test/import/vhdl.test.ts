import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { simulate } from '../../core/index.ts';
import { readAnyMachine } from '../../main/import/read-any.ts';
import { lacks } from '../support/oracles.ts';
import { build, refusal, stateNames } from './support.ts';

const entity = (outputs) => `library ieee; use ieee.std_logic_1164.all;
entity Ctrl is port (Y : out std_logic_vector(0 to 1); Ck, Rst_n : in std_logic; A : in std_logic_vector(4 downto 3)); end;
architecture rtl of Ctrl is
  type phase is (Idle, Run, Done, Rest);
  signal s : phase;
begin
  process (Ck, Rst_n) begin
    if Rst_n = '0' then s <= Idle;
    elsif rising_edge(Ck) then
      case s is
        when Idle => if A = "01" then s <= Run; end if;
        when Run => s <= Done;
        when Done => s <= Rest;
        when others => s <= Run;
      end case;
    end if;
  end process;
  ${outputs}
end;`;

describe.skipIf(lacks('yosys', 'ghdl'))('VHDL', { timeout: 60_000 }, () => {
  test('an entity keeps its ports, its state names and every "when others"', async () => {
    const text = entity('with s select Y <= "00" when Idle, "10" when Run, A when others;');
    const { machine, warnings } = await readAnyMachine(text, 'a.vhd');
    expect([warnings, stateNames(machine)]).toEqual([[], ['Idle', 'Run', 'Done', 'Rest']]);
    const steps = simulate(machine, ['10', '01', '11', '01', '11', '00']);
    expect(steps.map(({ outputs }) => outputs)).toEqual(['00', '00', '10', '01', '11', '10']);

    const { folder, read, tool } = await build(machine);
    expect(read('new.vhd')).toMatch(
      /entity Ctrl is\s+port \(\s+Y : out std_logic_vector\(0 to 1\);\s+Ck .*\s+Rst_n .*\s+A .*\(4 downto 3\)/,
    );
    // The bench of the replacement passes on the original too.
    writeFileSync(join(folder, 'old.vhd'), text);
    for (const form of ['old.vhd', 'new.vhd', 'new.rtl.vhd']) {
      tool('ghdl', '-a', '--std=08', form, 'new_tb.vhd');
      expect(tool('ghdl', '--elab-run', '--std=08', 'Ctrl_tb')).toContain('PASS');
    }
  });

  test('faults are placed in the VHDL', async () => {
    expect(await refusal(entity('Y <= nothing;'), 'a.vhd')).toMatchObject({ code: 'import-syntax', line: 18 });
    const latch = await refusal(entity('process (s, A) begin if s = Run then Y <= A; end if; end process;'), 'a.vhd');
    expect(latch).toMatchObject({ code: 'import-latch', message: expect.stringMatching(/'y'/i) });
    const falling = await refusal(entity('Y <= A when s = Run else "00";').replace('rising', 'falling'), 'a.vhd');
    expect(falling).toMatchObject({ code: 'import-clock', line: 5, message: expect.stringContaining("'s'") });
  });
});
