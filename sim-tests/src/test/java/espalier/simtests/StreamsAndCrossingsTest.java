package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.EnumSignal;
import espalier.dsl.Model;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.library.Gray;
import espalier.library.Stream;
import espalier.library.Synchronisers;
import espalier.netlist.EspalierException;
import espalier.sim.Simulation;
import espalier.toolkit.Generate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the library promises from end to end, and its messages, on the built-in simulator. */
@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class StreamsAndCrossingsTest {
  private static final Type<Unsigned> WORD = Unsigned.type(16);
  private static final Vec<Unsigned> ITEMS = Vec.tabulate(300, n -> Unsigned.of(16, n));

  /** Asserts in hardware that a stalled item stays on offer. */
  private static Stream<Unsigned> checked(Clock clock, Stream<Unsigned> stream) {
    Bit stalled = clock.register(Bit.ZERO, stream.valid().and(stream.ready().not()));
    Bit same = stream.valid().and(stream.data().eq(clock.delay(stream.data())));
    clock.assertThat(stalled.not().or(same), "a stalled item changed");
    return stream;
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.7, 0.1", "0.1, 0.7", "0.5, 0.5"})
  void forkedPathsOfUnequalLengthJoinInOrder(double pause, double backPressure) {
    Simulation sim =
        Simulation.of(
            c -> {
              Clock clock = c.clock();
              Vec<Stream<Unsigned>> copies = Stream.input(c, "in", WORD).fork(clock, 3);
              Stream<Unsigned> queued = checked(clock, copies.at(0).fifo(clock, 3));
              Stream<Unsigned> skidded = checked(clock, copies.at(1).skidBuffer(clock));
              Stream<Unsigned> direct = checked(clock, copies.at(2));
              checked(clock, queued.join(skidded, Unsigned::add).join(direct, Unsigned::add))
                  .output("out");
            });
    sim.source("in", WORD).stall(pause, 1).sendAll(ITEMS);
    List<Unsigned> out = sim.sink("out", WORD).stall(backPressure, 2).received();
    sim.step(5000);
    assertThat(out).isEqualTo(Vec.tabulate(300, n -> Unsigned.of(16, 3L * n)).toList());
  }

  @Test
  void buffersPassAnItemInEveryCycle() {
    Simulation sim =
        Simulation.of(
            c ->
                Stream.input(c, "in", WORD).skidBuffer(c.clock()).fifo(c.clock(), 2).output("out"));
    sim.source("in", WORD).sendAll(ITEMS);
    List<Unsigned> out = sim.sink("out", WORD).received();
    sim.step(ITEMS.length() + 2);
    assertThat(out).isEqualTo(ITEMS.toList());
  }

  @ParameterizedTest
  @CsvSource({"0", "0.6"})
  void theArbiterIsFairAndLosesNothing(double pause) {
    Simulation sim =
        Simulation.of(
            c -> {
              Vec<Stream<Unsigned>> ins = Vec.tabulate(3, i -> Stream.input(c, "in" + i, WORD));
              checked(c.clock(), Stream.roundRobin(c.clock(), ins)).output("out");
            });
    Vec<Vec<Unsigned>> sent =
        Vec.tabulate(3, i -> Vec.tabulate(100, n -> Unsigned.of(16, 3L * n + i)));
    for (int i = 0; i < 3; i++) {
      sim.source("in" + i, WORD).stall(pause, i).sendAll(sent.at(i));
    }
    List<Unsigned> out = sim.sink("out", WORD).stall(0.5, 9).received();
    sim.step(2000);
    assertThat(out).hasSize(300);
    for (Vec<Unsigned> items : sent) {
      assertThat(out).containsSubsequence(items.toList());
    }
    if (pause == 0) {
      assertThat(out).isEqualTo(ITEMS.toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 10, 2", "3, 29, 4", "29, 3, 4", "10, 11, 16", "10, 20, 8"})
  void theAsynchronousFifoKeepsOrder(int writePeriod, int readPeriod, int depth) {
    Simulation sim =
        Simulation.of(
            c -> {
              Clock from = c.clock(Domain.named("a").withPeriod(writePeriod));
              Clock to = c.clock(Domain.named("b").withPeriod(readPeriod));
              checked(to, Stream.input(c, "in", WORD).asyncFifo(from, to, depth)).output("out");
            });
    sim.source("in", "a_clk", WORD).stall(0.3, 1).sendAll(ITEMS);
    List<Unsigned> out = sim.sink("out", "b_clk", WORD).stall(0.3, 2).received();
    sim.step(10_000);
    assertThat(out).isEqualTo(ITEMS.toList());
  }

  @Test
  void aStreamThatIsConsumedInAWhenWaitsOutsideIt() {
    Simulation sim =
        Simulation.of(
            c -> {
              Stream<Unsigned> in = Stream.input(c, "in", WORD);
              c.when(c.input("open", Bit.type()), () -> in.consume(Bit.ONE));
            });
    assertThat(sim.isSet("in_ready")).isFalse();
    sim.set("open", true);
    assertThat(sim.isSet("in_ready")).isTrue();
  }

  @Test
  void itemsOfNoBitsAreStillCounted() {
    Simulation sim =
        Simulation.of(
            c -> Stream.input(c, "in", Unsigned.type(0)).fifo(c.clock(), 5).output("out"));
    sim.set("in_valid", true);
    assertThat(sim.runUntil(9, () -> !sim.isSet("in_ready"))).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"3, 29", "29, 3", "10, 10"})
  void pulsesTwoPeriodsApartAllArrive(int fromPeriod, int toPeriod) {
    int gap = (2 * toPeriod + fromPeriod - 1) / fromPeriod;
    Simulation sim =
        Simulation.of(
            c -> {
              Clock from = c.clock(Domain.named("a").withPeriod(fromPeriod));
              Clock to = c.clock(Domain.named("b").withPeriod(toPeriod));
              Unsigned time = from.feedback(Unsigned.of(16, 0), n -> n.add(1));
              Bit pulse =
                  Synchronisers.pulse(from, to, time.rem(gap).eq(0).and(time.lt(50L * gap)));
              c.output("count", to.feedback(Unsigned.of(8, 0), pulse, n -> n.add(1)));
            });
    sim.step(3000);
    assertThat(sim.getLong("count")).isEqualTo(50);
  }

  @Test
  void grayCodeIsTheReflectedCode() {
    List<Long> codes = new ArrayList<>(List.of(0L));
    for (int width = 0; width <= 6; width++) {
      for (int n = 0; n < codes.size(); n++) {
        BitVector code = BitVector.of(width, codes.get(n));
        assertThat(Gray.encode(Unsigned.of(width, n))).isEqualTo(code);
        assertThat(Gray.decode(code)).isEqualTo(Unsigned.of(width, n));
      }
      for (int n = codes.size() - 1; n >= 0; n--) {
        codes.add(codes.get(n) + (1L << width));
      }
    }
  }

  /** The message, with each line of this file as an offset from the call: {@code @3}. */
  private static void assertRefused(String message, Design design) {
    int line = new Throwable().getStackTrace()[1].getLineNumber();
    String expected = message;
    for (int offset = 0; offset < 10; offset++) {
      expected = expected.replace("@" + offset, "StreamsAndCrossingsTest.java:" + (line + offset));
    }
    assertThatThrownBy(() -> Generate.of(design).text())
        .isInstanceOf(EspalierException.class)
        .hasMessage(expected);
  }

  @Test
  void aStreamMustBeConsumedExactlyOnce() {
    assertRefused(
        "@5: this stream is already consumed at @4; use fork to feed two consumers",
        c -> {
          Stream<Unsigned> in = Stream.input(c, "in", WORD);
          in.output("a");
          in.fifo(c.clock(), 4).output("b");
        });
    assertRefused(
        "@4: this stream is never consumed; pass it on, or drop its items with consume(Bit.ONE)",
        c -> {
          Stream<Unsigned> in = Stream.input(c, "in", WORD);
          c.output("y", in.map(Unsigned::not).data());
        });
  }

  @Test
  void badSizesAndTypesAreReportedAtTheCall() {
    assertRefused(
        "@2: fifo needs a depth of at least 1, but got 0; use more",
        c -> Stream.input(c, "in", WORD).fifo(c.clock(), 0));
    assertRefused(
        "@2: asyncFifo needs a depth that is a power of two from 2, but got 12; use 16",
        c -> Stream.input(c, "in", WORD).asyncFifo(c.clock(), c.clock(), 12));
    assertRefused(
        "@2: fork needs at least 1 copy, but got 0; to drop items, use consume(Bit.ONE)",
        c -> Stream.input(c, "in", WORD).fork(c.clock(), 0));
    assertRefused(
        "@2: a synchroniser needs at least 2 stages, but got 1; use 2 or more",
        c -> Synchronisers.bit(c.clock(), 1, Bit.ZERO, Bit.ONE));
    assertRefused(
        "@4: roundRobin needs items of one type, but got Unsigned(16) and Unsigned(8); use map to convert one",
        c -> {
          Stream<Unsigned> narrow = Stream.input(c, "b", Unsigned.type(8));
          Stream.roundRobin(c.clock(), Vec.of(Stream.input(c, "a", WORD), narrow));
        });
  }

  @Test
  void aSwitchMustSetAWireInEveryArm() {
    assertRefused(
        "@3: this wire is driven only under conditions, at @6; add an otherwise that sets it, or declare it with a default value",
        c -> {
          Wire<Bit> flag = c.wire(Bit.type());
          c.switchOn(
              c.input("seen", EnumSignal.type(StructureParts.Seen.class)),
              member -> c.when(Bit.of(member.ordinal() != 2), () -> flag.set(Bit.ONE)));
        });
  }

  @Test
  void anInstanceCannotIgnoreAFallingEdge() {
    Domain falling = Domain.DEFAULT.withFallingEdge();
    assertRefused(
        "@2: clock inner of counters would ignore this clock's falling edge; choose the edge in that design's Domain",
        c -> c.instance(new ClockParts.Counters()).clock("inner", c.clock(falling)));
  }

  @Test
  void aBlackBoxsClockRunsAtItsOwnPeriod() {
    BlackBox pll =
        BlackBox.named("pll").clock("clk").clockOutput("fast", 2).model(() -> Model.NONE);
    Simulation sim =
        Simulation.of(
            c -> {
              Clock fast = c.instance(pll).clockOutput("fast");
              c.output("count", fast.feedback(Unsigned.of(8, 0), n -> n.add(1)));
            });
    sim.step(20);
    assertThat(sim.getLong("count")).isEqualTo(100);
  }
}
