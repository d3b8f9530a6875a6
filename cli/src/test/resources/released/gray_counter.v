module gray_counter #(parameter WIDTH = 4) (
  input              clk,
  input              step,
  output [WIDTH-1:0] code
);
  reg [WIDTH-1:0] count = 0;
  always @(posedge clk) if (step) count <= count + 1'b1;
  assign code = count ^ (count >> 1);
endmodule
