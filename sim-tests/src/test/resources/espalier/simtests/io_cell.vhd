library ieee;
use ieee.std_logic_1164.all;

entity io_cell is
  port (
    pad : inout std_logic_vector(3 downto 0);
    drive : in std_logic;
    d : in std_logic_vector(3 downto 0);
    q : out std_logic_vector(3 downto 0)
  );
end entity;

architecture rtl of io_cell is
begin
  pad <= d when drive = '1' else (others => 'Z');
  q <= not pad;
end architecture;
