module io_cell (
    inout wire [3:0] pad,
    input wire drive,
    input wire [3:0] d,
    output wire [3:0] q
);
  assign pad = drive ? d : 4'bzzzz;
  assign q = ~pad;
endmodule
