package espalier.simtests.benches;

import static espalier.toolkit.Simulator.GHDL;
import static espalier.toolkit.Simulator.ICARUS;
import static espalier.toolkit.Simulator.VERILATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.ClockPort;
import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Instance;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Port;
import espalier.dsl.Ports;
import espalier.dsl.Reset;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.library.StreamPort;
import espalier.netlist.EspalierException;
import espalier.sim.Simulation;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Bench;
import espalier.toolkit.BenchSetup;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import espalier.toolkit.drivers.Receiver;
import espalier.toolkit.drivers.Sender;
import espalier.toolkit.internal.replay.BenchOptions;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("SameNameButDifferent")
class ReplayTest {
  @TempDir Path folder;

  record Table() implements Component<Table.Io> {
    record Io(Port<Unsigned> address, Port<Bit> clear, Port<Unsigned> word) {}

    @Override
    public Io ports(Sides s) {
      return new Io(s.in(Unsigned.type(3)), s.in(Bit.type()), s.out(Unsigned.type(8)));
    }

    @Override
    public void build(Circuit c, Io io) {
      Memory<Unsigned> words = c.memory(8, Unsigned.type(8), List.of(Unsigned.of(8, 42)));
      words.write(c.clock(), io.clear().get(), io.address().get(), Unsigned.of(8, 0));
      io.word().set(words.read(io.address().get()));
    }
  }

  /** Two clocks, both kinds of reset, and three instances of one memory. */
  record Mixed() implements Component<Mixed.Io> {
    record Io(
        StreamPort<Unsigned> from,
        ClockPort slow,
        StreamPort<Unsigned> to,
        Port<Unsigned> ticks,
        Table.Io first,
        Table.Io second,
        Table.Io third) {}

    @Override
    public Io ports(Sides s) {
      return new Io(
          StreamPort.in(s, Unsigned.type(8)),
          s.clock(Domain.named("slow").withPeriod(23).withReset(Reset.ASYNCHRONOUS_HIGH)),
          StreamPort.out(s, Unsigned.type(8)),
          s.out(Unsigned.type(8)),
          new Table().ports(s),
          new Table().ports(s),
          new Table().ports(s));
    }

    @Override
    public void build(Circuit c, Io io) {
      Clock slow = io.slow().get();
      io.to().set(io.from().get().asyncFifo(c.clock(), slow, 4));
      io.ticks().set(slow.feedback(Unsigned.of(8, 0), n -> n.add(1)));
      Table.Io one = c.instance(new Table());
      Table.Io two = c.instance(new Table());
      Table.Io three = c.instance(new Table());
      c.connect(io.first(), one);
      c.connect(io.second(), two);
      c.connect(io.third(), three);
    }
  }

  private static void exercise(Bench bench, Mixed.Io io) {
    Simulation sim = bench.simulation();
    sim.memory("one.words").set(5, 11);
    sim.memory("two.words").set(0, 22);
    assertThat(List.of(io.first(), io.second(), io.third()))
        .map(table -> bench.getLong(table.word()))
        .containsExactly(42L, 22L, 42L);
    bench.set(io.first().address(), 5);
    assertThat(bench.getLong(io.first().word())).isEqualTo(11);

    bench.step(20);
    assertThat(bench.getLong(io.ticks())).isEqualTo(8);
    sim.set("slow_rst", true);
    sim.set("slow_rst", false);
    assertThat(bench.getLong(io.ticks())).isZero();
    bench.reset();

    Sender<Unsigned> from = Sender.on(bench, io.from()).stall(0.3);
    Receiver<Unsigned> to = Receiver.on(bench.on(io.slow()), io.to()).stall(0.3);
    bench.fork(
        () -> {
          for (int i = 0; i < 30; i++) {
            from.send(Unsigned.of(8, 7L * i));
          }
        });
    for (int i = 0; i < 30; i++) {
      assertThat(to.receive()).isEqualTo(Unsigned.of(8, 7L * i));
    }
  }

  /** Changes the printed text before the replay. */
  static <I> BenchSetup<I> planted(BenchSetup<I> setup, UnaryOperator<String> fault) {
    try {
      Field options = BenchSetup.class.getDeclaredField("options");
      options.setAccessible(true);
      ((BenchOptions) options.get(setup)).replay.alteration =
          file ->
              new HdlFile(file.name(), out -> out.write(fault.apply(file.text())), file.isSource());
      return setup;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("BenchSetup has changed", e);
    }
  }

  @Test
  void replaysClocksResetsAndPreloadsEverywhere() {
    Verify.Result result =
        Bench.of(new Mixed()).alsoOn(ICARUS, VERILATOR, GHDL).run(ReplayTest::exercise);
    assertThat(Simulator.values()).allMatch(each -> result.status(each) == Verify.Status.PASSED);
  }

  @Test
  void checksEveryLookThoughNoCyclePasses() {
    Design gate = c -> c.output("y", c.input("a", Bit.type()).and(c.input("b", Bit.type())));
    BenchSetup.Script<Simulation> table =
        (bench, sim) -> {
          for (int i = 0; i < 4; i++) {
            sim.set("a", i & 1);
            sim.set("b", i >> 1);
            assertThat(sim.isSet("y")).isEqualTo(i == 3);
          }
        };
    Bench.of(gate).alsoOn(ICARUS).run(table);
    // This is wrong only in the second look, where the output is as in those on both sides.
    assertThatThrownBy(
            () ->
                planted(Bench.of(gate).alsoOn(ICARUS), text -> text.replace("a & b", "a"))
                    .run(table))
        .hasMessageContainingAll(
            "FAILED in cycle 0, which is 1 in the recording",
            "y is 1, but the bench's own run gives 0");
  }

  @Test
  void savesVectorsThatVerifyTakes() {
    Path vectors = folder.resolve("run.csv");
    Bench.of(new Table())
        .saveVectors(vectors)
        .run(
            (bench, io) -> {
              bench.step();
              bench.set(io.clear(), true);
              bench.step();
            });
    assertThat(vectors).hasContent("clk,address,clear,word\n1,0,0,42\n1,0,1,42\n0,0,1,0\n");
    Verify.of(new Table()).with(Simulator.BUILT_IN).vectors(vectors).check();

    assertThatThrownBy(
            () ->
                Bench.of(new Table())
                    .saveVectors(vectors)
                    .saveVcd(folder.resolve("run.vcd"))
                    .cycleLimit(1)
                    .run((bench, io) -> bench.step(2)))
        .isInstanceOf(AssertionError.class);
    assertThat(vectors).hasContent("clk,address,clear,word\n1,0,0,42\n0,0,0,42\n");
    assertThat(folder.resolve("run.vcd")).isNotEmptyFile();
  }

  @Test
  void aScriptThatFailsLeavesItsRunInTheFailureFolder() {
    BenchSetup.Script<Table.Io> wrong =
        (bench, io) -> {
          bench.step();
          bench.set(io.address(), 5);
          assertThat(bench.getLong(io.word())).isEqualTo(42);
        };
    assertThatThrownBy(() -> Bench.of(new Table()).alsoOn(ICARUS).failureFolder(folder).run(wrong))
        .hasMessageContaining("The waveform: " + folder.resolve("table_1.vcd"))
        .hasCauseInstanceOf(AssertionError.class);
    assertThat(folder.resolve("table_1.csv"))
        .hasContent("clk,address,clear,word\n1,0,0,42\n0,5,0,0\n");
    assertThat(folder.resolve("table_1.vcd")).content().contains("b101 ");
  }

  @Test
  void aBlackBoxWithNoModelRunsFromItsSource() throws IOException {
    Path source = folder.resolve("keeper.v");
    Files.writeString(
        source,
        """
        module keeper(input clk, input [1:0] at, input [3:0] d, output [3:0] q);
          reg [3:0] cells [0:3];
          integer i;
          initial for (i = 0; i < 4; i = i + 1) cells[i] = 0;
          always @(posedge clk) cells[at] <= d;
          assign q = cells[at];
        endmodule
        """);
    BlackBox keeper =
        BlackBox.named("keeper")
            .clock("clk")
            .input("at", Unsigned.type(2))
            .input("d", Unsigned.type(4))
            .output("q", Unsigned.type(4))
            .source(source);
    Design design =
        c -> {
          Unsigned at = c.input("at", Unsigned.type(2));
          Memory<Unsigned> own = c.memory(4, Unsigned.type(4));
          Instance box = c.instance(keeper).input("at", at).input("d", own.read(at));
          Unsigned q = box.output("q", Unsigned.type(4));
          own.write(c.clock(), q.eq(15), at, q);
          c.output("q", q);
        };
    BenchSetup<Simulation> setup =
        Bench.of(design).alsoOn(ICARUS).coverage(folder.resolve("c.info"));
    setup.run(
        (bench, sim) -> {
          sim.memory("own").set(0, 9);
          bench.step();
          assertThat(sim.getLong("q")).isEqualTo(9);
        });
    assertThatThrownBy(() -> setup.run((bench, sim) -> sim.memory("box.cells").set(0, 9)))
        .hasMessageContaining("box.cells is inside a black box");
  }

  @Test
  void savesABenchThatNeedsNoJava() throws IOException {
    Bench.of(new Mixed()).saveHdl(folder, Language.VERILOG).run(ReplayTest::exercise);
    assertThat(runSavedBench().output()).contains("PASS: mixed");
    Path top = folder.resolve("mixed.v");
    Files.writeString(top, Files.readString(top).replaceFirst("\\+ 8'd1", "+ 8'd2"));
    assertThat(runSavedBench().output()).contains("FAIL: mixed", "ticks is");
  }

  private ToolRun runSavedBench() throws IOException {
    try (Workspace workspace = Tools.installed().workspace()) {
      List<String> arguments = new ArrayList<>(List.of("-o", "saved.vvp"));
      Files.readAllLines(folder.resolve("mixed.v.f"))
          .forEach(name -> arguments.add(folder.resolve(name).toString()));
      arguments.add(folder.resolve("mixed_tb.v").toString());
      Duration limit = Duration.ofMinutes(1);
      assertThat(workspace.run(Tool.IVERILOG, arguments, limit).succeeded()).isTrue();
      return workspace.run(Tool.VVP, List.of("-n", "saved.vvp"), limit);
    }
  }

  @Test
  void refusesLoadsThatCannotBeRepeated() {
    BenchSetup.Script<Table.Io> late =
        (bench, io) -> {
          bench.step();
          bench.simulation().memory("words").set(0, 1);
        };
    Bench.of(new Table()).run(late);
    assertThatThrownBy(() -> Bench.of(new Table()).alsoOn(ICARUS).run(late))
        .hasMessageContainingAll("ReplayTest.java:", "cannot replay a change to words");
    Path vectors = folder.resolve("run.csv");
    assertThatThrownBy(() -> Bench.of(new Table()).saveVectors(vectors).run(late))
        .hasMessageContaining("a vector file cannot hold the words");
    assertThat(vectors).doesNotExist();
  }

  @Test
  void refusesWhatHasNothingToCompareOrNoClockToDrive() {
    Design mute = c -> {};
    assertThatThrownBy(() -> Bench.of(mute).alsoOn(ICARUS).run((bench, sim) -> bench.step()))
        .isInstanceOf(EspalierException.class)
        .hasMessageContaining("nothing to check");
    BlackBox pll = BlackBox.named("pll").clockOutput("fast", 4).model(() -> ports -> {});
    Design locked =
        c -> c.output("n", c.instance(pll).clockOutput("fast").feedback(Bit.ZERO, Bit::not));
    assertThatThrownBy(() -> Bench.of(locked).alsoOn(ICARUS).run((bench, sim) -> bench.step()))
        .isInstanceOf(EspalierException.class)
        .hasMessageContaining("takes a clock from the black box pll");
  }

  @Test
  void aBlackBoxMayBeUnknownOnlyUntilItsFirstResetEnds() throws IOException {
    Path source = folder.resolve("toggle.v");
    Files.writeString(
        source,
        """
        module toggle(input clk, input clear, output reg q);
          always @(posedge clk) q <= clear ? 1'b0 : ~q;
        endmodule
        """);
    BlackBox toggle =
        BlackBox.named("toggle")
            .clock("clk")
            .input("clear", Bit.type())
            .output("q", Bit.type())
            .source(source)
            .model(Toggle::new);
    Design design =
        c ->
            c.output(
                "q",
                c.instance(toggle).input("clear", c.clock().inReset()).output("q", Bit.type()));
    BenchSetup.Script<Simulation> resetFirst =
        (bench, sim) -> {
          bench.reset();
          bench.step(5);
        };
    Bench.of(design).alsoOn(ICARUS).run(resetFirst);
    assertThatThrownBy(() -> Bench.of(design).alsoOn(ICARUS).run((bench, sim) -> bench.step(5)))
        .hasMessageContainingAll("FAILED in cycle 0", "X or Z");
    assertThatThrownBy(() -> Bench.of(design).alsoOn(GHDL).run(resetFirst))
        .hasMessageContaining("has no source in VHDL");
  }

  private static final class Toggle implements Model {
    private boolean q;

    @Override
    public void evaluate(Ports ports) {
      ports.set("q", q);
    }

    @Override
    public void tick(Ports ports) {
      q = !ports.isSet("clear") && !q;
    }
  }
}
