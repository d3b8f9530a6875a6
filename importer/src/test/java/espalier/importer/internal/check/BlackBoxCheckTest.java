package espalier.importer.internal.check;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.EspalierException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlackBoxCheckTest {
  @TempDir Path directory;
  private Path verilog;
  private Path vhdl;

  @BeforeEach
  void writeSources() throws IOException {
    verilog =
        write(
            "noise.v", "module noise #(SIZE = 4)\n(input clk, output [SIZE-1:0] data);\nendmodule");
    vhdl =
        write(
            "noise.vhd",
            "entity NOISE is generic (Size : natural);\n"
                + "port (Clk : in bit; Data : out bit_vector(1 to size); none : in bit_vector(1 to 0)); end;");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private static BlackBox noise(int width) {
    return BlackBox.named("noise").clock("clk").output("data", BitVector.type(width));
  }

  /** The box is one level down, as the check must look through the hierarchy. */
  private static void check(BlackBox box) {
    Design inner = c -> c.instance(box);
    BlackBoxCheck.check(Dsl.get().elaborate(c -> c.instance(inner), true));
  }

  private static void assertRefused(BlackBox box, String message) {
    assertThatThrownBy(() -> check(box)).isInstanceOf(EspalierException.class).hasMessage(message);
  }

  @Test
  void acceptsABoxThatMatchesInEachLanguage() {
    assertThatCode(
            () -> {
              check(noise(99));
              check(noise(4).source(verilog));
              check(noise(9).parameter("SIZE", 9).source(verilog).source(vhdl));
            })
        .doesNotThrowAnyException();
  }

  @Test
  void refusesWrongPorts() {
    String fix = " in black box noise; change the box's port or its parameters";
    assertRefused(
        noise(4).parameter("SIZE", 5).source(verilog),
        verilog + ":2:31: data is an output of 5 bits here, but an output of 4 bits" + fix);
    assertRefused(
        BlackBox.named("noise").output("clk", Bit.type()).source(verilog),
        verilog + ":2:8: clk is an input of 1 bit here, but an output of 1 bit" + fix);
    assertRefused(
        noise(4).output("date", Bit.type()).source(verilog),
        verilog
            + ":1:8: black box noise has a port date, but the module has none; did you mean data?");
    assertRefused(
        BlackBox.named("noise").clock("clk").source(verilog),
        verilog + ":2:31: black box noise lacks port data; add it as an output of 4 bits");
  }

  @Test
  void refusesWrongParameters() {
    assertRefused(
        noise(4).parameter("size", 4).source(verilog),
        verilog + ":1:8: noise has no parameter size; did you mean SIZE?");
    assertRefused(
        noise(4).source(verilog).source(vhdl),
        vhdl + ":1:26: Size has no default; set that parameter on black box noise");
  }

  @Test
  void refusesSourcesWithoutTheModule() {
    assertRefused(
        BlackBox.named("noisy").clock("clk").source(verilog),
        verilog
            + ": no source of black box noisy declares a module of that name; did you mean noise?");
    Path lost = directory.resolve("lost.v");
    assertRefused(
        noise(4).source(lost),
        lost + ": there is no such file; check its name and the current directory");
  }

  @Test
  void earlierSourcesGiveMacrosAndPackages() throws IOException {
    BlackBox box =
        noise(7)
            .source(write("a.sv", "`define LOW 2\npackage p; localparam HIGH = 9; endpackage"))
            .source(
                write("b.sv", "module noise(input clk, output [p::HIGH:`LOW] data); endmodule"));
    assertThatThrownBy(() -> check(box)).hasMessageContaining("data is an output of 8 bits here");
    BlackBox entity =
        noise(7)
            .source(write("a.vhd", "package p is subtype t is bit_vector(1 to 3); end;"))
            .source(write("b.vhd", "entity noise is port (clk : bit; data : out work.p.t); end;"));
    assertThatThrownBy(() -> check(entity))
        .hasMessageContaining("data is an output of 3 bits here");
  }
}
