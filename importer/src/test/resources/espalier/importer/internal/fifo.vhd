library ieee;
use ieee.std_logic_1164.all;

package Bus_Pkg is
  constant TAG : natural := 16#5#;
  type pair is record a, b : std_logic; end record;
  component inner is port (x : in bit); end component;
  subtype tag_t is std_logic_vector(TAG - 1 downto 0);
end package;

library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
use ieee.math_real.all;
use work.bus_pkg.all;

-- Größe: a queue. entity not_this is
ENTITY Fifo IS
  GENERIC (
    Width, Lanes : positive := 8;
    constant DEPTH : natural := 2 ** 4;
    INIT : std_logic_vector(3 downto 0) := x"A";
    MODE : string := "fa""st;";
    SAFE : boolean := True;
    DELAY : time := 1 ns);
  PORT (
    clk, rst : IN STD_LOGIC := std_logic'('0');
    din : in signed(WIDTH - 1 downto 0);
    tag_in : tag_t;
    count : buffer unsigned(integer(ceil(log2(real(depth)))) downto 0);
    pins : inout std_ulogic_vector(1 to INIT'length) := (others => 'Z'));
END ENTITY Fifo;

architecture rtl of fifo is
  attribute keep : character;
  attribute keep of rtl : architecture is '(';
begin
  count <= (others => '0') when rising_edge(clk);
end;
