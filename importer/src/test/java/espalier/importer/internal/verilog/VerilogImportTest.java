package espalier.importer.internal.verilog;

import static espalier.importer.internal.Sources.ports;
import static espalier.importer.internal.Sources.verilog;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.importer.internal.Sources;
import espalier.importer.internal.eval.HdlParameter;
import espalier.importer.internal.eval.HdlParameter.Kind;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerilogImportTest {
  private final SourceFile sample = Sources.parse("fifo.sv", Sources.resource("fifo.sv"));

  @Test
  void readsBothPortStyles() {
    assertThat(sample.moduleNames()).containsExactly("fifo", "old_style");
    assertThat(ports(sample.module("fifo"), Map.of()))
        .isEqualTo(
            "in clk, in rst, in din s8, in side_data u4, in flits u27, out count u5, inout pins u3");
    assertThat(ports(sample.module("old_style"), Map.of()))
        .isEqualTo("out q s16, in a+b u4, out sum s32");
  }

  @Test
  void listsTheParametersThatCanBeSet() {
    assertThat(sample.module("fifo").parameters())
        .containsExactly(
            new HdlParameter("WIDTH", Kind.INTEGER, 8L, false),
            new HdlParameter("DEPTH", Kind.INTEGER, 16L, false),
            new HdlParameter("INIT", Kind.BITS, BV.of(4, 10), false),
            new HdlParameter("MODE", Kind.STRING, "fast", false));
    String text =
        """
        module m #(real R = 1, parameter [63:0] S = "a\\n\\101", U = f(1), parameter X = 1'bx,
          parameter type T = int, parameter int N, parameter signed B = 4'hF) ();
          parameter LOCAL = 1;
        endmodule""";
    assertThat(verilog(text).onlyModule().parameters())
        .containsExactly(
            new HdlParameter("R", Kind.REAL, 1.0, false),
            new HdlParameter("S", Kind.STRING, "a\nA", false),
            new HdlParameter("U", Kind.BITS, null, false),
            new HdlParameter("X", Kind.OTHER, null, false),
            new HdlParameter("T", Kind.OTHER, null, false),
            new HdlParameter("N", Kind.INTEGER, null, true),
            new HdlParameter("B", Kind.INTEGER, -1L, false));
  }

  @Test
  void widthsFollowTheParameters() {
    Map<String, ?> values = Map.of("WIDTH", BigInteger.TEN, "DEPTH", 17L, "INIT", BV.of(4, 14));
    assertThat(ports(sample.module("fifo"), values)).contains("din s10", "count u6", "pins u5");
    ModuleInterface choice =
        verilog(
                """
                module m #(parameter MODE = "A", ON = 0, R = 1.5, W = unknown(3))
                  (input [MODE == "WIDE" ? 7 : 0 : 0] a, input [ON:0] b, input [$rtoi(R * 2):W] c);
                endmodule""")
            .onlyModule();
    assertThat(ports(choice, Map.of("MODE", "WIDE", "ON", true, "R", 4.75, "W", 1)))
        .isEqualTo("in a u8, in b u2, in c u9");
  }

  @Test
  void refusesWrongParameters() {
    ModuleInterface fifo = sample.module("fifo");
    assertThatThrownBy(() -> fifo.ports(Map.of("width", 1L)))
        .hasMessage("fifo.sv:22:8: fifo has no parameter width; did you mean WIDTH?");
    assertThatThrownBy(() -> fifo.ports(Map.of("INIT", 16L)))
        .hasMessage(
            "fifo.sv:24:21: INIT is a vector of 4 bits, but got 16; give a value that fits");
    assertThatThrownBy(() -> fifo.ports(Map.of("AW", 2L))).hasMessageContaining("no parameter AW");
    assertThatThrownBy(() -> fifo.ports(Map.of("WIDTH", 2_000_000_000L)))
        .hasMessageStartingWith("fifo.sv:29:35: a width of 2000000000 bits passes the limit");
    assertThatThrownBy(() -> sample.module("fiffo"))
        .hasMessage("fifo.sv: there is no module fiffo; did you mean fifo?");
    assertThatThrownBy(sample::onlyModule)
        .hasMessage(
            "fifo.sv: there are 2 modules, so name one; the choices are fifo and old_style");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '¬',
      textBlock =
          """
          1 + 2 * 3 ** 2 @ 19
          -2 ** 2 @ 4
          2 ** 3 ** 2 @ 64
          2 ** -1 + 3 @ 3
          -7 / 2 + 10 @ 7
          -7 % 4 + 10 @ 7
          1 << 2 + 1 @ 8
          4'd15 + 4'd2 @ 1
          4'd15 + 2 @ 17
          (4'd15 + 4'd1) >> 1 @ 0
          ((4'd15 + 4'd1) >> 1) + 0 @ 8
          {4'd15 + 4'd2} + 0 @ 1
          4'shF + 5 @ 4
          4'shF + 'd5 @ 20
          (-8 >>> 1) + 10 @ 6
          -1 < 1 ? 3 : 5 @ 3
          -1 < 1'b1 ? 3 : 5 @ 5
          0 ? 1 : 0 ? 2 : 3 @ 3
          1 ? 4 : 1 / 0 @ 4
          ~4'd3 @ 12
          &4'hF + |2'b0 + ^3'b111 + 0 @ 2
          !5 + (3 && 2) + (0 || 0) + 0 @ 1
          6 & 3 | 8 ^ 1 @ 11
          {2{2'b10}} @ 10
          {{0{1'b1}}, 2'd3} @ 3
          $clog2(0) + $clog2(1) + $clog2(2) + $clog2(1024) + $clog2(1025) @ 22
          $clog2(65'h1_0000_0000_0000_0000) @ 64
          $unsigned(-4'sd1) @ 15
          $signed(4'hE) + 5 @ 3
          $bits(int) + $bits(3'd1 + 5'd1) @ 37
          int'(2.5) + 3'(15) @ 2
          $rtoi($ceil(7 / 2.0)) @ 4
          8 'h 1_0 @ 16
          "a" @ 97
          """)
  void followsTheRulesOfSizeAndSign(String expression, int value) {
    assertThat(ports(verilog("module m(input [" + expression + ":0] a); endmodule")))
        .isEqualTo("in a u" + (value + 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '¬',
      emptyValue = "",
      textBlock =
          """
          module m; | ¬¬
          module automatic m(input [0:0] a, b, wire c, output [0:7] d,); | in a u1, in b u1, in c, out d u8
          module m(input byte a, int unsigned b, shortint c, longint d, time e); | in a s8, in b u32, in c s16, in d s64, in e u64
          module m(output var logic signed [3:0][-1:1] a = '{default: 0}); | out a s12
          module m(input logic, input type, input bit [1:0] int); | in logic, in type, in int u2
          module m #(parameter [2:0] W = 9) (input [W:0] a); | in a u2
          module m #(parameter [4:0] W = 4'd15 + 4'd1) (input [W:0] a); | in a u17
          module m #(parameter byte A = 255, B = 254) (input [A:B] a); | in a u2
          module m #(parameter [0:7] P = 8'h25) (input [P[0:3]:0] a, [P[4+:4]:P[7]] b); | in a u3, in b u5
          module m #(parameter [1:0][3:0] P = 8'h25) (input [P[1]:0] a); | in a u3
          module m #(type T = logic signed [4:0]) (input T a, T [1:0] b); | in a s5, in b u10
          module m(input [W:0] a); localparam W = 2, X = f(1); | in a u3
          localparam W = 1; module m(a); localparam W = 2; input [W:0] a; | in a u3
          typedef union packed {byte a; bit [7:0] b;} u; module m(input u a); | in a u8
          package p; parameter W = 3; endpackage module m(input [p::W:0] a); | in a u4
          module m(...); output q; reg [1:0] q; input a; | out q u2, in a
          module m(a); input signed [3:0] a; wire [3:0] a; | in a s4
          module m(a); output a; wire (weak0, weak1) [3:0] #1 b, a = 0; | out a u4
          module m(a); task t; input [7:0] a; begin end endtask input a; | in a
          module m(a); if (1) localparam W = 1; else localparam W = 2; parameter W = 3; input [W:0] a; | in a u4
          module m(a); import "DPI-C" function void f(input int a); input a; | in a
          module m(a); class c; typedef class d; int a; extern function f(); endclass : c input a; | in a
          module m(a); initial fork disable fork; wait fork; join_none output a; assign a = 1; | out a
          module m(a); sequence u(a); input a; always @(* ) b = a; always @( *) c = a; | in a
          module m(a); property p; int a; 1; endproperty x: assert property (p); input a; | in a
          module m(a); module inner(a); input [3:0] a; endmodule input a; | in a
          module m(a); `CHECK(a, (b)) input a; specify (a *> a) = 1; endspecify | in a
          interface i; parameter W = 1; endinterface localparam W = 2; module m(input [W:0] a); | in a u3
          """)
  void findsThePorts(String text, String expected) {
    SourceFile file = verilog(text + " endmodule");
    assertThat(file.moduleNames()).containsExactly("m");
    assertThat(ports(file)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '¬',
      textBlock =
          """
          module m(bus.master b); | 10: interface ports cannot be imported
          module m(bus b); | 10: bus is not a type that these files declare
          module m(input p::word a); | 16: word is not declared, and no file has package p
          module m(inout [7:0] a [0:3]); | 22: the inout a is an unpacked array
          module m(a); output a; reg a [0:3]; | 30: a is an unpacked array
          module m(input real a); | 21: port a is of type real, not bits
          module m(input [log2(8):0] a); | 17: this call of log2 cannot be evaluated
          module m(input [W:0] a); | 17: W is not a constant that these files declare
          module m(input [`W:0] a); | 17: the macro `W is not defined
          module m(input [4'bx:0] a); | 17: a value with x or z bits is not a number
          module m(input [4'b2:0] a); | 17: this is not a number in base 2
          module m(input [1/0:0] a); | 18: this divides by zero
          module m(input [1.5:0] a); | 16: a whole number is needed here
          module m(input [8] a); | 18: ']' is not understood in a range
          module m #(A = B, B = A) (input [A:0] a); | 12: A depends on itself
          module m #(parameter W) (input [W:0] a); | 22: W has no value here
          module m #([3:0] P = 1) (input [P[4]:0] a); | 33: this selects outside the range of P
          module m(.a(b)); | 10: '.' is not understood in a module's header
          module m(a, input b); | 13: this port list starts with a bare name
          module m(a); | 10: port a has no direction
          module m(input a, a); | 19: port a is listed twice
          module m(a); input a, b; | 23: b is declared as a port but is not in the port list
          module m(a); output [3:0] a; reg [4:0] a; | 27: a is declared again with another width
          module m(a); output a; `REG a; | 30: ';' is not understood in a declaration
          module m(a); function f; input a; | 14: this 'function' is never closed
          module m(input a; | 17: ';' is not understood in a module's header
          typedef struct {int a;} s; module m(input s a); | 16: '{' is not understood in a declaration
          """)
  void refusesWhatItCannotUnderstandAndReadsTheNextModule(String text, String message) {
    SourceFile file = verilog("\n" + text + " endmodule module next(input [1:0] a); endmodule");
    assertThatThrownBy(() -> ports(file))
        .isInstanceOf(EspalierException.class)
        .hasMessageStartingWith("m.v:2:" + message);
    assertThat(ports(file.module("next"), Map.of())).isEqualTo("in a u2");
  }

  @Test
  void aModuleWithNoEndOrATwinIsRefused() {
    SourceFile file = verilog("module m(input a);\nmodule b; endmodule\nmodule b; endmodule");
    assertThatThrownBy(() -> file.module("m"))
        .hasMessage("m.v:1:1: this 'module' is never closed; close it");
    assertThatThrownBy(() -> file.module("b"))
        .hasMessage("m.v:3:8: b is also declared at m.v:2:8; remove one");
  }
}
