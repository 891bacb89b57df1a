-- Checks each sorted list against a count of its items. VHDL-2008.
library ieee;
use ieee.std_logic_1164.all;

entity tree_sort_bench is
end entity;

architecture bench of tree_sort_bench is
  signal clk, valid, is_last : std_logic := '0';
  signal rst : std_logic := '1';
  signal take, emit, done, overflow : std_logic;
  signal data, sorted : natural range 0 to 255;
  signal copies : natural range 0 to 15;
begin
  unit : entity work.tree_sort_unit
    port map (clk, rst, valid, is_last, data, take, emit, done, overflow, sorted, copies);

  process
    variable cycles : natural := 0;
    variable seed : natural := 1;

    procedure tick is begin
      wait for 1 ns;
      clk <= '1';
      wait for 5 ns;
      clk <= '0';
      wait for 5 ns;
      cycles := cycles + 1;
      assert overflow = '0' and cycles <= 50000 report "overflow, or no answer" severity failure;
    end procedure;

    -- With a spread of 0 the items rise, which makes the deepest tree.
    procedure check(size, spread : natural) is
      variable tally : integer_vector(0 to 255) := (others => 0);
      variable item, waiting : integer := size;
      variable previous : integer := -1;
    begin
      for i in 1 to size loop
        seed := (seed * 75 + 74) mod 65537;
        if spread = 0 then item := i; else item := seed mod spread; end if;
        data <= item;
        valid <= '1';
        if i = size then is_last <= '1'; else is_last <= '0'; end if;
        tally(item) := tally(item) + 1;
        report "item " & to_string(item);
        wait for 1 ns;
        while take /= '1' loop tick; end loop;
        tick;
        valid <= '0';
      end loop;
      wait for 1 ns;
      while done /= '1' loop
        if emit = '1' then
          report "sorted " & to_string(sorted) & " " & to_string(copies);
          assert sorted > previous and copies = tally(sorted) report "wrong item" severity failure;
          previous := sorted;
          waiting := waiting - copies;
        end if;
        tick;
      end loop;
      report "done " & to_string(size);
      assert waiting = 0 report "items are missing" severity failure;
    end procedure;
  begin
    tick;
    rst <= '0';
    check(15, 256);
    check(1, 256);
    check(15, 0);
    check(15, 6);
    check(12, 256);
    report "cycles " & to_string(cycles);
    wait;
  end process;
end architecture;
