package espalier.sim.usage;

import static espalier.sim.usage.Designs.BYTE;
import static espalier.sim.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Unsigned;
import espalier.library.Stream;
import espalier.sim.Simulation;
import espalier.sim.StreamSink;
import espalier.sim.StreamSource;
import espalier.sim.usage.Designs.Point;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StreamsTest {
  private static final List<Point> POINTS =
      IntStream.range(0, 100).mapToObj(i -> Point.of(i - 50, i)).toList();

  private static final Design FIFO =
      c -> Stream.input(c, "in", Point.TYPE).fifo(c.clock(), 4).output("out");

  private static final Design CROSSING =
      c ->
          Stream.input(c, "in", Point.TYPE)
              .asyncFifo(c.clock(), c.clock(Domain.named("far").withPeriod(7)), 4)
              .output("out");

  private static long cyclesThroughFifo(double stallChance, long seed) {
    Simulation sim = Simulation.of(FIFO);
    sim.source("in", Point.TYPE).stall(stallChance, seed).sendAll(POINTS);
    StreamSink<Point> out = sim.sink("out", Point.TYPE).stall(stallChance, seed + 1);
    long cycles = sim.runUntil(10_000, () -> out.received().size() == POINTS.size());
    sim.step(20);
    assertThat(out.received()).isEqualTo(POINTS);
    return cycles;
  }

  @Test
  void stallsSlowAStreamRepeatablyAndLoseNothing() {
    assertThat(cyclesThroughFifo(0, 1)).isEqualTo(101);
    assertThat(cyclesThroughFifo(0.5, 1))
        .isBetween(170L, 300L)
        .isEqualTo(cyclesThroughFifo(0.5, 1));
  }

  @Test
  void anItemStaysOnOfferUntilItIsTaken() {
    Simulation sim = Simulation.of(c -> Stream.input(c, "in", BYTE).output("out"));
    StreamSource<Unsigned> in = sim.source("in", BYTE).stall(0.8, 3);
    in.send(Unsigned.of(8, 9));
    sim.runUntil(100, () -> sim.isSet("out_valid"));
    for (int i = 0; i < 20; i++) {
      sim.step();
      assertThat(sim.isSet("out_valid")).isTrue();
    }
    assertThat(in.pending()).isOne();
    sim.set("out_ready", true);
    sim.step();
    assertThat(in.pending()).isZero();
  }

  @Test
  void eachEndFollowsItsOwnClockAndWaitsOutAReset() {
    Simulation sim = Simulation.of(CROSSING);
    sim.source("in", "clk", Point.TYPE).sendAll(POINTS);
    StreamSink<Point> out = sim.sink("out", "far_clk", Point.TYPE).stall(0.4, 5);
    sim.reset();
    sim.step(2000);
    assertThat(out.received()).isEqualTo(POINTS);
  }

  @Test
  void wrongConnectionsAreErrorsAtOnce() {
    Simulation sim = Simulation.of(CROSSING);
    assertThat(errorOf(() -> sim.source("in", Point.TYPE)))
        .isEqualTo(
            "StreamsTest.java:N: this design has the clocks clk, far_clk; give the stream's clock"
                + " after its name");
    assertThat(errorOf(() -> sim.source("out", "clk", Point.TYPE)))
        .contains("there is no port out_valid to set");
    StreamSink<Point> out = sim.sink("out", "far_clk", Point.TYPE);
    assertThat(errorOf(() -> sim.sink("out", "far_clk", Point.TYPE))).contains("already connected");
    assertThat(errorOf(() -> out.stall(50, 1))).endsWith("is 50.0; use one from 0 to 1");
  }
}
