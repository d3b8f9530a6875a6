package espalier.sim.usage;

import static espalier.sim.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.sim.Simulate;
import espalier.sim.Simulation;
import espalier.sim.internal.engine.ClockSchedule;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Prints, assumptions and covers. */
class LoggingTest {
  private static final Design LOGGER =
      c -> {
        Signed n = c.clock().feedback(Signed.of(9, -2), value -> value.add(1));
        c.when(
            n.bit(0).not(),
            () -> c.clock().print("%d %x %b %s 5%%", n, n, n, Unsigned.of(24, 0x6f6b)));
        c.clock().cover(n.gt(0), "positive");
        c.clock().assume(n.lt(4), "n stays small");
        c.output("y", n);
      };

  @Test
  void aPrintLogsTheValuesFromBeforeEachEdgeAtWhichItApplies() {
    List<String> lines = new ArrayList<>();
    Simulation sim = Simulation.of(LOGGER);
    sim.onPrint(lines::add);
    sim.step(4);
    assertThat(lines).containsExactly("-2 1fe 111111110 ok 5%", "0 000 000000000 ok 5%");
  }

  @Test
  void printsStayOutOfTheCsv() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream oldOut = System.out;
    PrintStream oldErr = System.err;
    System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
    try {
      Simulate.of(LOGGER).random(2).printTo(System.out);
      Simulation.of(LOGGER).step();
    } finally {
      System.setOut(oldOut);
      System.setErr(oldErr);
    }
    String line = "-2 1fe 111111110 ok 5%";
    assertThat(out.toString(StandardCharsets.UTF_8).lines()).containsExactly("y", "-2", "-1", line);
    assertThat(err.toString(StandardCharsets.UTF_8).lines()).containsExactly(line);
  }

  @Test
  void anAssumptionFailsAsOneAndACoverIsOnlyCounted() {
    Engine engine = Engines.compiled(LOGGER);
    engine.countCovers();
    BitSet clock = new ClockSchedule(engine.flat().top().inputs()).advance();
    for (int i = 0; i < 6; i++) {
      engine.tick(clock);
    }
    assertThat(engine.coverCounts().values()).containsExactly(3L);
    assertThat(errorOf(() -> engine.tick(clock)))
        .isEqualTo("LoggingTest.java:N: assumption failed in cycle 6: n stays small");
  }
}
