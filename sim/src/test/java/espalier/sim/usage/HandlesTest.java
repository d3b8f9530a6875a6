package espalier.sim.usage;

import static espalier.sim.usage.Designs.BYTE;
import static espalier.sim.usage.Designs.errorOf;
import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Clock;
import espalier.dsl.Domain;
import espalier.dsl.EnumSignal;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.Reset;
import espalier.dsl.Rounding;
import espalier.dsl.SFixed;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.sim.SimulatedNumber;
import espalier.sim.SimulatedSignal;
import espalier.sim.Simulation;
import espalier.sim.usage.Designs.Point;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HandlesTest {
  private enum Light {
    RED,
    AMBER,
    GREEN
  }

  @Test
  void aHandleTakesWhatFitsItsPortAndNothingElse() {
    Simulation sim =
        Simulation.of(
            c -> {
              c.output("s_out", c.input("s", Signed.type(8)));
              c.output("u_out", c.input("u", BYTE));
              c.output("i_out", c.input("i", Index.type(5)));
              c.output("l_out", c.input("l", Unsigned.type(64)));
              c.output("w_out", c.input("w", Signed.type(70)));
            });
    Map<String, long[]> ranges =
        Map.of("s", new long[] {-128, 127}, "u", new long[] {0, 255}, "i", new long[] {0, 4});
    ranges.forEach(
        (name, range) -> {
          SimulatedSignal input = sim.signal(name);
          for (long value : range) {
            input.set(value);
            assertThat(sim.signal(name + "_out").getLong()).isEqualTo(value);
          }
          assertThat(errorOf(() -> input.set(range[0] - 1))).contains("port " + name);
          assertThat(errorOf(() -> sim.set(name, range[1] + 1))).contains("port " + name);
          assertThat(input.getLong()).isEqualTo(range[1]);
        });
    sim.signal("l").set(Long.MIN_VALUE);
    assertThat(sim.getLong("l_out")).isEqualTo(Long.MIN_VALUE);
    sim.signal("w").set(-2);
    assertThat(sim.signal("w_out").get().asSigned()).isEqualTo(-2);
    assertThat(errorOf(() -> sim.signal("u_out").set(1))).contains("there is no port u_out to set");
  }

  @Test
  void wordsGoInAndOutFromTheLeastSignificant() {
    Simulation sim =
        Simulation.of(
            c -> {
              c.output("next", c.input("x", Unsigned.type(130)).add(1));
              c.output("i_out", c.input("i", Index.type(5)));
            });
    SimulatedSignal x = sim.signal("x");
    x.setWords(new long[] {-1, -1, 2});
    assertThat(x.get().asUnsigned()).isEqualTo(BigInteger.valueOf(3).shiftLeft(128).subtract(ONE));
    long[] next = {7, 7, 7};
    sim.signal("next").getWords(next);
    assertThat(next).containsExactly(0, 0, 3);

    assertThat(errorOf(() -> x.setWords(new long[2]))).contains("130 bits", "give it 3");
    assertThat(errorOf(() -> x.getWords(new long[4]))).contains("130 bits", "give it 3");
    assertThat(errorOf(() -> x.setWords(new long[] {0, 0, 4}))).contains("its last word has more");
    assertThat(errorOf(() -> sim.signal("i").setWords(new long[] {5}))).contains("port i");
    assertThat(errorOf(() -> sim.signal("next").setWords(next))).contains("no port next to set");
    assertThat(sim.get("next").asUnsigned()).isEqualTo(BigInteger.valueOf(3).shiftLeft(128));
    x.set(0);
    assertThat(sim.get("next").asUnsigned()).isEqualTo(ONE);
  }

  @Test
  void aRepeatedReadFollowsEveryKindOfChange() {
    Simulation sim =
        Simulation.of(
            c -> {
              Clock clock = c.clock(Domain.DEFAULT.withReset(Reset.ASYNCHRONOUS_HIGH));
              Unsigned count = clock.feedback(Unsigned.of(8, 0), n -> n.add(1));
              Memory<Unsigned> table = c.memory(2, BYTE);
              c.output("count", count);
              c.output("twice", count.add(count));
              c.output("sum", count.add(c.input("x", BYTE)).add(table.read(count.truncate(1))));
            });
    for (int round = 1; round < 40; round++) {
      sim.step(2);
      assertThat(List.of(sim.getLong("count"), sim.getLong("twice"))).containsExactly(2L, 4L);
      sim.set("x", round);
      assertThat(sim.getLong("sum")).isEqualTo(2 + round + round - 1);
      sim.memory("table").set(0, Unsigned.of(8, round));
      assertThat(sim.getLong("sum")).isEqualTo(2 + round + round);
      sim.set("rst", true);
      assertThat(List.of(sim.getLong("count"), sim.getLong("twice"))).containsExactly(0L, 0L);
      sim.set("rst", false);
    }
  }

  @Test
  void anInnerSignalStaysRightHoweverOftenItIsRead() {
    Simulation sim = Simulation.of(new Designs.TwoCounters());
    SimulatedSignal go = sim.signal("go");
    SimulatedSignal doubled = sim.signal("slow.doubled");
    long counted = 0;
    for (int cycle = 0; cycle < 90; cycle++) {
      go.set(cycle % 3 == 0);
      assertThat(doubled.getLong()).isEqualTo(2 * counted);
      assertThat(sim.getLong("fast.doubled")).isEqualTo(2L * cycle);
      sim.step();
      counted += cycle % 3 == 0 ? 1 : 0;
    }
  }

  @Test
  void fixedPointIsSetAndReadAsANumber() {
    Type<SFixed> type = SFixed.type(4, 4);
    Simulation sim =
        Simulation.of(
            c -> {
              SFixed x = c.input("x", type);
              c.output("is_one", x.eq(1));
              c.output("y", x.negate());
            });
    SimulatedNumber x = sim.number("x", type);
    x.set(1);
    assertThat(sim.isSet("is_one")).isTrue();
    assertThat(sim.getLong("x")).isEqualTo(16);
    x.set(0.3, Rounding.HALF_EVEN);
    assertThat(sim.number("y", type).getDouble()).isEqualTo(-0.3125);
    assertThat(sim.number("y", type).get()).isEqualByComparingTo("-0.3125");
    assertThat(errorOf(() -> x.set(8))).startsWith("HandlesTest.java:N");
    assertThat(errorOf(() -> sim.number("x", SFixed.type(4, 5)))).contains("x has 8 bits");
  }

  @Test
  void enumsAndRecordsAreSetAndReadWhole() {
    Simulation sim =
        Simulation.of(
            c -> {
              c.output("was", c.clock().delay(c.input("light", EnumSignal.type(Light.class))));
              c.output("q", c.input("p", Point.TYPE).mirrored());
            });
    sim.signal("light", Light.class).set(Light.GREEN);
    sim.signal("p", Point.TYPE).set(Point.of(3, 200));
    sim.step();
    assertThat(sim.signal("was", Light.class).get()).isEqualTo(Light.GREEN);
    assertThat(sim.signal("q", Point.TYPE).get()).isEqualTo(Point.of(-3, 200));
  }
}
