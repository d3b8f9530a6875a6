module mixer #(parameter integer WIDTH = 1) (
  input  wire             clk,
  input  wire [WIDTH-1:0] a,
  output wire [WIDTH-1:0] y
);
  reg [WIDTH-1:0] total;
  initial total = {WIDTH{1'b0}};
  always @(posedge clk) total <= total + a;
  assign y = total ^ a;
endmodule
