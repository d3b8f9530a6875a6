package espalier.simtests;

import static espalier.toolkit.Simulator.GHDL;
import static espalier.toolkit.Simulator.ICARUS;
import static espalier.toolkit.Simulator.VERILATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.*;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verifies and lists designs whose black boxes have the habits of other people's HDL. */
class RealIpTest {
  private static final Type<Unsigned> BYTE = Unsigned.type(8);

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Verify.Result run(Design design, String vectors) throws IOException {
    return Verify.of(design).with(ICARUS, GHDL).vectors(file("v.csv", vectors)).run();
  }

  /** A register with a reset, and no power-up value. */
  private BlackBox holder() throws IOException {
    String verilog =
        """
        module holder (input clk, input clear, input load, input [7:0] d, output reg [7:0] q);
          always @(posedge clk) if (clear) q <= 0; else if (load) q <= d;
        endmodule
        """;
    String vhdl =
        """
        library ieee; use ieee.std_logic_1164.all;
        entity holder is
          port (clk, clear, load : in std_logic; d : in std_logic_vector(7 downto 0);
                q : out std_logic_vector(7 downto 0));
        end;
        architecture rtl of holder is begin
          process (clk) begin
            if rising_edge(clk) then
              if clear = '1' then q <= x"00"; elsif load = '1' then q <= d; end if;
            end if;
          end process;
        end;
        """;
    return BlackBox.named("holder")
        .source(file("holder.v", verilog))
        .source(file("holder.vhd", vhdl))
        .clock("clk")
        .input("clear", Bit.type())
        .input("load", Bit.type())
        .input("d", BYTE)
        .output("q", BYTE);
  }

  private record Held(BlackBox box) implements Design {
    @Override
    public void build(Circuit c) {
      Instance holder = c.instance(box).input("clear", c.clock().inReset());
      holder.input("load", c.input("load", Bit.type())).input("d", c.input("d", BYTE));
      c.output("y", holder.output("q", BYTE).not());
    }
  }

  @Test
  void anUnknownFailsOnlyWhereItIsChecked() throws IOException {
    Design design = new Held(holder());
    Verify.Result unchecked = run(design, "load,d,y\n0,0,\n1,5,\n0,0,250\n");
    assertThat(unchecked.report()).contains("y had an X or Z from a black box in 2 of 3 cycles");
    assertThat(unchecked.passed()).isTrue();

    Verify.Result checked = run(design, "load,d,y\n0,0,\n1,5,255\n");
    assertThat(checked.report().split("FAILED in cycle 1", -1)).hasSize(4);
  }

  @Test
  void aRunThatKnowsNoOutputFails() throws IOException {
    Design design = new Held(holder().model(() -> ports -> ports.set("q", 0)));
    assertThat(run(design, "load,d\n0,1\n0,2\n").report())
        .contains("FAILED", "every output had an X or Z from a black box in every cycle");
    assertThat(Verify.of(design).with(ICARUS).run().report())
        .as("the box's model checks generated inputs")
        .contains("FAILED in cycle 0");
  }

  @Test
  void aResetCanComeFirst() throws IOException {
    BlackBox box = holder();
    Design design =
        new Design() {
          @Override
          public void build(Circuit c) {
            new Held(box).build(c);
          }

          @Override
          public Model model() {
            return new Model() {
              private long held;

              @Override
              public void evaluate(Ports ports) {
                ports.set("y", 255 - held);
              }

              @Override
              public void tick(Ports ports) {
                held = ports.isSet("load") ? ports.getLong("d") : held;
              }
            };
          }
        };
    Verify verify = Verify.of(design).with(ICARUS, GHDL).cycles(40);
    assertThat(verify.run().passed()).isFalse();
    assertThat(verify.resetFirst().run().report()).contains(": passed, 48 cycles (8 of reset");
    assertThat(verify.resetFirst().run().passed()).isTrue();
    assertThatThrownBy(Verify.of(new BenchDesigns.Step(1)).resetFirst()::run)
        .hasMessageContaining("has no reset to start with");
  }

  @Test
  void aBoxMayMakeTheClock() throws IOException {
    String verilog =
        """
        module halver (input clk, output reg slow = 0);
          always @(posedge clk) slow <= !slow;
        endmodule
        """;
    String vhdl =
        """
        library ieee; use ieee.std_logic_1164.all;
        entity halver is port (clk : in std_logic; slow : out std_logic); end;
        architecture rtl of halver is signal level : std_logic := '0'; begin
          level <= not level when rising_edge(clk);
          slow <= level;
        end;
        """;
    BlackBox box =
        BlackBox.named("halver")
            .source(file("halver.v", verilog))
            .source(file("halver.vhd", vhdl))
            .clock("clk")
            .clockOutput("slow", 20);
    Design design =
        c ->
            c.output("n", c.instance(box).clockOutput("slow").feedback(BYTE.zero(), n -> n.add(1)));
    Verify.Result result = run(design, "clk,n\n1,0\n1,1\n1,1\n1,2\n1,2\n1,3\n");
    assertThat(result.passed()).as(result.report()).isTrue();
    assertThat(run(design, "clk,n\n1,0\n1,1\n1,2\n").report()).contains("FAILED in cycle 2");
  }

  @Test
  void aBoxMayRunFreeInItsOwnTimeScale() throws IOException {
    String verilog =
        """
        `timescale 1ps/1ps
        `default_nettype none
        module free (input wire clk, output reg fast = 0);
          always #2500 fast = !fast;
        endmodule
        """;
    String vhdl =
        """
        library ieee; use ieee.std_logic_1164.all;
        entity free is port (clk : in std_logic; fast : out std_logic); end;
        architecture rtl of free is signal level : std_logic := '0'; begin
          level <= not level after 2500 ps;
          fast <= level;
        end;
        """;
    BlackBox box =
        BlackBox.named("free")
            .source(file("free.v", verilog))
            .source(file("free.vhd", vhdl))
            .clock("clk")
            .clockOutput("fast", 5);
    Design design =
        c ->
            c.output("n", c.instance(box).clockOutput("fast").feedback(BYTE.zero(), n -> n.add(1)));
    // It rises at 2.5 ns and then every 5, and outputs are read at 13 ns and then every 10.
    Verify.of(design)
        .with(ICARUS, VERILATOR, GHDL)
        .vectors(file("v.csv", "clk,n\n1,3\n1,5\n1,7\n"))
        .check();
  }

  /**
   * Adds 2 from a macro, 4 from an include file and 8 from a memory image, or 14 from a library.
   */
  private Design project() throws IOException {
    file("include/more.vh", "`define MORE 8'd4\n");
    file("data/last.hex", "08\n");
    String verilog =
        """
        `include "more.vh"
        module lift (input [7:0] a, output [7:0] y);
          reg [7:0] last [0:0];
          initial $readmemh("../data/last.hex", last);
          assign y = a + `FIRST + `MORE + last[0];
        endmodule
        """;
    String vhdl =
        """
        library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
        library vendor; use vendor.amounts.all;
        entity lift is
          port (a : in std_logic_vector(7 downto 0); y : out std_logic_vector(7 downto 0));
        end;
        architecture rtl of lift is begin y <= std_logic_vector(unsigned(a) + ALL_THREE); end;
        """;
    String amounts = "package amounts is constant ALL_THREE : natural := 14; end;";
    BlackBox box =
        BlackBox.named("lift")
            .source(file("rtl/lift.v", verilog))
            .source(file("rtl/amounts.vhd", amounts), "vendor")
            .source(file("rtl/lift.vhd", vhdl))
            .includeFolder(folder.resolve("include"))
            .define("FIRST", "2")
            .input("a", BYTE)
            .output("y", BYTE);
    return c -> c.output("y", c.instance(box).input("a", c.input("a", BYTE)).output("y", BYTE));
  }

  @Test
  void macrosIncludesImagesAndLibrariesReachTheSimulators() throws IOException {
    Verify.Result result = run(project(), "a,y\n1,15\n250,8\n");
    assertThat(result.passed()).as(result.report()).isTrue();
  }

  @Test
  void theListedSourcesCompile() throws IOException {
    Path output = folder.resolve("build/hdl");
    Generate job = Generate.of(project()).in(Language.VERILOG, Language.VHDL);
    List<Path> written = job.withListedSources().writeTo(output);
    String compile =
        "cd \"$0\" && iverilog -f *.v.f && verilator --lint-only -Wno-lint -f *.v.f && cat *.vhd.f | xargs -L 1 ghdl -a --std=08";
    try (Workspace workspace = Tools.installed().workspace()) {
      ToolRun run =
          workspace.run(
              Path.of("/bin/sh"),
              List.of("-c", compile, output.toString()),
              Duration.ofMinutes(1),
              () -> {});
      assertThat(run.succeeded()).as(run.output()).isTrue();
    }
    assertThat(job.writeTo(output)).as("the lists are known for our own").isEqualTo(written);
  }
}
