-- Adds its input to a total, in a way that shows each of its generics.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity stirrer is
  generic (
    WIDTH : integer := 4;
    MASK : std_logic_vector(7 downto 0) := x"00";
    INVERT : boolean := false;
    MODE : string := "add";
    GAIN : real := 1.0
  );
  port (
    clk, clear : in std_logic;
    d : in std_logic_vector(WIDTH - 1 downto 0);
    q : out std_logic_vector(WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of stirrer is
  signal total : unsigned(WIDTH - 1 downto 0) := (others => '0');
  signal shown : std_logic_vector(WIDTH - 1 downto 0);
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if clear = '1' then
        total <= (others => '0');
      elsif MODE = "sub" then
        total <= total - unsigned(d) + integer(GAIN * 4.0);
      else
        total <= total + unsigned(d) + integer(GAIN * 4.0);
      end if;
    end if;
  end process;

  shown <= std_logic_vector(total) xor d xor MASK(WIDTH - 1 downto 0);
  q <= not shown when INVERT else shown;
end architecture;
