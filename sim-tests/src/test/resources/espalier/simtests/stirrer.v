// Adds its input to a total, in a way that shows each of its parameters.
module stirrer #(
    parameter WIDTH = 4,
    parameter [7:0] MASK = 8'h00,
    parameter INVERT = 0,
    parameter MODE = "add",
    parameter real GAIN = 1.0
) (
    input wire clk,
    input wire clear,
    input wire [WIDTH-1:0] d,
    output wire [WIDTH-1:0] q
);
  localparam integer STEP = $rtoi(GAIN * 4.0);
  reg [WIDTH-1:0] total = 0;
  wire [WIDTH-1:0] shown = total ^ d ^ MASK[WIDTH-1:0];

  always @(posedge clk)
    if (clear) total <= 0;
    else if (MODE == "sub") total <= total - d + STEP[WIDTH-1:0];
    else total <= total + d + STEP[WIDTH-1:0];

  assign q = INVERT != 0 ? ~shown : shown;
endmodule
