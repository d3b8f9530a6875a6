package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.dsl.internal.bridge.Dsl;
import espalier.examples.Adder;
import espalier.examples.AsyncFifo;
import espalier.examples.Crc32;
import espalier.examples.Fir;
import espalier.examples.Multiplier;
import espalier.examples.Popcount;
import espalier.examples.PrefixSum;
import espalier.examples.Sorter;
import espalier.netlist.EspalierException;
import espalier.sim.Simulate;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.Prove;
import espalier.toolkit.Prove.Verdict;
import espalier.toolkit.internal.languages.Languages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProveTest {
  private static final Domain ASYNCHRONOUS = Domain.DEFAULT.withReset(Reset.ASYNCHRONOUS_HIGH);

  @TempDir Path folder;

  private static Design function(int width, BinaryOperator<Unsigned> body) {
    return c ->
        c.output(
            "y",
            body.apply(c.input("a", Unsigned.type(width)), c.input("b", Unsigned.type(width))));
  }

  private static Design clocked(Domain domain, BiFunction<Clock, Unsigned, Unsigned> body) {
    return c -> c.output("y", body.apply(c.clock(domain), c.input("a", Unsigned.type(8))));
  }

  private static Design register(Domain domain) {
    return clocked(domain, (clock, a) -> clock.register(Unsigned.of(8, 0), a));
  }

  /** Gives its input, except when a hidden counter has reached {@code when}. */
  private static Design timeBomb(int when) {
    return clocked(
        Domain.DEFAULT,
        (clock, a) -> {
          Unsigned age = clock.feedback(Unsigned.of(8, 0), n -> n.add(1));
          Unsigned r = clock.register(Unsigned.of(8, 0), age.eq(when).mux(a.not(), a));
          return r;
        });
  }

  /** Checks that the built-in simulator shows the difference in the last cycle, and no sooner. */
  private String replayDifference(Design first, Design second) throws IOException {
    Prove.Result result = Prove.equal(first, second).run();
    assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.DIFFERENT);
    Path vectors =
        Files.writeString(folder.resolve("v.csv"), result.counterexample().orElseThrow());
    List<String> one = simulate(first, vectors);
    List<String> other = simulate(second, vectors);
    assertThat(one)
        .isNotEqualTo(other)
        .startsWith(other.subList(0, other.size() - 1).toArray(String[]::new));
    return result.report();
  }

  private static List<String> simulate(Design design, Path vectors) {
    StringBuilder printed = new StringBuilder();
    Simulate.of(design).vectors(vectors).printTo(printed);
    return printed.toString().lines().toList();
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("the other.v"), text);
  }

  @Test
  void provesCombinationalLogicCompletely() {
    Prove.Result result =
        Prove.equal(
                function(32, Unsigned::add),
                function(32, (a, b) -> a.xor(b).add(a.and(b).shiftLeft(1))))
            .run();
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.report()).contains("combinational, so the proof is complete");
    assertThat(result.counterexample()).isEmpty();
  }

  @Test
  void multipliesAsVerilogDoes() throws IOException {
    Design signed = function(4, (a, b) -> a.asSigned().mulWide(b.asSigned()).asUnsigned());
    Design unsigned = function(4, Unsigned::mulWide);
    String module =
        """
        module m (input [3:0] a, b, output [7:0] y);
          wire [7:0] x = {{4{%1$s && a[3]}}, a};
          assign y = (b[0] ? x : 0) + (b[1] ? x << 1 : 0) + (b[2] ? x << 2 : 0) %2$s (b[3] ? x << 3 : 0);
        endmodule
        """;
    Prove.equal(signed, file(module.formatted(1, "-"))).check();
    Prove.equal(unsigned, file(module.formatted(0, "+"))).check();
    replayDifference(signed, unsigned);
  }

  @Test
  void findsADifferenceInOneInputOfFourBillion() throws IOException {
    Design planted = function(32, (a, b) -> a.eq(0xdeadbeefL).mux(a.add(b).add(1), a.add(b)));
    assertThat(replayDifference(function(32, Unsigned::add), planted)).contains("a = 3735928559");
    assertThatThrownBy(Prove.equal(function(32, Unsigned::add), planted)::check)
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void provesRetimedRegistersByInduction() {
    Design before = clocked(Domain.DEFAULT, (k, a) -> k.register(Unsigned.of(8, 1), a.add(1)));
    Design after = clocked(Domain.DEFAULT, (k, a) -> k.register(Unsigned.of(8, 0), a).add(1));
    assertThat(Prove.equal(before, after).run().report())
        .startsWith("proved")
        .contains("induction");
  }

  @Test
  void callsADifferencePastItsDepthBoundedAndNeverProved() throws IOException {
    assertThat(replayDifference(register(Domain.DEFAULT), timeBomb(6))).contains("in cycle 7");
    Prove.Result result = Prove.equal(register(Domain.DEFAULT), timeBomb(6)).depth(7).run();
    assertThat(result.verdict()).isEqualTo(Verdict.BOUNDED);
    assertThat(result.report()).contains("equal for the first 7 cycles", "but not in cycle 7");
  }

  @Test
  void findsADifferenceAtAnyDepthUnlessGivenOne() throws IOException {
    assertThat(replayDifference(register(Domain.DEFAULT), timeBomb(100))).contains("in cycle 101");
  }

  @Test
  void provesOtherEncodingsOfAStateEqual() {
    Design binary =
        clocked(
            Domain.DEFAULT,
            (k, a) ->
                k.feedback(Index.of(30, 0), a.bit(0), n -> n.add(Index.of(30, 1)))
                    .eq(29)
                    .mux(a, a.not()));
    Design oneHot =
        clocked(
            Domain.DEFAULT,
            (k, a) ->
                k.feedback(Unsigned.of(30, 1), a.bit(0), n -> n.rotateLeft(1))
                    .bit(29)
                    .mux(a, a.not()));
    Prove.equal(binary, oneHot).check();
  }

  @Test
  void provesOtherCutsOfAPipelineThatStallsEqual() {
    Unsigned zero = Unsigned.of(8, 0);
    Design early =
        clocked(
            Domain.DEFAULT,
            (clock, a) -> {
              Clock k = clock.withEnable(a.bit(0));
              return k.register(zero, k.register(zero, a).mul(5)).mul(3);
            });
    Design late =
        clocked(
            Domain.DEFAULT,
            (clock, a) -> {
              Clock k = clock.withEnable(a.bit(0));
              return k.register(zero, k.register(zero, a.mul(5)).mul(3));
            });
    Prove.equal(early, late).check();
  }

  @Test
  void saysThatItLeavesAssertionsUnchecked() {
    Design asserting =
        clocked(
            Domain.DEFAULT,
            (clock, a) -> {
              clock.assume(a.eq(0), "zero");
              clock.assertThat(Bit.ZERO, "never");
              return clock.register(Unsigned.of(8, 0), a);
            });
    assertThat(Prove.equal(register(Domain.DEFAULT), asserting).run().report())
        .startsWith("proved")
        .contains("Assertions, assumptions and covers are not checked");
    assertThat(Prove.equal(timeBomb(2), asserting).run().report())
        .startsWith("different")
        .contains("A simulation stops before that cycle");
  }

  @Test
  void refusesToCompareNoOutputs() {
    Design mute = c -> c.input("x", Unsigned.type(8));
    assertThatThrownBy(Prove.equal(mute, mute)::run)
        .isInstanceOf(EspalierException.class)
        .hasMessageContaining("have no output, so nothing can be compared");
  }

  @Test
  void takesAnyPortThatIsLegalInVerilog() throws IOException {
    Design design =
        c -> {
          Unsigned sum = c.input("in", Unsigned.type(4)).add(c.input("a$b", Unsigned.type(4)));
          c.output("logic", c.clock().delay(sum));
          c.clock().withoutReset().cover(sum.eq(3), "three");
        };
    String module =
        """
        module m (input clk, input [3:0] in, a$b, output [3:0] logic);
          reg [3:0] r = 0, s = 0;
          always @(posedge clk) begin r <= in; s <= a$b; end
          assign logic = r %s s;
        endmodule
        """;
    Prove.equal(design, file(module.formatted("+"))).check();
    assertThat(Prove.equal(design, file(module.formatted("-"))).run().report())
        .contains("logic is", "a$b = ");
    Prove.assertions(design).check();
  }

  @Test
  void provesHiddenStateEqualByItsNamesButChecksHowItStarts() throws IOException {
    String module =
        """
        module m (input clk, rst, input [7:0] a, output [7:0] y);
          reg [7:0] age = %d, r = 0;
          always @(posedge clk) age <= rst ? 0 : age - 8'hff;
          always @(posedge clk) r <= rst ? 0 : a ^ {8{age == 200}};
          assign y = r;
        endmodule
        """;
    assertThat(Prove.equal(timeBomb(200), file(module.formatted(0))).depth(3).run().report())
        .startsWith("proved")
        .contains("registers of the same name");
    assertThat(Prove.equal(timeBomb(200), file(module.formatted(1))).depth(3).run().verdict())
        .isEqualTo(Verdict.BOUNDED);
  }

  @Test
  void tellsResetStylesClocksAndPowerUpValuesApart() throws IOException {
    Prove.equal(register(ASYNCHRONOUS), register(ASYNCHRONOUS)).check();
    replayDifference(register(Domain.DEFAULT), register(ASYNCHRONOUS));
    replayDifference(
        register(ASYNCHRONOUS), clocked(ASYNCHRONOUS, (k, a) -> k.register(Unsigned.of(8, 1), a)));
    replayDifference(twoClocks("p", "q"), twoClocks("q", "p"));
    assertThatThrownBy(
            Prove.equal(register(Domain.DEFAULT), register(Domain.DEFAULT.withFallingEdge()))::run)
        .hasMessageContaining("all registers of both sides must use one edge");
  }

  private static Design twoClocks(String first, String second) {
    return c -> {
      Bit a = c.input("a", Bit.type());
      c.output("x", c.clock(Domain.named(first)).delay(a));
      c.output("y", c.clock(Domain.named(second)).delay(a));
    };
  }

  private record Store(int depth) implements Design {
    @Override
    public void build(Circuit c) {
      Memory<Unsigned> words = c.memory(depth, Unsigned.type(4));
      Unsigned address = c.input("address", Unsigned.type(3));
      words.write(c.clock(), c.input("write", Bit.type()), address, c.input("d", Unsigned.type(4)));
      c.output("q", words.read(address));
    }
  }

  @Test
  void coversMemories() throws IOException {
    Prove.equal(new Store(5), new Store(5)).check();
    assertThat(replayDifference(new Store(5), new Store(6))).contains("address = 5");
  }

  @Test
  void keepsAnIndexWithinItsBound() throws IOException {
    Design design = c -> c.output("y", c.input("i", Index.type(5)).eq(4));
    String module = "module m (input [2:0] i, output y); assign y = %s; endmodule";
    assertThat(Prove.equal(design, file(module.formatted("i[2]"))).run().report())
        .startsWith("proved")
        .contains("given i <= 4");
    assertThat(Prove.equal(design, file(module.formatted("0"))).run().verdict())
        .isEqualTo(Verdict.DIFFERENT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          reg [7:0] r = 0; always @(posedge clk) r <= rst ? 0 : a; assign y = r; => proved
          reg [7:0] r; always @(posedge clk) r <= rst ? 0 : a; assign y = r; => differ in cycle 0
          reg [7:0] r = 0; always @(posedge clk) r <= rst ? 8'bx : a; assign y = r; => differ in cycle 1
          reg [7:0] r = 0; always @(posedge clk) r <= rst ? 0 : a; assign y[6:0] = r; => differ in cycle 0
          reg [7:0] r = 0; always @(posedge clk) r <= rst ? 0 : a % (a & 0 + rst); assign y = r; => differ in cycle 1
          reg [7:0] r = 0; always @(posedge clk) r <= rst ? 0 : a ^ a[a + 8]; assign y = r; => differ in cycle 1
          reg [7:0] r = 0; always @(posedge rst) r <= a; assign y = r; => whose clock is not one of
          reg [7:0] r = 0; always @(negedge clk) r <= rst ? 0 : a; assign y = r; => must use one edge
          reg [7:0] r = 0; always @(posedge clk) r <= rst ? 0 : a & {8{clk}}; assign y = r; => uses a clock as data
          reg [7:0] r = 0; always @* if (clk) r = a; assign y = r; => has a latch
          reg [7:0] r = 0, s = 0; always @(posedge clk) s <= a; always @(posedge clk, posedge s[0]) if (s[0]) r <= 0; else r <= a; assign y = r; => depends on a register
          reg [7:0] r = 0; always @(posedge clk) begin r <= rst ? 0 : a; if (&a) $display("full"); end assign y = r; => proved
          assign y = 0; assign y = a; => two drivers
          assign y = ~y; => a loop
          assign y = ; => cannot be read
          missing m (a, y); => cannot be read
          """)
  void neverProvesWhatTheSolverWouldMisread(String body, String answer) throws IOException {
    Path file =
        file("module m (input clk, rst, input [7:0] a, output [7:0] y);" + body + " endmodule");
    String said;
    try {
      said = Prove.equal(register(Domain.DEFAULT), file).run().report();
    } catch (EspalierException refusal) {
      said = refusal.getMessage();
    }
    assertThat(said).contains(answer);
  }

  @Test
  void aClockThatIsPassedOutIsNotTakenForAConstant() throws IOException {
    Design design =
        c -> {
          c.output("q", c.clock().delay(c.input("d", Bit.type())));
          c.output("y", Bit.ONE);
        };
    String module =
        "module m (input clk, d, output reg q = 0, output y);"
            + " always @(posedge clk) q <= d; assign y = clk; endmodule";
    assertThat(Prove.equal(design, file(module)).run().verdict()).isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void refusesDifferentPorts() throws IOException {
    Path file = file("module m (input [3:0] a, input c, output [7:0] y); assign y = a; endmodule");
    assertThatThrownBy(Prove.equal(function(8, Unsigned::add), file)::run)
        .isInstanceOf(EspalierException.class)
        .hasMessageEndingWith(
            "have different ports: a is an input of 8 bits in the first and an input of 4 bits in"
                + " the second, only the first has b, only the second has c; give both the same"
                + " names, directions and widths");
  }

  @Test
  void givesUpAtItsTimeLimit() {
    Design factored = function(48, (a, b) -> a.mul(a.add(b)));
    Design expanded = function(48, (a, b) -> a.mul(a).add(a.mul(b)));
    assertThat(Prove.equal(factored, expanded).timeLimit(Duration.ofSeconds(1)).run().verdict())
        .isEqualTo(Verdict.UNKNOWN);
  }

  static Stream<Design> smallExamples() {
    return Stream.of(
        new Popcount(),
        new PrefixSum(4, 8),
        new Fir(2),
        new Sorter(4, 4),
        new Adder(),
        new Multiplier(6, 1),
        new Crc32(),
        new AsyncFifo(4, 4));
  }

  @ParameterizedTest
  @MethodSource("smallExamples")
  void provesTheVerilogEqualToTheVhdl(Design design) {
    try (Workspace workspace = Tools.installed().workspace()) {
      List<String> arguments =
          new ArrayList<>(List.of("-c", "\"$0\" --synth --std=08 --out=verilog \"$@\" > vhdl.v"));
      arguments.add(workspace.tools().require(Tool.GHDL).toString());
      for (HdlFile file :
          Languages.backend(Language.VHDL)
              .print(Dsl.get().elaborate(design), PrintOptions.DEFAULT)) {
        arguments.add(workspace.write(file.name(), file.content()));
      }
      arguments.addAll(List.of("-e", design.moduleName()));
      ToolRun synthesis =
          workspace.run(Path.of("/bin/sh"), arguments, Duration.ofMinutes(1), () -> {});
      assertThat(synthesis.succeeded()).as(synthesis.output()).isTrue();
      Prove.equal(design, workspace.resolve("vhdl.v")).check();
    }
  }
}
