-- The datapath around gcd.fsm. Hold start until loaded; result and divisions are valid with done.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity gcd_unit is
  port (
    clk, rst, start : in std_logic;
    x, y : in unsigned(7 downto 0);
    loaded, done, overflow : out std_logic;
    result : out unsigned(7 downto 0);
    divisions : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of gcd_unit is
  signal a, b : unsigned(7 downto 0) := (others => '0');
  signal returns : unsigned(3 downto 0) := (others => '0');
  signal b_zero, a_below_b, load, subtract, swap, count : std_logic;
begin
  control : entity work.gcd port map (
    clk => clk, rst => rst, start => start, b_zero => b_zero, a_below_b => a_below_b,
    load => load, subtract => subtract, swap => swap, count => count, done => done, overflow => overflow
  );
  b_zero <= '1' when b = 0 else '0';
  a_below_b <= '1' when a < b else '0';

  process (clk) begin
    if rising_edge(clk) then
      if load = '1' then a <= x; b <= y; returns <= (others => '0'); end if;
      if subtract = '1' then a <= a - b; end if;
      if swap = '1' then a <= b; b <= a; end if;
      if count = '1' then returns <= returns + 1; end if;
    end if;
  end process;
  loaded <= load;
  result <= a;
  divisions <= returns;
end architecture;
