// A black box with a parameter of every type.
module offset #(
  parameter integer WIDTH = 1,
  parameter [3:0] STEP = 4'd0,
  parameter TITLE = "",
  parameter ENABLED = 0,
  parameter real GAIN = 0.0
) (
  input  wire [WIDTH-1:0] a,
  output wire [WIDTH-1:0] y
);
  localparam [WIDTH+3:0] WIDE_STEP = {{WIDTH{1'b0}}, STEP};
  localparam ACTIVE = ENABLED != 0 && GAIN < 0.0 && TITLE[7:0] == 8'h5c;

  assign y = ACTIVE ? a + WIDE_STEP[WIDTH-1:0] : a;
endmodule
