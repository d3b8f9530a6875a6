package espalier.simtests.proofs;

import static espalier.library.Temporal.past;
import static espalier.simtests.proofs.Proofs.assertReplays;
import static espalier.simtests.proofs.Proofs.verdicts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.Pin;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Require;
import espalier.dsl.Reset;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.library.Synchronisers;
import espalier.netlist.EspalierException;
import espalier.toolkit.Prove;
import espalier.toolkit.ProveAssertions;
import espalier.toolkit.ProveAssertions.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssertionProofsTest {
  @TempDir Path folder;

  private static Unsigned count(Clock clock, int width, Bit enable) {
    return clock.feedback(Unsigned.of(width, 0), enable, n -> n.add(1));
  }

  @Test
  void givesEachAssertionAndCoverItsOwnVerdictAndLine() {
    List<String> lines = new ArrayList<>();
    Design design =
        c -> {
          Clock clock = c.clock();
          Bit go = c.input("go", Bit.type());
          Unsigned even = clock.feedback(Unsigned.of(8, 0), go, n -> n.add(2));
          lines.add(Require.line());
          clock.assertThat(even.bit(0).not(), "even");
          clock.assertThat(even.ne(80), "deep");
          clock.cover(even.eq(6), "six");
          clock.cover(even.eq(7), "seven");
        };
    ProveAssertions.Result result = Prove.assertions(design).run();
    assertThat(result.findings().stream().map(Proofs::inShort))
        .containsExactly("PROVED even", "BROKEN deep @40", "REACHED six @3", "UNREACHABLE seven");
    assertThat(result.verdict()).isEqualTo(Verdict.BROKEN);
    int line = Integer.parseInt(lines.get(0).replaceAll(".*:", ""));
    assertThat(result.report())
        .startsWith("proved: AssertionProofsTest.java:" + (line + 1) + ": even\n")
        .contains("broken: AssertionProofsTest.java:" + (line + 2) + ": deep\n  in cycle 40;")
        .endsWith(": 1 proved, 1 broken, 1 reached, 1 unreachable\n");
    assertReplays(design, result.findings().get(1), folder);
    assertThatThrownBy(() -> result.findings().get(0).save(folder, folder))
        .hasMessageContaining("there is no trace to save");
  }

  @Test
  void aTraceAvoidsOtherBrokenAssertionsIfItCan() {
    Design design =
        c -> {
          Clock clock = c.clock();
          Bit hurry = c.input("hurry", Bit.type());
          Unsigned n = clock.feedback(Unsigned.of(4, 0), x -> hurry.mux(x.add(3), x.add(1)));
          clock.assertThat(hurry.not(), "slow");
          clock.assertThat(n.ne(6), "not six");
          clock.assertThat(past(clock, hurry).not(), "was slow");
        };
    ProveAssertions.Result result = Prove.assertions(design).run();
    assertThat(result.findings().stream().map(Proofs::inShort))
        .containsExactly("BROKEN slow @0", "BROKEN not six @6", "BROKEN was slow @1");
    assertReplays(design, result.findings().get(1), folder);
    assertThat(result.findings().get(1).toString()).doesNotContain("stops sooner");
    assertThat(result.findings().get(2).toString()).contains("a simulation stops sooner");
  }

  private record Limit(int most) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(4));
      c.clock().assertThat(x.le(most), "small");
      c.clock().cover(x.eq(9), "nine");
    }
  }

  @Test
  void judgesEachInstanceAlone() {
    Design design =
        c -> {
          Unsigned x = c.input("x", Unsigned.type(4));
          c.instance(new Limit(7)).named("half").input("x", x.shiftRight(1));
          c.instance(new Limit(7)).named("whole").input("x", x);
        };
    assertThat(Prove.assertions(design).run().report())
        .containsPattern("proved: .*, in half: small")
        .containsPattern("broken: .*, in whole: small");
  }

  @Test
  void onlyTheTopModulesCoversMustBeReached() {
    Design parent =
        c -> c.instance(new Limit(7)).input("x", c.input("x", Unsigned.type(4)).shiftRight(1));
    Prove.assertions(parent).check();
    Design own =
        c -> {
          parent.build(c);
          c.clock().cover(Bit.ZERO, "never");
        };
    assertThatThrownBy(Prove.assertions(own)::check)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("unreachable");
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aResetMayComeInAnyCycle(Reset style) {
    Design design =
        c -> {
          Clock clock = c.clock(Domain.DEFAULT.withReset(style));
          Clock plain = clock.withoutReset();
          Unsigned n = count(clock, 3, Bit.ONE);
          clock.assertThat(n.eq(count(plain, 3, Bit.ONE)), "never reset");
          plain.assertThat(clock.inReset().not().or(n.eq(0)), "acts at once");
        };
    assertThat(verdicts(design))
        .containsExactly(
            "BROKEN never reset @1",
            style.name().startsWith("ASYNC") ? "PROVED acts at once" : "BROKEN acts at once @1");
  }

  @Test
  void followsAResetThatComesFromRegisters() {
    Design design =
        c -> {
          Clock raw = c.clock();
          Clock safe = Synchronisers.reset(raw, raw.inReset());
          Unsigned n = count(safe, 3, Bit.ONE);
          raw.withoutReset().assertThat(raw.inReset().not().or(n.eq(0)), "acts at once");
          raw.assertThat(past(raw, Bit.ONE, 3).or(n.eq(0)), "ends late");
          raw.cover(n.eq(1), "ends");
        };
    assertThat(verdicts(design))
        .containsExactly("PROVED acts at once", "PROVED ends late", "REACHED ends @3");
  }

  @Test
  void anyClockMayTickInAnyCycle() {
    Design design =
        c -> {
          Clock a = c.clock(Domain.named("a").withReset(Reset.NONE));
          Clock b = c.clock(Domain.named("b").withReset(Reset.NONE));
          Bit once = a.register(Bit.ZERO, Bit.ONE);
          b.assertThat(Synchronisers.bit(b, once).not().or(b.acceptCrossing(once)), "follows");
          b.assertThat(
              count(b, 4, Bit.ONE).add(2).ge(b.acceptCrossing(count(a, 4, Bit.ONE))), "keeps up");
        };
    ProveAssertions.Result result = Prove.assertions(design).run();
    assertThat(result.findings().stream().map(Proofs::inShort))
        .containsExactly("PROVED follows", "BROKEN keeps up @3");
    assertReplays(design, result.findings().get(1), folder);
  }

  @Test
  void theFallingEdgeSeesWhatTheRisingOneStored() {
    Design design =
        c -> {
          Clock rising = c.clock(Domain.DEFAULT.withReset(Reset.NONE));
          Clock falling = c.clock(Domain.DEFAULT.withReset(Reset.NONE).withFallingEdge());
          Unsigned n = count(rising, 4, Bit.ONE);
          Unsigned copy = falling.delay(n);
          rising.assertThat(copy.eq(n), "caught up");
          falling.assertThat(copy.add(1).eq(n), "one behind");
          falling.assertThat(n.ne(3), "not three");
        };
    assertThat(verdicts(design))
        .containsExactly("PROVED caught up", "PROVED one behind", "BROKEN not three @2");
  }

  @Test
  void coversMemoriesWithContentsLanesAndSeveralPorts() {
    Design design =
        c -> {
          Clock clock = c.clock().withoutReset();
          Index at = c.input("at", Index.type(3));
          Unsigned data = c.input("data", Unsigned.type(4));
          BitVector lanes = c.input("lanes", BitVector.type(2));
          Bit clear = c.input("clear", Bit.type());
          Memory<Unsigned> words = c.memory(3, Unsigned.type(4), List.of(Unsigned.of(4, 9)));
          words.write(clock, lanes, at, data);
          words.write(clock, clear, at, Unsigned.of(4, 0));
          Unsigned before = words.read(clock, at, ReadDuringWrite.OLD_DATA);
          Unsigned now = words.read(past(clock, at));
          Unsigned low = past(clock, data).and(3).or(before.and(12));
          c.when(past(clock, clear), () -> clock.assertThat(now.eq(0), "the later write wins"))
              .elseWhen(past(clock, lanes.eq(1)), () -> clock.assertThat(now.eq(low), "one lane"));
          clock.cover(words.read(at).eq(9), "contents");
          clock.assertThat(words.read(Index.of(3, 2)).ne(5), "never five");
        };
    assertThat(verdicts(design))
        .containsExactly(
            "PROVED the later write wins",
            "PROVED one lane",
            "REACHED contents @0",
            "BROKEN never five @1");
  }

  @Test
  void keepsInputsWithinTheirTypesAndKnowsTheOperatorsAtTheirEdges() {
    Design design =
        c -> {
          Clock clock = c.clock();
          BitVector index = c.input("i", Index.type(5)).pack();
          Signed a = c.input("a", Signed.type(4));
          Signed b = c.input("b", Signed.type(4));
          Pin<Bit> pad = c.inout("pad", Bit.type());
          pad.drive(a.bit(0), Bit.ONE);
          clock.assertThat(index.asUnsigned().le(4), "in bounds");
          clock.cover(index.eq(4), "at the bound");
          clock.assertThat(a.quot(b).mul(b).add(a.rem(b)).eq(a), "division");
          clock.assertThat(b.ne(0).or(a.quot(b).eq(-1)), "by zero");
          clock.assertThat(a.bit(0).not().or(pad.get()), "driven");
          clock.cover(pad.get().and(a.bit(0).not()), "driven from outside");
        };
    assertThat(verdicts(design))
        .containsExactly(
            "PROVED in bounds",
            "REACHED at the bound @0",
            "PROVED division",
            "PROVED by zero",
            "PROVED driven",
            "REACHED driven from outside @0");
  }

  private static Design around(BlackBox box) {
    return c -> {
      Unsigned q = c.instance(box).output("q", Unsigned.type(4));
      c.clock().assertThat(q.lt(10), "decimal");
      c.clock().assertThat(q.ne(1), "not one");
    };
  }

  @Test
  void readsABlackBoxFromItsSourceAndNeverFromItsModel() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("digit.v"),
            """
            module digit (input clk, output reg [3:0] q = 7);
              always @(posedge clk) q <= q == 9 ? 0 : q + 1;
            endmodule
            """);
    BlackBox box = BlackBox.named("digit").clock("clk").output("q", Unsigned.type(4));
    BlackBox modelled = box.model(() -> ports -> ports.set("q", 0));
    assertThat(verdicts(around(modelled.source(source))))
        .containsExactly("PROVED decimal", "BROKEN not one @4");
    ProveAssertions.Result result = Prove.assertions(around(box.source(source))).run();
    assertReplays(around(box.source(source)), result.findings().get(1), folder);
    assertThatThrownBy(() -> result.findings().get(1).save(source, folder.resolve("w.vcd")))
        .hasMessageContaining("one of this command's inputs");
    assertThatThrownBy(Prove.assertions(around(modelled))::run)
        .isInstanceOf(EspalierException.class)
        .hasMessageContaining("depends on the black box digit, which has no source");
  }

  @Test
  void anAssertionThatOutlastsTheTimeIsNeverProved() {
    Design design =
        c -> c.clock().assertThat(count(c.clock(), 64, Bit.ONE).ne(1L << 60), "for ages");
    ProveAssertions job = Prove.assertions(design).timeLimit(Duration.ofSeconds(1));
    assertThat(job.depth(1).run().verdict()).isIn(Verdict.BOUNDED, Verdict.UNKNOWN);
    assertThatThrownBy(job.depth(Integer.MAX_VALUE)::check)
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("unknown: ")
        .hasMessageContaining("within 1 s; allow more time");
  }

  @Test
  void refusesADesignWithNothingToProveOrTooLargeAMemory() {
    Design none = c -> c.clock().assume(c.input("a", Bit.type()), "set");
    assertThatThrownBy(Prove.assertions(none)::run)
        .isInstanceOf(EspalierException.class)
        .hasMessageContaining("has no assertion, so there is nothing to prove");
    Design large =
        c -> {
          Unsigned at = c.input("at", Unsigned.type(16));
          Memory<Unsigned> words = c.memory(1 << 16, Unsigned.type(16));
          words.write(c.clock(), Bit.ONE, at, at);
          c.clock().assertThat(words.read(at).le(at), "small");
        };
    assertThatThrownBy(Prove.assertions(large)::run)
        .hasMessageStartingWith("AssertionProofsTest.java:")
        .hasMessageContaining("this memory has 1048576 bits");
  }
}
