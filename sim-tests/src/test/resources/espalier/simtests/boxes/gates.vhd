-- Every kind of gate that GHDL makes, with no unknown value on any output.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tally is
  generic (Step : natural);
  port (Clk : in std_logic; Count : out unsigned(7 downto 0));
end entity;

architecture rtl of tally is
  signal SoFar : unsigned(7 downto 0) := x"10";
begin
  SoFar <= SoFar + Step when rising_edge(Clk);
  Count <= SoFar;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity gates is
  generic (Gain : real; Mode : string; Pattern : std_logic_vector; Fast : boolean := false);
  port (
    clk, arst, we : in std_logic;
    a, b : in signed(7 downto 0);
    sel : in unsigned(2 downto 0);
    shifts, divisions, extremes : out std_logic_vector(39 downto 0);
    from_literal, from_constant, less_constant : out signed(7 downto 0);
    product : out signed(15 downto 0);
    tests : out std_logic_vector(11 downto 0);
    chosen, picked, placed, settings, cleared, falling : out std_logic_vector(7 downto 0);
    old_word, new_word, counts : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of gates is
  type words is array (0 to 7) of std_logic_vector(7 downto 0);
  constant table : words := (x"01", x"23", x"45", x"67", x"89", x"ab", x"cd", x"ef");
  signal Ram : words := table;
  -- These names are keywords of Verilog.
  signal reg : unsigned(7 downto 0) := x"0f";
  signal wire : std_logic_vector(7 downto 0) := x"a5";
  signal read_first, write_first : std_logic_vector(7 downto 0) := x"00";
  signal divisor : signed(7 downto 0) := x"01";
  signal partly : std_logic_vector(7 downto 0) := x"90";
  constant offset : integer := 7;
  signal kept : signed(7 downto 0) := x"21";
  signal one, two : unsigned(7 downto 0);

  function bit_of(truth : boolean) return std_logic is
  begin
    if truth then return '1'; else return '0'; end if;
  end function;
begin
  shifts <= std_logic_vector(
    shift_right(a, to_integer(sel)) & shift_left(a, to_integer(sel))
    & signed(shift_right(unsigned(a), to_integer(sel)))
    & signed(rotate_left(unsigned(a), to_integer(sel)))
    & signed(rotate_right(unsigned(a), to_integer(sel))));
  divisor <= b or x"01" when not is_x(std_logic_vector(b)) else x"01";
  divisions <= std_logic_vector(
    (a / divisor) & (a mod divisor) & (a rem divisor)
    & signed(unsigned(a) / unsigned(divisor)) & signed(unsigned(a) mod unsigned(divisor)));
  extremes <= std_logic_vector(
    (abs a) & (-a) & (a nand b) & (a xnor b) & resize(a(3 downto 0), 8));
  product <= a * b;
  from_literal <= 4 - (a xor b);
  from_constant <= offset - a;
  less_constant <= b + 4 - offset - kept;
  tests <=
    bit_of(a < b) & bit_of(a <= b) & bit_of(a > b) & bit_of(a >= b) & bit_of(a = b) & bit_of(a /= b)
    & bit_of(unsigned(a) < unsigned(b)) & bit_of(unsigned(a) >= unsigned(b))
    & (and std_logic_vector(sel)) & (or std_logic_vector(sel)) & (xor std_logic_vector(a))
    & a(to_integer(sel));
  with sel select chosen <=
    std_logic_vector(a) when "000", x"11" when "001" | "110", std_logic_vector(b) when others;
  picked <= table(to_integer(sel));
  settings <= Pattern when Gain > 1.25 and Mode = "fast" and Fast else x"00";

  process (a, sel, we)
  begin
    placed <= std_logic_vector(a);
    placed(to_integer(sel)) <= we;
  end process;

  process (clk, arst)
  begin
    if arst = '1' then
      reg <= x"c3";
    elsif rising_edge(clk) then
      reg <= reg + 1;
    end if;
  end process;
  cleared <= std_logic_vector(reg);

  wire <= wire xor std_logic_vector(one) when falling_edge(clk) and we = '1';
  partly(1 downto 0) <= wire(7 downto 6);
  falling <= wire xor partly;

  process (clk)
    variable other : words := (others => x"00");
  begin
    if rising_edge(clk) then
      if we = '1' then
        Ram(to_integer(sel)) <= std_logic_vector(a);
        other(to_integer(sel)) := std_logic_vector(a);
      end if;
      kept <= kept;
      read_first <= Ram(to_integer(unsigned(b(2 downto 0))));
      write_first <= other(to_integer(unsigned(b(2 downto 0))));
    end if;
  end process;
  old_word <= read_first;
  new_word <= write_first;

  First : entity work.tally generic map (1) port map (clk, one);
  Second : entity work.tally generic map (3) port map (clk, two);
  counts <= std_logic_vector(one xor two);
end architecture;
