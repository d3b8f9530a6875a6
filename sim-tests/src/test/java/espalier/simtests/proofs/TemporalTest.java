package espalier.simtests.proofs;

import static espalier.simtests.proofs.Proofs.verdicts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.dsl.Warning;
import espalier.dsl.Wire;
import espalier.library.Temporal;
import espalier.sim.Simulation;
import espalier.sim.SimulationFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The helpers inside a when on an enabled clock, against a list of the cycles that count. */
class TemporalTest {
  @Test
  void looksBackOverEnabledCyclesSinceTheLastReset() {
    Design design =
        c -> {
          Clock clock = c.clock().withEnable(c.input("enable", Bit.type()));
          Unsigned x = c.input("x", Unsigned.type(2));
          Wire<Unsigned> past = c.wire(Unsigned.of(2, 0));
          Wire<Unsigned> older = c.wire(Unsigned.of(2, 0));
          Wire<Bit> stable = c.wire(Bit.ZERO);
          Wire<Bit> rose = c.wire(Bit.ZERO);
          Wire<Bit> fell = c.wire(Bit.ZERO);
          c.when(
              c.input("inside", Bit.type()),
              () -> {
                past.set(Temporal.past(clock, x));
                older.set(Temporal.past(clock, x, 3));
                stable.set(Temporal.stable(clock, x));
                rose.set(Temporal.rose(clock, x.bit(0)));
                fell.set(Temporal.fell(clock, x.bit(0)));
              });
          c.output("past", past.get());
          c.output("older", older.get());
          c.output("same", stable.get());
          c.output("rose", rose.get());
          c.output("fell", fell.get());
        };
    assertThat(Warning.in(design)).isEmpty();
    Simulation sim = Simulation.of(design);
    Random random = new Random(1);
    List<Integer> history = new ArrayList<>();
    for (int cycle = 0; cycle < 2000; cycle++) {
      int x = random.nextInt(4);
      boolean enable = random.nextBoolean();
      boolean reset = random.nextInt(12) == 0;
      boolean inside = random.nextBoolean();
      sim.set("x", x);
      sim.set("enable", enable);
      sim.set("rst", reset);
      sim.set("inside", inside);
      if (inside) {
        int last = history.isEmpty() ? x : history.get(0);
        assertThat(sim.getLong("past")).isEqualTo(history.isEmpty() ? 0 : last);
        assertThat(sim.getLong("older")).isEqualTo(history.size() < 3 ? 0L : history.get(2));
        assertThat(sim.isSet("same")).isEqualTo(x == last);
        assertThat(sim.isSet("rose")).isEqualTo(x % 2 > last % 2);
        assertThat(sim.isSet("fell")).isEqualTo(x % 2 < last % 2);
      }
      sim.step();
      if (reset) {
        history.clear();
      } else if (enable) {
        history.add(0, x);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4})
  void failsInTheLastCycleThatAResponseHad(int cycles) {
    Design design =
        c -> {
          Clock clock = c.clock().withEnable(c.input("enable", Bit.type()));
          Bit ask = c.input("ask", Bit.type());
          Bit answer = c.input("answer", Bit.type());
          c.when(
              c.input("inside", Bit.type()),
              () -> Temporal.assertWithin(clock, ask, cycles, answer, "in time"));
        };
    assertThat(Warning.in(design)).isEmpty();
    Random random = new Random(cycles);
    for (int run = 0; run < 20; run++) {
      Simulation sim = Simulation.of(design);
      List<Integer> deadlines = new ArrayList<>();
      for (int now = 0; ; ) {
        boolean enable = random.nextInt(4) > 0;
        boolean ask = random.nextBoolean();
        boolean inside = random.nextBoolean();
        boolean answer = random.nextInt(3) == 0;
        boolean reset = random.nextInt(12) == 0;
        sim.set("enable", enable);
        sim.set("ask", ask);
        sim.set("inside", inside);
        sim.set("answer", answer);
        sim.set("rst", reset);
        if (enable && ask && inside) {
          deadlines.add(now + cycles);
        }
        if (reset || (enable && answer)) {
          deadlines.clear();
        }
        if (enable && deadlines.contains(now++)) {
          assertThatThrownBy(sim::step)
              .isInstanceOf(SimulationFailure.class)
              .hasMessageMatching("TemporalTest.java:\\d+: .*: in time");
          break;
        }
        sim.step();
      }
    }
  }

  @Test
  void aDeadlineThatIsAssumedGivesOneThatIsProved() {
    Design design =
        c -> {
          Clock clock = c.clock();
          Bit ask = c.input("ask", Bit.type());
          Bit answer = c.input("answer", Bit.type());
          Bit late = Temporal.past(clock, answer);
          Temporal.assumeWithin(clock, ask, 2, answer, "answers");
          Temporal.assertWithin(clock, ask, 3, late, "three");
          Temporal.assertWithin(clock, ask, 2, late, "two");
        };
    assertThat(verdicts(design)).containsExactly("PROVED three", "BROKEN two @2");
  }
}
