package espalier.simtests;

import static espalier.toolkit.Simulator.GHDL;
import static espalier.toolkit.Simulator.ICARUS;
import static espalier.toolkit.Simulator.VERILATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.netlist.BV;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Black boxes whose sources are written as other people write HDL. */
class BlackBoxSourcesTest {
  private static final Path TYPED = AwkwardDesigns.resource("typed.vhd");
  private static final Type<Unsigned> NIBBLE = Unsigned.type(4);

  @AutoClose private final Workspace workspace = Tools.installed().workspace();

  /** Each kind of port meets a port, a register, a slice and a constant. */
  record EveryType() implements Design {
    private static final List<String> SOURCES = List.of("port", "held", "part", "fixed");

    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Unsigned x = c.input("x", NIBBLE);
      Unsigned held = clock.delay(x);
      List<Unsigned> values =
          List.of(
              x,
              held,
              c.input("whole", Unsigned.type(8)).slice(5, 2).asUnsigned(),
              Unsigned.of(4, 13));
      for (int i = 0; i < values.size(); i++) {
        Unsigned value = values.get(i);
        String name = SOURCES.get(i);
        Instance box = c.instance(typed(i % 2 == 0 ? 3 : 5));
        List.of("u", "s", "ul", "b", "rising").forEach(port -> box.input(port, value));
        box.input("one", value.bit(0)).input("one_bit", value.bit(1)).input("flag", value.bit(2));
        box.inout("pins", c.inout(name + "_pins", NIBBLE));
        c.output(name + "_wide", box.output("wide", Unsigned.type(8)));
        for (String port : List.of("count", "inverted", "masked")) {
          c.output(name + "_" + port, box.output(port, NIBBLE));
        }
        for (String port : List.of("leftmost", "odd", "odd_too")) {
          c.output(name + "_" + port, box.output(port, Bit.type()));
        }
        for (String entity : List.of("legacy", "two_valued")) {
          BlackBox increment = increment(entity).source(TYPED);
          c.output(
              name + "_" + entity, c.instance(increment).input("a", value).output("y", NIBBLE));
        }
      }
    }

    private static BlackBox typed(int biasWidth) {
      BlackBox box =
          BlackBox.named("typed")
              .parameter("LEVEL", BV.of(1, 1))
              .parameter("plain", "1")
              .parameter("STEP", BV.of(4, 3))
              .parameter("BIAS", BV.of(biasWidth, -2))
              .parameter("MASK", "1101")
              .parameter("LONE", BV.of(1, 1))
              .clock("clk");
      for (String port : List.of("u", "s", "ul", "b", "rising")) {
        box = box.input(port, NIBBLE);
      }
      for (String port : List.of("one", "one_bit", "flag")) {
        box = box.input(port, Bit.type());
      }
      for (String port : List.of("count", "inverted", "masked")) {
        box = box.output(port, NIBBLE);
      }
      for (String port : List.of("leftmost", "odd", "odd_too")) {
        box = box.output(port, Bit.type());
      }
      return box.output("wide", Unsigned.type(8))
          .inout("pins", NIBBLE)
          .source(TYPED)
          .model(TypedModel::new);
    }
  }

  private static final class TypedModel implements Model {
    private long count;

    @Override
    public void evaluate(Ports ports) {
      ports.set("count", count);
      ports.set("wide", BV.of(8, ports.get("s").signedLongValue() - 2));
      ports.set("inverted", 15 - ports.getLong("ul"));
      ports.set("masked", ports.getLong("b") & 0b1101);
      ports.set("leftmost", (ports.getLong("rising") >= 8) == ports.isSet("one"));
      ports.set("odd", !ports.isSet("one_bit"));
      ports.set("odd_too", ports.getLong(ports.isSet("flag") ? "u" : "pins") < 8);
      if (ports.isSet("flag")) {
        ports.set("pins", ports.get("u"));
      }
    }

    @Override
    public void tick(Ports ports) {
      count = ports.ticks("clk") ? (ports.getLong("u") + 3) % 16 : count;
    }
  }

  private static BlackBox increment(String name) {
    return BlackBox.named(name)
        .input("a", NIBBLE)
        .output("y", NIBBLE)
        .model(() -> ports -> ports.set("y", (ports.getLong("a") + 1) % 16));
  }

  @Test
  void entitiesOfEveryTypeBindUnderVerify() {
    Verify.of(new EveryType()).with(GHDL).cycles(200).check();
  }

  @Test
  void andInTheTestBenchAsBothStandards() {
    Generate.of(new EveryType()).in(Language.VHDL).withTestBench().writeTo(workspace.resolve(""));
    for (String standard : List.of("--std=93", "--std=08")) {
      assertThat(ghdl("-a", standard, "-fsynopsys", TYPED.toString())).isEmpty();
      assertThat(ghdl("-a", standard, "-fsynopsys", "every_type.vhd", "every_type_tb.vhd"))
          .isEmpty();
      assertThat(ghdl("-r", standard, "-fsynopsys", "every_type_tb")).contains("PASS");
    }
  }

  @Test
  void anInoutOfBitsIsRefused() throws IOException {
    Path source = write("pad.vhd", "entity pad is port (p : inout bit); end;");
    BlackBox pad = BlackBox.named("pad").inout("p", Bit.type()).source(source);
    Design design = c -> c.instance(pad).inout("p", c.inout("p", Bit.type()));
    assertThatThrownBy(() -> Generate.of(design).in(Language.VHDL).text())
        .hasMessageMatching(
            "BlackBoxSourcesTest.java:\\d+: the inout \"p\" is a bit, which cannot be released;"
                + " make it std_logic in the entity");
  }

  @Test
  void verilogMayIncludeFilesAndHoldSeveralModules() throws IOException {
    write("ip/include/width.vh", "`include \"step.vh\"\n`define WIDTH 4\n");
    write("ip/include/step.vh", "`define STEP 4'd1\n");
    Path source =
        write(
            "ip/increment.v",
            """
            `timescale 1ns / 1ps
            `default_nettype none
            `include "include/width.vh"
            module helper (input wire [`WIDTH-1:0] a, output wire [`WIDTH-1:0] y);
              assign y = a + `STEP;
            endmodule
            module increment (input wire [`WIDTH-1:0] a, output wire [`WIDTH-1:0] y);
              helper inner (.a(a), .y(y));
            endmodule
            module never_used;
              initial $finish;
            endmodule
            """);
    BlackBox box = increment("increment").source(source);
    Verify.of(
            c ->
                c.output("y", c.instance(box).input("a", c.input("a", NIBBLE)).output("y", NIBBLE)))
        .with(ICARUS, VERILATOR)
        .check();
  }

  @Test
  void anImportedEntityWithNumbersForPortsVerifies() throws IOException {
    Path source =
        write(
            "scaler.vhd",
            """
            library ieee;
            use ieee.std_logic_1164.all;
            use ieee.numeric_std.all;
            entity scaler is
              generic (WIDTH : positive := 8; GAIN : unsigned(3 downto 0) := "0011");
              port (x : in unsigned(WIDTH - 1 downto 0); y : out unsigned(WIDTH + 3 downto 0));
            end entity;
            architecture rtl of scaler is
            begin
              y <= x * GAIN;
            end architecture;
            """);
    Path design =
        write(
            "Scaled.java",
            """
            import espalier.dsl.*;
            import espalier.netlist.BV;

            public record Scaled() implements Design {
              public void build(Circuit c) {
                Scaler scaler = new Scaler().withWidth(6).withGain(BV.of(4, 11));
                c.output("y", scaler.instance(c, new Scaler.Inputs(c.input("x", scaler.xType()))).y());
              }

              public Model model() {
                return ports -> ports.set("y", 11 * ports.getLong("x"));
              }
            }
            """);
    hdlGen("import", source.toString(), "-o", workspace.resolve("").toString());
    assertThat(hdlGen("verify", design.toString(), "--with", "ghdl"))
        .containsPattern("GHDL \\(VHDL\\) +passed");
  }

  private static String hdlGen(String... arguments) {
    StringWriter text = new StringWriter();
    int status = Cli.run(new Console(text, text, false), arguments);
    assertThat(status).as(text.toString()).isZero();
    return text.toString();
  }

  private Path write(String name, String text) throws IOException {
    Path file = workspace.resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    return Files.writeString(file, text);
  }

  private String ghdl(String... arguments) {
    ToolRun run = workspace.run(Tool.GHDL, List.of(arguments), Duration.ofMinutes(1));
    assertThat(run.succeeded()).as(run.output()).isTrue();
    return run.output();
  }
}
