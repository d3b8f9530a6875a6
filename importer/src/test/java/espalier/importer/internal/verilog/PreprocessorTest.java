package espalier.importer.internal.verilog;

import static espalier.importer.internal.Sources.ports;
import static espalier.importer.internal.Sources.verilog;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.importer.internal.sources.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreprocessorTest {
  @TempDir Path directory;

  @Test
  void conditionalsNest() {
    String text =
        """
        `define A
        `define B
        `undef B
        module m(
        `ifdef B
          `define C `endif
          `ifdef A input no1, `else input no2, `endif
        `elsif A
          `ifndef C input yes1, `endif
        `elsif A
          input no3,
        `else
          input no4,
        `endif
          input yes2);
        endmodule""";
    assertThat(ports(verilog(text))).isEqualTo("in yes1, in yes2");
  }

  @Test
  void macrosAreText() {
    String text =
        """
        `timescale 1 ns / 10ps `celldefine
        `define SUM 1 + 2 // not part of it
        `define SPACED (3)
        `define ADD(a, b) a + \\
          b
        `define PORT(n, suffix) input [n``'d3:0] p``n``suffix
        `define QUOTE(x) `"x y`"
        module m(input [`SUM * 2:0] a, input [`SPACED:0] b,
          input [`ADD(`ADD(1, 2), {1'b1, 1'b0}):0] c, `PORT(1, _x), `PORT(2, ),
          input [`QUOTE(z) == "z y":0] d);
        endmodule""";
    assertThat(ports(verilog(text)))
        .isEqualTo("in a u6, in b u4, in c u6, in p1_x u2, in p2 u4, in d u2");
  }

  @Test
  void positionsAreThoseOfTheOriginalText() {
    String text =
        """
        `define LONG(x) x + \\
           1 + nothing
        /* two
           lines */ module m(input [`LONG(1):0] a); endmodule
        module n(input [`LONG(1, 2):0] a); endmodule
        module o(input [`LONG(  other):0] a); endmodule""";
    SourceFile file = verilog(text);
    assertThatThrownBy(() -> ports(file)).hasMessageStartingWith("m.v:4:29: nothing is not a");
    assertThatThrownBy(() -> file.module("n"))
        .hasMessage("m.v:5:17: `LONG has 1 arguments, but got 2; give one for each");
    assertThatThrownBy(() -> file.module("o").ports(Map.of()))
        .hasMessageStartingWith("m.v:6:25: other is not a");
  }

  @Test
  void includesAreFoundBesideTheFileOrInGivenDirectories() throws IOException {
    Path other = Files.createDirectory(directory.resolve("other"));
    Files.writeString(directory.resolve("a.vh"), "`define B \"b.vh\"\n`include `B");
    Path inner = Files.writeString(other.resolve("b.vh"), "\nlocalparam W = `N;");
    Path file =
        Files.writeString(
            directory.resolve("m.v"), "`include \"a.vh\"\nmodule m(input [W:0] a); endmodule");
    assertThat(ports(SourceFile.read(List.of(file), Map.of("N", "6"), List.of(other))))
        .isEqualTo("in a u7");
    assertThatThrownBy(() -> ports(SourceFile.read(List.of(file), Map.of(), List.of(other))))
        .hasMessage(
            inner
                + ":2:16: the macro `N is not defined; define it with -D, or name the file that does, or its folder with -I");
  }

  @Test
  void aLostIncludeStopsOnlyWhatItCouldChange() {
    SourceFile file =
        verilog(
            """
            `define OLD 1
            `include "lost.vh"
            `define NEW 2
            `ifdef WIDE localparam W = 9; `else localparam W = 1; `endif
            module m(input [`NEW:0] a); `ASSERT(a) endmodule
            module a(`ifdef EXTRA input extra, `endif input a); endmodule
            module b(input [`OLD:0] a); endmodule
            module c(input [W:0] a); endmodule""");
    assertThat(ports(file)).isEqualTo("in a u3");
    for (String name : List.of("a", "b", "c")) {
      assertThatThrownBy(() -> file.module(name).ports(Map.of()))
          .hasMessage(
              "m.v:2:10: the included file lost.vh is not found, and what follows may depend on it;"
                  + " name its folder with -I, or with includeFolder on a black box");
    }
  }

  @Test
  void brokenStructureIsLocated() {
    assertThatThrownBy(() -> verilog("\n `ifdef A\n`else"))
        .hasMessage("m.v:2:2: this conditional never ends; close it with `endif");
    assertThatThrownBy(() -> verilog("`endif")).hasMessageStartingWith("m.v:1:1: `endif has no");
    assertThatThrownBy(() -> verilog("a /* b")).hasMessageStartingWith("m.v:1:3: this comment");
  }

  @Test
  void aFileThatIncludesItselfIsRefused() throws IOException {
    Path file = Files.writeString(directory.resolve("m.v"), "`include \"m.v\"\n".repeat(2));
    assertThatThrownBy(() -> SourceFile.read(file))
        .hasMessageStartingWith(file + ":1:1: includes are nested too deeply");
  }
}
