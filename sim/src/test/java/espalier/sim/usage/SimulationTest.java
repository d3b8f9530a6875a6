package espalier.sim.usage;

import static espalier.sim.usage.Designs.BYTE;
import static espalier.sim.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Design;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import espalier.sim.SimulatedMemory;
import espalier.sim.Simulation;
import espalier.sim.usage.Designs.Accumulator;
import espalier.sim.usage.Designs.Counter;
import espalier.sim.usage.Designs.Point;
import espalier.sim.usage.Designs.TwoCounters;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final String HERE = "SimulationTest.java:N: ";

  private static final Design RAM =
      c -> {
        Memory<Point> points = c.memory(5, Point.TYPE);
        Unsigned address = c.input("address", Unsigned.type(3));
        points.write(c.clock(), c.input("store", Bit.type()), address, c.input("p", Point.TYPE));
        c.output("q", points.read(address));
      };

  @Test
  void inputsHoldAndRegistersMoveAtEachStep() {
    Simulation sim = Simulation.of(new Accumulator());
    sim.set("x", -3);
    assertThat(sim.getLong("y")).isZero();
    sim.step(5);
    assertThat(sim.getLong("y")).isEqualTo(-15);
    assertThat(sim.get("y")).isEqualTo(BV.of(16, -15));
    assertThat(sim.cycle()).isEqualTo(5);
    sim.reset();
    assertThat(sim.getLong("y")).isZero();
    sim.step();
    assertThat(sim.get("total", Signed.type(16))).isEqualTo(Signed.of(16, -3));
  }

  @Test
  void recordsAndVectorsKeepTheirTypes() {
    Type<Vec<Point>> pair = Vec.type(2, Point.TYPE);
    Simulation sim = Simulation.of(c -> c.output("b", c.input("a", pair).map(Point::mirrored)));
    sim.set("a", Vec.of(Point.of(-1, 2), Point.of(3, 255)));
    assertThat(sim.get("b", pair)).isEqualTo(Vec.of(Point.of(1, 2), Point.of(-3, 255)));
    assertThat(sim.getLong("b_1_x")).isEqualTo(-3);
  }

  @Test
  void wideValuesAreExact() {
    Type<Unsigned> wide = Unsigned.type(130);
    Simulation sim =
        Simulation.of(c -> c.output("p", c.input("a", wide).mulWide(c.input("b", wide))));
    BigInteger a = BigInteger.valueOf(3).pow(81);
    BigInteger b = BigInteger.valueOf(7).pow(46);
    sim.set("a", a);
    sim.set("b", b);
    assertThat(sim.get("p").asUnsigned()).isEqualTo(a.multiply(b));
    assertThat(errorOf(() -> sim.getLong("p")))
        .isEqualTo(HERE + "p has 260 bits, too many for a long; use get");
  }

  @Test
  void innerSignalsAreFoundByTheirPaths() {
    Simulation sim = Simulation.of(new TwoCounters());
    sim.step(3);
    sim.set("go", true);
    sim.step(2);
    assertThat(sim.getLong("slow.count")).isEqualTo(2);
    assertThat(sim.getLong("fast.count")).isEqualTo(5);
    assertThat(sim.getLong("fast.doubled")).isEqualTo(10);
    assertThat(sim.getLong("fast.odd")).isEqualTo(11);
    assertThat(sim.isSet("slow.enable")).isTrue();
  }

  @Test
  void aSignalAnswersToEachOfItsNames() {
    Simulation sim =
        Simulation.of(
            c -> c.output("y", c.input("x", BYTE).add(1).named("first").named("second").not()));
    assertThat(List.of(sim.getLong("first"), sim.getLong("second"))).containsOnly(1L);
  }

  @Test
  void wrongNamesGetASuggestion() {
    Simulation sim = Simulation.of(new TwoCounters());
    String removed = " (what is constant or unused has been removed); ";
    assertThat(errorOf(() -> sim.get("fast.cuont")))
        .isEqualTo(HERE + "there is no signal fast.cuont" + removed + "did you mean fast.count?");
    assertThat(errorOf(() -> sim.get("fats.count")))
        .isEqualTo(HERE + "there is no instance fats" + removed + "did you mean fast?");
    assertThat(errorOf(() -> sim.get("fast")))
        .isEqualTo(HERE + "fast is an instance; name a signal in it, as in fast.name");
    assertThat(errorOf(() -> sim.set("goo", 1)))
        .isEqualTo(HERE + "there is no port goo to set; did you mean go?");
    assertThat(errorOf(() -> sim.set("clk", 1)))
        .isEqualTo(HERE + "clk is a clock; move it with step() or tick(\"clk\")");
    assertThat(errorOf(() -> sim.tick("clock"))).startsWith(HERE + "there is no clock clock; ");
  }

  @Test
  void valuesThatDoNotFitAreRefused() {
    Simulation sim = Simulation.of(new Accumulator());
    assertThat(errorOf(() -> sim.set("x", 128)))
        .startsWith(HERE + "128 does not fit the 8 signed bits of port x; ");
    assertThat(errorOf(() -> sim.get("y", BYTE)))
        .isEqualTo(
            HERE + "y has 16 bits, but Unsigned(8) gives it 8; use the type that the design has");
    Simulation bounded = Simulation.of(c -> c.output("j", c.input("i", Index.type(5))));
    assertThat(errorOf(() -> bounded.set("i", 5))).endsWith("keep it below 5");
  }

  @Test
  void runUntilCountsItsStepsAndHasALimit() {
    Simulation sim = Simulation.of(new Counter(100));
    sim.set("enable", true);
    assertThat(sim.runUntil(7, () -> sim.getLong("count") == 7)).isEqualTo(7);
    assertThat(sim.runUntil(0, () -> sim.getLong("count") == 7)).isZero();
    assertThat(errorOf(() -> sim.runUntil(3, () -> sim.getLong("count") == 11)))
        .isEqualTo(
            HERE
                + "the condition still does not hold after 3 cycles, in cycle 10; check the design,"
                + " or raise the limit");
  }

  @Test
  void aFailedAssertionGivesItsLineItsCycleAndTheWatchedSignals() {
    Simulation sim = Simulation.of(new Counter(2));
    sim.watch("clk", "enable", "count");
    sim.step(2);
    sim.set("enable", true);
    assertThat(errorOf(() -> sim.step(10)))
        .isEqualTo(
            """
            Designs.java:N: assertion failed in cycle 4: the count ran over
            cycle   0  1  2  3  4
            clk    __^__^__^__^__^
            enable ______/--------
            count  |0       |1 |2\
            """);
  }

  @Test
  void memoriesCanBeLoadedAndInspected() {
    Simulation sim = Simulation.of(RAM);
    SimulatedMemory points = sim.memory("points");
    sim.set("address", 4);
    assertThat(sim.get("q", Point.TYPE)).isEqualTo(Point.of(0, 0));
    points.load(3, List.of(Point.of(1, 2), Point.of(-3, 4)));
    assertThat(sim.get("q", Point.TYPE)).isEqualTo(Point.of(-3, 4));
    sim.set("store", true);
    sim.set("p", Point.of(5, 6));
    sim.step();
    assertThat(points.get(4, Point.TYPE)).isEqualTo(Point.of(5, 6));
    assertThat(points.getLong(3)).isEqualTo(0x0102);
  }

  @Test
  void aLoadThatDoesNotFitChangesNothing() {
    SimulatedMemory points = Simulation.of(RAM).memory("points");
    BitVector word = BitVector.of(16, 9);
    assertThat(errorOf(() -> points.load(4, List.of(word, word))))
        .isEqualTo(HERE + "the words do not fit points from address 4; load at most 1");
    assertThat(points.getLong(4)).isZero();
    assertThat(errorOf(() -> points.get(5)))
        .isEqualTo(HERE + "get got index 5, which is outside points; use 0 to 4");
    assertThat(errorOf(() -> points.set(0, 65536))).startsWith(HERE + "65536 does not fit");
  }

  @Test
  void simulationsRunSideBySide() {
    long[] totals =
        LongStream.rangeClosed(1, 8)
            .parallel()
            .map(
                x -> {
                  Simulation sim = Simulation.of(new Accumulator());
                  sim.set("x", x);
                  sim.step(4000);
                  return sim.getLong("y");
                })
            .toArray();
    assertThat(totals).isEqualTo(LongStream.rangeClosed(1, 8).map(x -> 4000 * x).toArray());
  }
}
