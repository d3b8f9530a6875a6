package espalier.sim.usage;

import static espalier.sim.usage.Designs.BYTE;
import static espalier.sim.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Instance;
import espalier.dsl.Model;
import espalier.dsl.Pin;
import espalier.dsl.Ports;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.dsl.Wire;
import espalier.sim.Simulation;
import org.junit.jupiter.api.Test;

/** The rules of a cycle: clocks, resets and black boxes. */
class ClocksTest {
  private static Unsigned counter(Clock clock) {
    return clock.feedback(Unsigned.of(8, 0), n -> n.add(1));
  }

  @Test
  void clocksTickByTheirPeriodsOrByName() {
    Simulation sim =
        Simulation.of(
            c -> {
              c.output("a", counter(c.clock(Domain.named("a").withPeriod(4))));
              c.output("b", counter(c.clock(Domain.named("b").withPeriod(6))));
            });
    sim.step(4); // At 4, 6, 8 and 12 ns.
    assertThat(new long[] {sim.getLong("a"), sim.getLong("b")}).containsExactly(3, 2);
    sim.tick("b_clk");
    assertThat(new long[] {sim.getLong("a"), sim.getLong("b")}).containsExactly(3, 3);
    sim.reset();
    assertThat(new long[] {sim.getLong("a"), sim.getLong("b")}).containsExactly(0, 0);
  }

  @Test
  void aFallingEdgeSeesWhatTheRisingEdgeStored() {
    Simulation sim =
        Simulation.of(
            c ->
                c.output("y", c.clock(Domain.DEFAULT.withFallingEdge()).delay(counter(c.clock()))));
    sim.step(3);
    assertThat(sim.getLong("y")).isEqualTo(3);
  }

  @Test
  void onlyAnAsynchronousResetSeesAPulseBetweenEdges() {
    for (Reset style : new Reset[] {Reset.ASYNCHRONOUS_HIGH, Reset.SYNCHRONOUS_HIGH}) {
      Simulation sim =
          Simulation.of(c -> c.output("y", counter(c.clock(Domain.DEFAULT.withReset(style)))));
      sim.step(3);
      sim.set("rst", true);
      assertThat(sim.getLong("y")).isEqualTo(style.isAsynchronous() ? 0 : 3);
      sim.set("rst", false);
      sim.step();
      assertThat(sim.getLong("y")).isEqualTo(style.isAsynchronous() ? 1 : 4);
    }
  }

  @Test
  void aResetThatLogicComputesActsAtOnce() {
    Simulation sim =
        Simulation.of(
            c -> {
              Wire<Bit> wraps = c.wire(Bit.type());
              Unsigned count = counter(c.clock().withReset(Reset.ASYNCHRONOUS_HIGH, wraps.get()));
              wraps.set(count.eq(3));
              c.output("y", count);
            });
    for (int cycle = 0; cycle < 8; cycle++) {
      assertThat(sim.getLong("y")).isEqualTo(cycle % 3);
      sim.step();
    }
  }

  private static Design feedbackThrough(BlackBox box) {
    return c -> {
      Instance placed = c.instance(box);
      Unsigned q = placed.output("q", BYTE);
      placed.input("d", q.max(c.input("x", BYTE)));
      c.output("y", q);
    };
  }

  @Test
  void feedbackThroughABlackBoxSettlesOrIsAnError() {
    BlackBox box = BlackBox.named("box").input("d", BYTE).output("q", BYTE);
    Model upToNine = ports -> ports.set("q", Math.min(9, ports.getLong("d") + 1));
    assertThat(Simulation.of(feedbackThrough(box.model(() -> upToNine))).getLong("y")).isEqualTo(9);

    Model inverter = ports -> ports.set("q", ports.get("d").complement());
    assertThat(errorOf(() -> Simulation.of(feedbackThrough(box.model(() -> inverter))).step()))
        .isEqualTo(
            "ClocksTest.java:N: the outputs of the black box box never settle, as they feed back to"
                + " its inputs; put a register on the loop");
    assertThat(errorOf(() -> Simulation.of(feedbackThrough(box))))
        .isEqualTo(
            "ClocksTest.java:N: the black box box has neither a source nor a Java model, so the built-in"
                + " simulator cannot run it; give it one");
  }

  private static final class FlipFlop implements Model {
    private long held;

    @Override
    public void evaluate(Ports ports) {
      ports.set("q", held);
    }

    @Override
    public void tick(Ports ports) {
      held = ports.getLong("d");
    }
  }

  @Test
  void aBlackBoxTakesItsInputsFromBeforeTheEdge() {
    BlackBox box =
        BlackBox.named("dff").clock("ck").input("d", BYTE).output("q", BYTE).model(FlipFlop::new);
    Simulation sim =
        Simulation.of(
            c -> {
              Instance dff = c.instance(box).clock("ck", c.clock()).input("d", counter(c.clock()));
              c.output("y", c.clock().delay(dff.output("q", BYTE)));
            });
    sim.step(7);
    assertThat(sim.getLong("y")).isEqualTo(5);
  }

  @Test
  void aPeriodMayBeAFractionOfANanosecond() {
    Simulation sim =
        Simulation.of(
            c -> {
              c.output("fast", counter(c.clock(Domain.named("a").withPeriod(2.5))));
              c.output("slow", counter(c.clock(Domain.named("b").withPeriod(6.4))));
            });
    sim.runUntil(1000, () -> sim.getLong("slow") == 25);
    assertThat(sim.getLong("fast")).isEqualTo(64);
  }

  @Test
  void aGeneratedClockRunsFreelyAtItsPeriod() {
    BlackBox pll = BlackBox.named("pll").clock("in").clockOutput("out", 4).model(() -> Model.NONE);
    Simulation sim =
        Simulation.of(
            c -> c.output("y", counter(c.instance(pll).clock("in", c.clock()).clockOutput("out"))));
    sim.step(3);
    assertThat(sim.getLong("y")).isEqualTo(30 / 4);
    sim.step();
    assertThat(sim.getLong("y")).isEqualTo(40 / 4);
  }

  @Test
  void anInoutHasTheOutsideLevelUnlessTheDesignDrivesIt() {
    Simulation sim =
        Simulation.of(
            c -> {
              Pin<Unsigned> bus = c.inout("bus_io", BYTE);
              bus.drive(c.input("talk", Bit.type()), Unsigned.of(8, 42));
            });
    sim.set("bus_io", 7);
    assertThat(sim.getLong("bus_io")).isEqualTo(7);
    sim.set("talk", true);
    assertThat(sim.getLong("bus_io")).isEqualTo(42);
  }
}
