-- Checks each result against a search through all divisors. VHDL-2008.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity gcd_bench is
end entity;

architecture bench of gcd_bench is
  signal clk, start : std_logic := '0';
  signal rst : std_logic := '1';
  signal x, y, result : unsigned(7 downto 0) := (others => '0');
  signal loaded, done, overflow : std_logic;
  signal divisions : unsigned(3 downto 0);
begin
  unit : entity work.gcd_unit port map (clk, rst, start, x, y, loaded, done, overflow, result, divisions);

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

    procedure check(first, second : natural) is
      variable greatest : natural := 0;
    begin
      for divisor in 1 to maximum(first, second) loop
        if first mod divisor = 0 and second mod divisor = 0 then greatest := divisor; end if;
      end loop;
      start <= '1';
      x <= to_unsigned(first, 8);
      y <= to_unsigned(second, 8);
      wait for 1 ns;
      while loaded /= '1' loop tick; end loop;
      tick;
      start <= '0';
      wait for 1 ns;
      while done /= '1' loop tick; end loop;
      report "gcd " & to_string(first) & " " & to_string(second) & " " & to_string(to_integer(result)) & " "
        & to_string(to_integer(divisions));
      assert result = greatest report "expected " & to_string(greatest) severity failure;
    end procedure;
  begin
    tick;
    rst <= '0';
    check(144, 233);
    check(0, 0);
    check(0, 9);
    check(9, 0);
    check(255, 85);
    for round in 1 to 20 loop
      seed := (seed * 75 + 74) mod 65537;
      check(seed mod 256, seed / 256 mod 256);
    end loop;
    report "cycles " & to_string(cycles);
    wait;
  end process;
end architecture;
