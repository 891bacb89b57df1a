-- The datapath around tree_sort.fsm, for up to 15 items. Hold an item until take.
-- Each different item then comes out with emit, smallest first, with the number of its copies.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tree_sort_unit is
  port (
    clk, rst, valid, is_last : in std_logic;
    data : in natural range 0 to 255;
    take, emit, done, overflow : out std_logic;
    sorted : out natural range 0 to 255;
    copies : out natural range 0 to 15
  );
end entity;

architecture rtl of tree_sort_unit is
  constant TO_LEFT : std_logic_vector(1 downto 0) := "01";
  constant TO_RIGHT : std_logic_vector(1 downto 0) := "10";
  constant UP : std_logic_vector(1 downto 0) := "11";
  type bytes is array (0 to 15) of natural range 0 to 255;
  type nibbles is array (0 to 15) of natural range 0 to 15;
  -- Node 0 stands for an empty place, which hangs from the node "above".
  signal values : bytes;
  signal counts, lefts, rights, parents : nibbles;
  signal node, above, fresh : natural range 0 to 15;
  signal item : natural range 0 to 255;
  signal last, went_right : std_logic := '0';
  signal empty, less, greater, clear, taking, create, again : std_logic;
  signal move : std_logic_vector(1 downto 0);
begin
  control : entity work.tree_sort port map (
    clk => clk, rst => rst, valid => valid, last => last, empty => empty, less => less, greater => greater,
    clear => clear, take => taking, create => create, again => again, emit => emit, done => done, move => move,
    overflow => overflow
  );
  empty <= '1' when node = 0 else '0';
  less <= '1' when item < values(node) else '0';
  greater <= '1' when item > values(node) else '0';

  process (clk) begin
    if rising_edge(clk) then
      if clear = '1' then node <= 0; above <= 0; fresh <= 1; end if;
      if taking = '1' then item <= data; last <= is_last; end if;
      if again = '1' then counts(node) <= counts(node) + 1; end if;
      if create = '1' then
        values(fresh) <= item;
        counts(fresh) <= 1;
        parents(fresh) <= above;
        lefts(fresh) <= 0;
        rights(fresh) <= 0;
        if went_right = '1' then rights(above) <= fresh; else lefts(above) <= fresh; end if;
        node <= fresh;
        fresh <= (fresh + 1) mod 16;
      end if;
      if move = TO_LEFT then node <= lefts(node); above <= node; went_right <= '0'; end if;
      if move = TO_RIGHT then node <= rights(node); above <= node; went_right <= '1'; end if;
      if move = UP then
        if node = 0 then node <= above; else node <= parents(node); end if;
      end if;
    end if;
  end process;
  take <= taking;
  sorted <= values(node);
  copies <= counts(node);
end architecture;
