// Unpacked ports, with ranges that run either way.
module arrays #(parameter int N = 3) (
  input logic [3:0] rising [N],
  input logic signed [3:0] grid [1:0][2:3],
  output logic [3:0] falling [N:1],
  output logic [7:0] picked
);
  for (genvar i = 0; i < N; i++) assign falling[i + 1] = rising[i];
  assign picked = 8'(grid[1][3]);
endmodule
