-- Receives 12 bytes. It refuses every third once, raises a fault in every fourth, and rebinds the framing in the
-- middle of the fifth and the ninth: that frame keeps its framing, and the next has the new one. VHDL-2008.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity link_bench is
end entity;

architecture bench of link_bench is
  signal clk, request, ack, nak, fault, rebind, checked : std_logic := '0';
  signal rst : std_logic := '1';
  signal data : unsigned(7 downto 0) := (others => '0');
  signal loaded, sent, repair, wire_valid, wire_bit : std_logic;
begin
  unit : entity work.link_unit
    port map (clk, rst, request, ack, nak, fault, rebind, checked, data, loaded, sent, repair, wire_valid, wire_bit);

  process
    variable cycles, repairs : natural := 0;
    variable seed : natural := 1;

    procedure tick is
      variable repaired : boolean;
    begin
      wait for 5 ns;
      repaired := repair = '1' and rst = '0';
      clk <= '1';
      wait for 5 ns;
      clk <= '0';
      rebind <= '0';
      if repaired then fault <= '0'; repairs := repairs + 1; end if;
      cycles := cycles + 1;
      wait for 1 ns;
      assert cycles <= 50000 report "no answer" severity failure;
    end procedure;

    procedure receive(disturb, change : boolean) is
      variable size : natural := 10;
      variable frame : unsigned(10 downto 0) := (others => '0');
      variable expected : unsigned(10 downto 0) := "01" & data & '0';
    begin
      if checked = '1' then size := 11; expected := '1' & (xor data) & data & '0'; end if;
      for i in 0 to size - 1 loop
        tick;
        while wire_valid /= '1' loop tick; end loop;
        frame(i) := wire_bit;
        nak <= '0';
        if i = 3 and disturb then fault <= '1'; end if;
        if i = 5 and change then rebind <= '1'; checked <= not checked; end if;
      end loop;
      report "frame " & to_string(to_integer(data)) & " " & to_string(size) & " " & to_string(to_integer(frame));
      assert frame = expected report "expected " & to_string(to_integer(expected)) severity failure;
    end procedure;
  begin
    tick;
    rst <= '0';
    for number in 1 to 12 loop
      seed := (seed * 75 + 74) mod 65537;
      request <= '1';
      data <= to_unsigned(seed mod 256, 8);
      wait for 1 ns;
      while loaded /= '1' loop tick; end loop;
      tick;
      request <= '0';
      receive(number mod 4 = 0, number = 5 or number = 9);
      if number mod 3 = 0 then
        nak <= '1';
        receive(false, false);
      end if;
      ack <= '1';
      wait for 1 ns;
      while sent /= '1' loop
        tick;
        assert wire_valid = '0' report "the frame is too long" severity failure;
      end loop;
      tick;
      ack <= '0';
    end loop;
    report "repairs " & to_string(repairs);
    assert repairs = 3 report "expected 3" severity failure;
    report "cycles " & to_string(cycles);
    wait;
  end process;
end architecture;
