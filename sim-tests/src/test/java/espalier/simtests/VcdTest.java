package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Instance;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.check.BoxDesign;
import espalier.sim.Simulate;
import espalier.sim.Simulation;
import espalier.sim.VcdOptions;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Waveforms as GTKWave understands them: each is converted to FST and back before it is read. */
class VcdTest {
  @AutoClose private final Workspace workspace = Tools.installed().workspace();
  private final Path vcd = workspace.resolve("run.vcd");

  record Counter() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned step = c.input("step", Unsigned.type(8));
      Unsigned count = c.clock().feedback(Unsigned.of(8, 0), n -> n.add(step));
      c.output("twice", count.add(count).named("two $end\nwords */").not());
    }
  }

  record Nested() implements Design {
    @Override
    public void build(Circuit c) {
      Instance left = c.instance(new Counter()).input("step", c.input("x", Unsigned.type(8)));
      Instance right = c.instance(new Counter()).input("step", Unsigned.of(8, 1));
      c.output("y", left.output("twice", Unsigned.type(8)));
      c.output("z", right.output("twice", Unsigned.type(8)));
    }
  }

  @Test
  void showsEachInstanceUnderTheNamesOfTheHdl() throws IOException {
    Simulation sim = Simulation.of(new Nested());
    sim.recordVcd(
        vcd,
        () -> {
          sim.set("x", 5);
          sim.step(2);
          sim.set("x", 7);
          sim.step();
        });

    Map<String, String> changes = changes();
    assertThat(changes)
        .containsEntry("nested.clk", "0:0 50:1 100:0 150:1 200:0 250:1 300:0")
        .containsEntry("nested.left.clk", changes.get("nested.clk"))
        .containsEntry("nested.x", "0:5 200:7")
        .containsEntry("nested.left.count", "0:0 50:5 150:10 250:17")
        .containsEntry("nested.right.count", "0:0 50:1 150:2 250:3");
    String verilog =
        VerilogBackend.verilog()
            .print(Dsl.get().elaborate(new Nested()), PrintOptions.DEFAULT)
            .stream()
            .map(HdlFile::text)
            .collect(Collectors.joining());
    assertThat(changes.keySet()).anyMatch(path -> path.startsWith("nested.left.two_"));
    for (String path : changes.keySet()) {
      assertThat(verilog.split("\\W+")).contains(path.split("\\."));
    }
  }

  @Test
  void clocksRiseAtTheirOwnPeriods() throws IOException {
    Design design =
        c -> {
          for (int period : new int[] {3, 5}) {
            Clock clock = c.clock(Domain.named("p" + period).withPeriod(period));
            c.output("n" + period, clock.feedback(Unsigned.of(4, 0), n -> n.add(1)));
          }
        };
    Simulate.of(design).random(7).vcd(vcd).checksum();
    assertThat(changes().values())
        .contains("0:0 15:1 45:2 75:3 105:4 135:5", "0:0 35:1 85:2 135:3");
  }

  @Test
  void manyWideSignalsSurviveAFailedTest() throws IOException {
    Simulation sim =
        Simulation.of(c -> c.output("y", c.input("x", Vec.type(200, BitVector.type(130)))));
    Runnable failingSteps =
        () -> {
          for (int i = 0; i < 200; i++) {
            sim.set("x_" + i, BigInteger.valueOf(i).shiftLeft(120));
          }
          throw new AssertionError("a check of the user's");
        };
    assertThatThrownBy(() -> sim.recordVcd(vcd, failingSteps)).hasMessage("a check of the user's");
    List<String> values = new ArrayList<>(changes().values());
    for (int i = 0; i < 200; i++) {
      String expected = "0:" + BigInteger.valueOf(i).shiftLeft(120);
      assertThat(values).filteredOn(expected::equals).hasSize(2);
    }
  }

  @Test
  void keepsOnlyTheChosenInstanceAndCycles() throws IOException {
    Simulate.of(new Nested())
        .random(9)
        .vcd(vcd, VcdOptions.ALL.scopes("right").cycles(3, 4))
        .checksum();
    assertThat(changes())
        .containsEntry("nested.right.count", "300:3 350:4 450:5")
        .containsEntry("nested.clk", "300:0 350:1 400:0 450:1 500:0")
        .containsKey("nested.y")
        .doesNotContainKey("nested.left.count");
    assertThatThrownBy(
            () ->
                Simulate.of(new Nested())
                    .random(1)
                    .vcd(vcd, VcdOptions.ALL.scopes("rihgt"))
                    .checksum())
        .hasMessageContaining("did you mean right?");
  }

  @Test
  void anOddNumberOfPicosecondsHasAFinerTimescale() throws IOException {
    Design design =
        c ->
            c.output(
                "n",
                c.clock(Domain.DEFAULT.withPeriod(3.125))
                    .feedback(Unsigned.of(4, 0), n -> n.add(1)));
    Simulate.of(design).random(2).vcd(vcd).checksum();
    assertThat(Files.readString(vcd)).contains("$timescale 100fs");
    assertThat(changes().values()).contains("0:0 15625:1 46875:2");
  }

  /** Long enough for the values to come from bytecode, and with a word of each length. */
  @Test
  void aLongRunHasEveryValue() throws IOException {
    int[] widths = {1, 2, 8, 9, 32, 33, 64, 65, 130};
    Simulation sim =
        Simulation.of(
            c -> {
              BitVector x = c.input("x", BitVector.type(130));
              for (int width : widths) {
                c.output("y" + width, x.slice(width - 1, 0).not());
              }
            });
    Random random = new Random(1);
    List<BigInteger> values =
        Stream.generate(() -> new BigInteger(130, random)).limit(5000).toList();
    sim.recordVcd(
        vcd,
        VcdOptions.ALL,
        () ->
            values.forEach(
                value -> {
                  sim.set("x", value);
                  sim.step();
                }));
    Map<String, String> changes = changes();
    for (int width : widths) {
      List<String> expected = new ArrayList<>();
      BigInteger last = null;
      for (int cycle = 0; cycle < values.size(); cycle++) {
        BigInteger value = values.get(cycle).not().mod(BigInteger.ONE.shiftLeft(width));
        if (!value.equals(last)) {
          expected.add(100 * cycle + ":" + value);
        }
        last = value;
      }
      assertThat(changes.values()).contains(String.join(" ", expected));
    }
  }

  @Test
  void existingHdlKeepsItsOwnNamesAndScopes() throws IOException {
    Path source =
        Files.writeString(
            workspace.resolve("pair.v"),
            """
  module ticker(input clk, output reg [3:0] Count = 0);
    always @(posedge clk) Count <= Count + 1;
  endmodule
  module pair(input clk, output [3:0] sum);
    wire [3:0] a, b;
    ticker u_One(clk, a), u_Two(clk, b);
    assign sum = a + b;
  endmodule
  """);
    Simulation sim = Simulation.of(BoxDesign.of(List.of(source), "pair"));
    sim.recordVcd(vcd, () -> sim.step(2));
    assertThat(changes())
        .containsEntry("pair_top.unit.u_One.Count", "0:0 50:1 150:2")
        .containsEntry("pair_top.unit.sum", "0:0 50:2 150:4");
    sim.recordVcd(vcd, VcdOptions.ALL.scopes("unit.u_Two"), sim::step);
    assertThat(changes().keySet())
        .containsExactlyInAnyOrder("pair_top.clk", "pair_top.sum", "pair_top.unit.u_Two.Count");
    assertThat(sim.getLong("unit.u_Two.Count")).isEqualTo(3);
  }

  /** For each signal's path, its changes as {@code time:value}, in tenths of a nanosecond. */
  private Map<String, String> changes() throws IOException {
    run("vcd2fst", "run.vcd", "run.fst");
    run("fst2vcd", "-o", "back.vcd", "run.fst");
    Map<String, String> codeAtPath = new TreeMap<>();
    Map<String, StringJoiner> changes = new HashMap<>();
    List<String> scopes = new ArrayList<>();
    String time = null;
    for (String line : Files.readAllLines(workspace.resolve("back.vcd"))) {
      String[] words = line.strip().split(" ", -1);
      if (line.startsWith("$scope")) {
        scopes.add(words[2]);
      } else if (line.startsWith("$upscope")) {
        scopes.remove(scopes.size() - 1);
      } else if (line.startsWith("$var")) {
        codeAtPath.put(String.join(".", scopes) + "." + words[4], words[3]);
      } else if (line.startsWith("#")) {
        time = line.substring(1);
      } else if (time != null && !line.startsWith("$")) {
        boolean vector = line.startsWith("b");
        String bits = vector ? words[0].substring(1) : line.substring(0, 1);
        String change = time + ":" + new BigInteger(bits, 2);
        changes
            .computeIfAbsent(vector ? words[1] : line.substring(1), code -> new StringJoiner(" "))
            .add(change);
      }
    }
    codeAtPath.replaceAll((path, code) -> String.valueOf(changes.get(code)));
    return codeAtPath;
  }

  private void run(String program, String... arguments) {
    ToolRun run =
        workspace.run(Path.of(program), List.of(arguments), Duration.ofSeconds(60), () -> {});
    assertThat(run.succeeded()).as(run.complaint()).isTrue();
  }
}
