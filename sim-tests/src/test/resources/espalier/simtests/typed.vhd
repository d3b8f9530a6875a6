-- Ports and generics of every type of bits. Each output shows one of them, and its order.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity typed is
  generic (
    LEVEL : std_logic := '0';
    PLAIN : bit := '0';
    STEP  : unsigned(3 downto 0) := x"0";
    BIAS  : signed := "00";
    MASK  : bit_vector(0 to 3) := "0000";
    LONE  : std_ulogic_vector(0 downto 0) := "0";
    SPARE : natural := 0
  );
  port (
    clk      : in bit;
    u        : in unsigned(3 downto 0);
    s        : in signed(3 downto 0);
    ul       : in std_ulogic_vector(4 downto 1);
    b        : in bit_vector(3 downto 0);
    rising   : in std_logic_vector(0 to 3);
    one      : in unsigned(0 downto 0);
    one_bit  : in bit_vector(5 to 5);
    flag     : in std_ulogic;
    nothing  : in std_logic_vector(SPARE - 1 downto 0);
    count    : buffer unsigned(3 downto 0) := x"0";
    wide     : out signed(7 downto 0);
    inverted : out std_ulogic_vector(0 to 3);
    masked   : buffer bit_vector(3 downto 0);
    leftmost : out std_logic_vector(0 downto 0);
    odd      : buffer bit;
    odd_too  : out bit_vector(0 downto 0);
    pins     : inout unsigned(3 downto 0)
  );
end entity;

architecture rtl of typed is
begin
  process (clk) is
  begin
    if clk'event and clk = '1' then
      count <= u + STEP;
    end if;
  end process;
  wide <= resize(s, 8) + BIAS;
  inverted <= not ul;
  masked <= b and MASK;
  leftmost(0) <= rising(0) xor one(0) xor LEVEL xor BIAS(0);
  odd <= one_bit(5) xor PLAIN;
  odd_too(0) <= to_bit(pins(3) xor LONE(0));
  pins <= u when flag = '1' else "ZZZZ";
end architecture;

library ieee;
use ieee.std_logic_arith.all;

entity legacy is
  port (a : in unsigned(3 downto 0); y : out signed(3 downto 0));
end entity;

architecture rtl of legacy is
begin
  y <= signed(a) + 1;
end architecture;

library ieee;
use ieee.numeric_bit.all;

entity two_valued is
  port (a : in unsigned(3 downto 0); y : out signed(3 downto 0));
end entity;

architecture rtl of two_valued is
begin
  y <= signed(a) + 1;
end architecture;
