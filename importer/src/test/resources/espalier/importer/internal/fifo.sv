`timescale 1ns / 1ps
`default_nettype none
`define MAX(a, b) ((a) > (b) ? (a) : (b))
`define BUS(name, bits = 4) input wire [bits-1:0] name``_data
`ifndef LANES
  `define LANES 3
`endif

package bus_pkg;
  localparam int TAG = 5;
  typedef enum logic [1:0] {IDLE, BUSY = 2, DONE} state_t;
  typedef struct packed {
    logic [TAG-1:0] tag;
    state_t         state;
    logic           last, first;
  } flit_t;
  function automatic int twice(input int x); return 2 * x; endfunction
endpackage

// Größe: a queue. module not_this(input a);
(* keep_hierarchy = "yes; endmodule" *)
module fifo import bus_pkg::*; #(
    parameter int WIDTH = 8, DEPTH = 16,
    parameter [3:0] INIT = 4'hA,
    parameter MODE = "fast",
    localparam AW = $clog2(DEPTH)
) (
    input  wire logic clk, rst,
    (* mark *) input logic signed [WIDTH-1:0] din,
    `BUS(side),
    input  flit_t [`LANES-1:0] flits,
    output logic [`MAX(AW, 2):0] count,
    inout  wire [INIT[3:1]:DONE] pins
);
  /* input hidden; */
  always @(*) begin : update
    case (din) 0: count = {2{1'b0}}; default: count = '1; endcase
  end
endmodule : fifo

module old_style(q, \a+b , sum);
  parameter N = 4;
  localparam M = N > 2 ? 2 ** N : 1;
  function [7:0] f; input [7:0] q; f = q; endfunction
  input [N-1:0] \a+b ;
  output [M-1:0] q;
  output sum;
  reg signed [M-1:0] q = 0;
  integer sum;
  generate if (N) begin localparam M = 1; end endgenerate
endmodule
