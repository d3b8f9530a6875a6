package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.importer.internal.check.BoxDesign;
import espalier.importer.internal.check.Designs;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.Simulation;
import espalier.sim.internal.start.Engines;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Tools;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Black boxes with no model run from their sources, as outside simulators run them. */
class BoxSimulationTest {
  private static final String VHDL =
      "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n";

  @TempDir Path folder;

  static Path resource(String name) {
    try {
      return Path.of(BoxSimulationTest.class.getResource("boxes/" + name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private BoxDesign box(String file, String text) throws IOException {
    return BoxDesign.of(List.of(write(file, text)), "m");
  }

  private static BoxDesign box(String module, Map<String, Object> parameters, String... resources) {
    List<Path> files = Stream.of(resources).map(BoxSimulationTest::resource).toList();
    return new BoxDesign(External.Project.of(files), module, parameters);
  }

  private void assertAgrees(Design design, Simulator simulator) {
    Verify.Result result =
        Verify.of(design).with(simulator).cycles(400).failureFolder(folder).run();
    assertThat(result.status(simulator)).as(result.report()).isEqualTo(Verify.Status.PASSED);
  }

  private static BoxDesign cells() {
    return box(
        "cells", Map.of("W", 8, "MODE", "fast", "MASK", 77, "REAL", 1.5), "cells.v", "words.hex");
  }

  private static BoxDesign gates() {
    return box(
        "gates",
        Map.of("Gain", 1.5, "Mode", "fast", "Fast", true, "Pattern", BV.of(8, 97)),
        "gates.vhd");
  }

  @Test
  void everyCellAgreesWithIcarus() {
    assertAgrees(cells(), Simulator.ICARUS);
  }

  @Test
  void everyGateAgreesWithGhdl() {
    assertAgrees(gates(), Simulator.GHDL);
  }

  @Test
  void recordsIntegersAndArraysAreLaidOutFromTheLeft() {
    BoxDesign typed =
        box("typed", Map.of("Depth", 20, "any_width_length", 9, "Hold", "5 ms"), "typed.vhd");
    assertAgrees(typed, Simulator.GHDL);
    Simulation sim = Simulation.of(typed);
    Map.of(
            "req_head_id",
            1,
            "req_head_hue",
            1,
            "req_data",
            41,
            "lanes_in",
            0xabc,
            "cells",
            0b001_000,
            "pair",
            0b100_00_001_10,
            "tilt",
            0b1101,
            "address",
            16)
        .forEach((port, value) -> sim.set(port, value.longValue()));
    assertThat(
            "rsp_head_id rsp_head_hue rsp_data rsp_valid first_lane corner upper_id doubled top_bit width is_slow"
                .split(" "))
        .extracting(sim::getLong)
        .containsExactly(4L, 2L, 42L, 1L, 0xaL, 1L, 4L, 32L - 6, 1L, 9L, 1L);
  }

  @Test
  void innerSignalsAndMemoriesKeepTheirNames() throws IOException {
    Simulation vhdl = Simulation.of(gates());
    vhdl.step(2);
    assertThat(vhdl.getLong("unit.Second.SoFar")).isEqualTo(0x10 + 2 * 3);
    assertThat(vhdl.memory("unit.Ram").get(1).longValue()).isEqualTo(0x23);
    Simulation verilog =
        Simulation.of(
            box(
                "m.v",
                """
                module leaf(input clk, output y); reg [3:0] n; wire [1:0] top = n[3:2];
                  always @(posedge clk) n <= n + 1; assign y = ^top; endmodule
                module m(input clk, output [1:0] y); genvar i;
                  for (i = 0; i < 2; i = i + 1) begin : lane leaf u(clk, y[i]); end endmodule"""));
    verilog.step(9);
    assertThat(verilog.getLong("unit.lane[0].u.n")).isEqualTo(9);
    assertThat(verilog.getLong("unit.lane[1].u.top")).isEqualTo(2);
  }

  @Test
  void whatIsUnknownIsZero() throws IOException {
    Simulation sim =
        Simulation.of(
            box(
                "m.v",
                """
                module m(input clk, rst, input [3:0] a, output reg [3:0] q, r, output [3:0] x, open, over, past);
                  reg [3:0] ram[0:2]; initial ram[0] = 9;
                  always @(posedge clk) begin q <= 7; ram[a] <= a; end
                  always @(posedge clk or posedge rst) if (rst) r <= 5; else r <= r + 1;
                  assign x = a == 4 ? 4'bx : 4'hf, over = a / (a - 4'd4), past = ram[a];
                endmodule"""));
    sim.set("a", 4);
    assertThat(List.of("q", "r", "x", "open", "over", "past"))
        .allMatch(port -> sim.getLong(port) == 0);
    sim.set("rst", 1);
    assertThat(sim.getLong("r")).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '¬',
      textBlock =
          """
          m.v | module pin(input e, v, inout p); assign p = e ? v : 1'bz; endmodule module m(input [1:0] drive, value, inout [1:0] pad, inout spare, output [2:0] seen); pin u(drive[0], value[0], pad[0]); bufif1 (pad[1], value[1], drive[1]); assign spare = 1'bz, seen = {spare, pad}; endmodule
          m.vhd | entity pin is port (e, v : std_logic; p : inout std_logic); end; architecture a of pin is begin p <= v when e = '1' else 'Z'; end; library ieee; use ieee.std_logic_1164.all; entity m is port (drive, value : std_logic_vector(1 downto 0); pad : inout std_logic_vector(1 downto 0); spare : inout std_logic; seen : out std_logic_vector(2 downto 0)); end; architecture a of m is signal off : std_logic; begin u : entity work.pin port map (drive(0), value(0), pad(0)); pad(1) <= value(1) when drive(1) = '1' else 'Z'; off <= '0'; spare <= value(0) when off = '1' else 'Z'; seen <= spare & pad; end;
          """)
  void eachBitOfAnInoutIsDrivenOrRead(String file, String text) throws IOException {
    Simulation sim = Simulation.of(box(file, file.endsWith(".v") ? text : VHDL + text));
    for (int all = 0; all < 128; all++) {
      int drive = all & 3;
      int value = all >> 2 & 3;
      int outside = all >> 4;
      sim.set("drive", drive);
      sim.set("value", value);
      sim.set("pad", outside & 3);
      sim.set("spare", outside >> 2);
      assertThat(sim.getLong("seen")).isEqualTo((value & drive) | (outside & ~drive));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '¬',
      textBlock =
          """
          always @* if (a) y = b; | y keeps its value without a clock, and so is a latch
          wire slow = clk & a; always @(posedge slow) y <= b; | the clock slow is gated or made by logic
          always @(posedge a) y <= b; | a is used as a clock, but the box has it as data
          always @* y = clk & a; | the clock clk is used as data
          wire p = ~(a & q); wire q = ~(b & p); always @* y = p; | a signal depends on itself
          always @(posedge clk or posedge a) if (a) y <= b; else y <= 0; | y is reset asynchronously to a value that is not constant
          always @(posedge clk) y <= a; always @(negedge clk) y <= b; | y is driven here and in another place
          wire n; vendor_cell u(a, n); always @* y = n; | no source that can be used here has the body of module vendor_cell
          initial forever #5 y = a; | Yosys says: syntax error
          """)
  void verilogThatCannotRunIsRefusedAtItsLine(String body, String problem) throws IOException {
    assertRefused(
        box("m.v", "module m(input clk, a, b, output reg y);\n" + body + "\nendmodule"),
        "m.v:2",
        problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '¬',
      textBlock =
          """
          y <= b when a = '1'; | latch
          slow <= clk and a; y <= b when rising_edge(slow); | the clock slow is gated or made by logic
          y <= missing; | GHDL says: no declaration for "missing"
          """)
  void vhdlThatCannotRunIsRefusedAtItsLine(String body, String problem) throws IOException {
    String head =
        "entity m is port (clk, a, b : std_logic; y : out std_logic); end; architecture r of m is signal slow : std_logic; begin ";
    assertRefused(box("m.vhd", VHDL + head + body + "\nend;"), "m.vhd:2", problem);
  }

  @Test
  void tasksInAlwaysBlocksAreIgnoredButARefusalOfParametersStands() throws IOException {
    String text =
        """
        module m #(parameter N = 1) (input clk, output reg [3:0] n);
          initial if (N > 1) begin $error("too many"); $finish; end
          always @(posedge clk) begin n <= #1 n + N; if (n == 9) $finish; $display(n); end
        endmodule""";
    BoxDesign design = box("m.v", text);
    Simulation sim = Simulation.of(design);
    sim.step(12);
    assertThat(sim.getLong("n")).isEqualTo(12);
    assertRefused(
        new BoxDesign(design.project(), "m", Map.of("N", 2)), "m.v", "calls $error as it starts");
  }

  private static void assertRefused(Design design, String place, String problem) {
    assertThatThrownBy(() -> Simulation.of(design))
        .isInstanceOf(EspalierException.class)
        .hasMessageContainingAll(place, problem, "give the box a model");
  }

  @Test
  void aConstantThatGhdlLosesIsNeverTakenForZero() throws IOException {
    String text =
        "entity m is port (a : unsigned(63 downto 0); y : out unsigned(63 downto 0)); end;"
            + " architecture r of m is begin y <= a xor x\"8000000000000000\"; end;";
    BoxDesign design = box("m.vhd", VHDL + text);
    try {
      assertThat(Simulation.of(design).get("y")).isEqualTo(BV.minSigned(64));
    } catch (EspalierException refused) {
      assertThat(refused).hasMessageContainingAll("m.vhd:2", "makes zero of a wide constant");
    }
  }

  @Test
  void aModelWinsAndAMissingYosysIsNamed() throws IOException {
    BlackBox box =
        BlackBox.named("m")
            .output("y", Bit.type())
            .source(write("m.v", "module m(output y); assign y = 0; endmodule"));
    Design modelled =
        c ->
            c.output(
                "y",
                c.instance(box.model(() -> ports -> ports.set("y", 1))).output("y", Bit.type()));
    assertThat(Simulation.of(modelled).isSet("y")).isTrue();
    Netlist top = Designs.elaborate(modelled);
    assertThatThrownBy(
            () -> Designs.withBoxesFromSources(top, new Tools(Map.of(), folder), each -> true))
        .hasMessageContainingAll("apt-get install yosys", "give the box a model");
  }

  @Test
  void aSecondRunNeedsNoToolUntilAnythingThatWasReadChanges() throws IOException {
    Path yosys =
        write(
            "bin/yosys",
            "#!/bin/sh\necho >> '"
                + folder.resolve("runs")
                + "'\nexec '"
                + Tools.installed().require(Tool.YOSYS)
                + "' \"$@\"\n");
    assertThat(yosys.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment =
        Map.of(
            "PATH",
            yosys.getParent() + File.pathSeparator + System.getenv("PATH"),
            "ESPALIER_CACHE",
            folder.resolve("cache").toString());
    Path source =
        write(
            "my rtl/m.v",
            "\uFEFF`include \"k.vh\"\nmodule m(output [7:0] y); leaf u(y); endmodule");
    Path leaf =
        write(
            "my rtl/leaf.v",
            "module leaf(output [7:0] y); reg [7:0] rom[0:0]; initial $readmemh(\"rom.hex\", rom); assign y = rom[0] + `K + `D; endmodule");
    write("my rtl/rom.hex", "10");
    write("late inc/k.vh", "`define K 1");
    List<Path> includes =
        List.of(Files.createDirectory(folder.resolve("early")), folder.resolve("late inc"));
    Function<String, List<Long>> valueAndRuns =
        macro -> {
          var project =
              new External.Project(List.of(source, leaf), includes, Map.of("D", macro), Map.of());
          Netlist top = Designs.elaborate(new BoxDesign(project, "m", Map.of()));
          Netlist whole =
              Designs.withBoxesFromSources(top, new Tools(environment, folder), box -> true);
          return List.of(
              Engines.interpreted(Flat.of(whole, true)).output(0).longValue(),
              folder.resolve("runs").toFile().length());
        };
    assertThat(valueAndRuns.apply("0")).containsExactly(17L, 1L);
    assertThat(valueAndRuns.apply("0")).containsExactly(17L, 1L);
    write("late inc/k.vh", "`define K 2");
    assertThat(valueAndRuns.apply("0")).containsExactly(18L, 2L);
    write("early/k.vh", "`define K 3");
    assertThat(valueAndRuns.apply("0")).containsExactly(19L, 3L);
    write("my rtl/rom.hex", "20");
    assertThat(valueAndRuns.apply("0")).containsExactly(35L, 4L);
    assertThat(valueAndRuns.apply("100")).containsExactly(135L, 5L);
  }

  @Test
  void aBoxThatPassesItsClockOnClocksItsParent() throws IOException {
    Path source = write("m.v", "module m(input i, output o); assign o = i; endmodule");
    BlackBox buffer = BlackBox.named("m").source(source).clock("i").clockOutput("o", 10);
    Simulation sim =
        Simulation.of(
            c ->
                c.output(
                    "n",
                    c.instance(buffer)
                        .clockOutput("o")
                        .feedback(Unsigned.of(4, 0), n -> n.add(1))));
    sim.step(5);
    assertThat(sim.getLong("n")).isEqualTo(5);
  }
}
