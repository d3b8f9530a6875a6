library ieee;
use ieee.std_logic_1164.all;

entity inverter is
  generic (WIDTH : positive := 8; ACTIVE : boolean := true);
  port (a : in std_logic_vector(WIDTH - 1 downto 0); y : out std_logic_vector(WIDTH - 1 downto 0));
end;

architecture rtl of inverter is
begin
  y <= not a when ACTIVE else a;
end;
