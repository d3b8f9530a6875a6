-- Ports that are not plain vectors, in a library of their own.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package shapes is
  type colour is (red, green, blue);
  type level is range -3 to 4;
  type header is record
    id : natural range 0 to 5;
    hue : colour;
  end record;
  type request is record
    head : header;
    data : unsigned(7 downto 0);
    valid : boolean;
  end record;
  type nibbles is array (natural range <>) of std_logic_vector(3 downto 0);
  type grid is array (natural range <>, natural range <>) of bit;
  type headers is array (1 downto 0) of header;
  function bits_for(n : positive) return natural;
end package;

package body shapes is
  function bits_for(n : positive) return natural is
    variable bits : natural := 0;
  begin
    while 2 ** bits < n loop
      bits := bits + 1;
    end loop;
    return bits;
  end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
library parts;
use parts.shapes.all;

entity typed is
  generic (Depth : positive; Lanes : positive := 3; Hold : time := 1 ns);
  port (
    req : in request;
    rsp : out request;
    lanes_in : in nibbles(0 to Lanes - 1);
    first_lane : out std_logic_vector(3 downto 0);
    cells : in grid(1 downto 0, 0 to 2);
    corner : out bit;
    pair : in headers;
    upper_id : out natural range 0 to 5;
    tilt : in level;
    doubled : out integer range -8 to 8;
    address : in unsigned(bits_for(Depth) - 1 downto 0);
    top_bit : out std_logic;
    any_width : in std_logic_vector;
    width : out natural range 0 to bits_for(Depth) * 20;
    is_slow : out boolean);
end entity;

architecture rtl of typed is
begin
  rsp.head.id <= 5 - req.head.id;
  rsp.head.hue <= blue when req.head.hue = green else red;
  rsp.data <= req.data + 1;
  rsp.valid <= not req.valid;
  first_lane <= lanes_in(0);
  corner <= cells(1, 2);
  upper_id <= pair(1).id;
  doubled <= 2 * integer(tilt);
  top_bit <= address(address'high);
  width <= any_width'length;
  is_slow <= Hold > 1 us;
end architecture;
