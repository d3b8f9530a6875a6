// Every kind of cell that Yosys makes, with no X on any output.
module cells #(parameter W = 1, parameter MODE = "none", parameter [7:0] MASK = 0, parameter REAL = 0.0) (
  input clk, arst, we,
  input [W-1:0] a,
  input [4:0] b,
  input [69:0] wide,
  input [3:0] sel,
  output [11:0] sum, signed_sum, product, quotient, remainder, power, negated,
  output [11:0] left, right, arithmetic, mixed,
  output [69:0] wide_result,
  output [17:0] tests,
  output [2:0] part,
  output reg [15:0] placed,
  output reg [7:0] chosen, wild, first, rom, from_table,
  output [7:0] ripple, bus, settings,
  output reg [7:0] rising, falling, inverted, cleared, held,
  output reg [15:0] registered = 0,
  output [15:0] word, offset_word,
  output [7:0] loaded
);
  wire signed [W-1:0] sa = a;
  wire signed [4:0] sb = b;
  assign sum = a + b - 3'd5;
  assign signed_sum = sa + sb;
  assign product = sa * sb;
  assign quotient = b == 0 ? 12'sd0 : sa / sb;
  assign remainder = b == 0 ? 12'd0 : $unsigned(sa % sb) ^ a % b ^ a / b;
  assign power = a ** sel[1:0] + 2 ** b;
  assign negated = -sa ^ ~sb;
  assign left = sa <<< b;
  assign right = sa >> sel;
  assign arithmetic = sa >>> sel;
  assign mixed = (sa >>> b) + a ~^ b;
  assign wide_result = (wide << b) * wide + (wide >> {sel, 2'b01});
  assign tests = {
    a < b, a <= b, a > b, a >= b, sa < sb, sa <= sb, sa > sb, sa >= sb, sa == sb, a != b,
    &sel, |sel, ^a, ~^b, !sel, a && sel, b || sel, sel[0] === 1'bx};
  assign part = wide[b +: 3];
  assign settings = MODE == "fast" && REAL > 1.25 ? MASK : 0;

  reg [7:0] entries[0:15];
  integer i;
  initial for (i = 0; i < 16; i = i + 1) entries[i] = i * 17 + 3;

  always @* begin
    placed = 16'hffff;
    placed[sel[2:0] +: 5] = b;
    case (sel)
      0: chosen = a;
      1, 7, 9: chosen = b;
      12: chosen = ~a;
      default: chosen = 8'h33;
    endcase
    casez (b)
      5'b1?0??: wild = a;
      5'b01???: wild = 1;
      5'b????1: wild = 2;
      default: wild = sel;
    endcase
    first = 0;
    (* parallel_case *)
    case (1'b1)
      sel[0]: first = 10;
      sel[1]: first = 20;
      sel[2]: first = a;
    endcase
    case (sel)
      0: rom = 7; 1: rom = 99; 2: rom = 4; 3: rom = 200; 4: rom = 31; 5: rom = 8;
      6: rom = 77; 7: rom = 1; 8: rom = 254; 9: rom = 16; 11: rom = 5;
      default: rom = 42;
    endcase
    from_table = entries[sel];
  end

  // The bits of one word feed each other, through logic and through a mux.
  assign ripple = we ? {ripple[6:0], 1'b0} ^ a : {ripple[6:0], 1'b1} & a;

  wire [7:0] shared;
  assign shared = we ? a : 8'bz;
  assign shared = !we ? {sel, sel} : 8'bz;
  assign bus = ~shared;

  initial {rising, falling, inverted, cleared, held} = 40'h5a_a5_00_0f_03;
  wire clk_n = ~clk;
  always @(posedge clk) if (we) rising <= rising + a;
  always @(negedge clk) falling <= falling ^ rising;
  always @(posedge clk_n) inverted <= inverted + rising;

  reg now = 0, arst_n = 1;
  always @(negedge clk) now <= arst && sel[1:0] == 3;
  always @(negedge clk) arst_n <= !(arst && sel[1:0] == 1);
  always @(posedge clk or posedge now)
    if (now) cleared <= 8'hc3;
    else cleared <= cleared + 1;
  always @(posedge clk or negedge arst_n)
    if (!arst_n) held[3:0] <= 4'h9;
    else held <= held + a;

  reg [15:0] ram[0:7];
  reg [15:0] offset_ram[3:8];
  reg [7:0] contents[0:3];
  initial begin
    for (i = 0; i < 8; i = i + 1) ram[i] = i;
    for (i = 3; i <= 8; i = i + 1) offset_ram[i] = 16'h100 * i;
    $readmemh("words.hex", contents);
  end
  always @(posedge clk) begin
    if (sel[0]) ram[b[2:0]][7:0] <= a;
    if (sel[1]) ram[b[2:0]][15:8] <= ~a;
    if (sel[3]) ram[a[2:0]][10:4] <= wide[6:0];
    registered <= ram[a[5:3]];
    if (we) offset_ram[b] <= wide[15:0];
  end
  assign word = ram[sel[2:0]];
  assign offset_word = offset_ram[3 + b % 6];
  assign loaded = contents[sel[1:0]];
endmodule
