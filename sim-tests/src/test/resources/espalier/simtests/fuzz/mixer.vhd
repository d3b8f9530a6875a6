library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity mixer is
  generic (WIDTH : integer);
  port (
    clk : in  std_logic;
    a   : in  std_logic_vector(WIDTH - 1 downto 0);
    y   : out std_logic_vector(WIDTH - 1 downto 0) := (others => '0')
  );
end entity;

architecture rtl of mixer is
  signal total : unsigned(WIDTH - 1 downto 0) := (others => '0');
begin
  process (clk) begin
    if rising_edge(clk) then
      total <= total + unsigned(a);
    end if;
  end process;
  y <= std_logic_vector(total) xor a;
end architecture;
