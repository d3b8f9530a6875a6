-- A black box with a generic of every type.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity offset is
  generic (
    WIDTH   : integer;
    STEP    : std_logic_vector(3 downto 0);
    TITLE   : string;
    ENABLED : boolean;
    GAIN    : real
  );
  port (
    a : in  std_logic_vector(WIDTH - 1 downto 0);
    y : out std_logic_vector(WIDTH - 1 downto 0)
  );
end entity offset;

architecture rtl of offset is
  constant ACTIVE : boolean := ENABLED and GAIN < 0.0 and TITLE(TITLE'right) = '\';
begin
  y <= std_logic_vector(unsigned(a) + unsigned(STEP)) when ACTIVE else a;
end architecture rtl;
