-- The datapath around link.fsm. Hold request and data until loaded, and ack, nak or fault until it is answered.
-- A pulse on rebind chooses the framing of later frames: plain, or with parity if checked is 1. VHDL-2008.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity link_unit is
  port (
    clk, rst, request, ack, nak, fault, rebind, checked : in std_logic;
    data : in unsigned(7 downto 0);
    loaded, sent, repair : out std_logic;
    wire_valid : out std_logic := '0';
    wire_bit : out std_logic := '1'
  );
end entity;

architecture rtl of link_unit is
  signal held : unsigned(7 downto 0) := (others => '0');
  signal position : unsigned(3 downto 0) := (others => '0');
  signal strobe, shift, rewind : std_logic;
  signal symbol : std_logic_vector(1 downto 0);
  signal symbols : std_logic_vector(3 downto 0);
begin
  control : entity work.link port map (
    clk => clk, rst => rst, request => request, fault => fault, byte_sent => position(3), ack => ack, nak => nak,
    load => loaded, sent => sent, repair => repair, strobe => strobe, symbol => symbol, shift => shift,
    rewind => rewind, bind_write => rebind, bind_version => checked, overflow => open
  );
  symbols <= (xor held) & held(to_integer(position(2 downto 0))) & "10";

  process (clk) begin
    if rising_edge(clk) then
      if loaded = '1' then held <= data; end if;
      if rewind = '1' then position <= (others => '0'); end if;
      if shift = '1' then position <= position + 1; end if;
      if strobe = '1' then wire_bit <= symbols(to_integer(unsigned(symbol))); end if;
      wire_valid <= strobe and not rst;
    end if;
  end process;
end architecture;
