package espalier.sim.usage;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Instance;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.dsl.Wire;
import espalier.sim.Simulation;
import org.junit.jupiter.api.Test;

/** Each test runs twice, with and without a look at the output after every change of an input. */
class ReadingTest {
  private static void assertEndsWith(long expected, Design design, String script) {
    for (boolean looks : new boolean[] {false, true}) {
      Simulation sim = Simulation.of(design);
      for (String action : script.split(" ", -1)) {
        if (action.equals("step")) {
          sim.step();
        } else {
          sim.set(action.substring(1), action.startsWith("+"));
        }
        if (looks) {
          sim.get("y");
        }
      }
      assertThat(sim.getLong("y")).as("%s, looking: %s", script, looks).isEqualTo(expected);
    }
  }

  private static Unsigned counter(Clock clock) {
    return clock.feedback(Unsigned.of(8, 0), n -> n.add(1));
  }

  @Test
  void aPulseOnAResetPortActsOnAsynchronousResetsAlone() {
    String script = "step step step +rst -rst step";
    Domain asynchronous = Domain.DEFAULT.withReset(Reset.ASYNCHRONOUS_HIGH);
    assertEndsWith(1, c -> c.output("y", counter(c.clock(asynchronous))), script);
    assertEndsWith(4, c -> c.output("y", counter(c.clock())), script);
  }

  @Test
  void inputsThatMakeAResetChangeTogether() {
    Design design =
        c -> {
          Bit clear = c.input("a", Bit.type()).and(c.input("b", Bit.type()).not());
          c.output("y", counter(c.clock().withReset(Reset.ASYNCHRONOUS_HIGH, clear)));
        };
    assertEndsWith(3, design, "step step +a +b step");
    assertEndsWith(0, design, "step step +a");
    assertEndsWith(1, design, "step step +a step +b step");
  }

  @Test
  void aLatchOfBlackBoxesSeesOnlyTheInputsAtAStep() {
    Model or =
        new Model() {
          @Override
          public void evaluate(Ports ports) {
            ports.set("q", ports.isSet("a") || ports.isSet("b"));
          }
        };
    BlackBox gate =
        BlackBox.named("gate")
            .input("a", Bit.type())
            .input("b", Bit.type())
            .output("q", Bit.type())
            .model(() -> or);
    Design latch =
        c -> {
          Wire<Bit> held = c.wire(Bit.type());
          Instance box =
              c.instance(gate).input("a", c.input("x", Bit.type())).input("b", held.get());
          held.set(box.output("q", Bit.type()));
          c.output("y", held.get());
        };
    assertEndsWith(0, latch, "+x -x step");
    assertEndsWith(1, latch, "+x step -x step");
  }
}
