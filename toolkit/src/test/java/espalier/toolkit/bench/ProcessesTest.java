package espalier.toolkit.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.sim.SimulationFailure;
import espalier.toolkit.Bench;
import espalier.toolkit.BenchSetup;
import espalier.toolkit.bench.Parts.Counter;
import espalier.toolkit.bench.Parts.Crossing;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProcessesTest {
  private final BenchSetup<Counter.Io> counter = Bench.of(new Counter());
  private final List<Object> log = new ArrayList<>();

  @Test
  void theOldestThatCanRunGoesNext() {
    counter.run(
        (bench, io) -> {
          for (String name : List.of("a", "b")) {
            bench.fork(
                () -> {
                  for (int i = 0; i < 2; i++) {
                    log.add(name + bench.cycle());
                    bench.step();
                  }
                });
          }
          log.add("script" + bench.cycle());
          bench.step();
          log.add("script" + bench.cycle());
          bench.step(5);
        });
    assertThat(log).containsExactly("script0", "a0", "b0", "script1", "a1", "b1");
  }

  @Test
  void whatOneSetsWakesAnotherInTheSameCycle() {
    counter.run(
        (bench, io) -> {
          bench.fork(
              () -> {
                bench.step(3);
                bench.set(io.enable(), true);
              });
          assertThat(bench.until(io.echo())).isEqualTo(3);
          assertThat(bench.getLong(io.count())).isZero();
          assertThat(bench.until(io.echo())).isZero();
          assertThat(bench.until(() -> bench.getLong(io.count()) == 7)).isEqualTo(7);
        });
  }

  @Test
  void anEdgesActionSeesTheFinalValuesOfTheCycle() {
    counter.run(
        (bench, io) -> {
          bench.beforeEachEdge(() -> log.add(bench.isSet(io.echo())));
          bench.afterEachEdge(() -> log.add(bench.getLong(io.count())));
          bench.fork(() -> bench.set(io.enable(), true));
          bench.step();
          bench.set(io.enable(), false);
          bench.step();
        });
    assertThat(log).containsExactly(true, 1L, false, 1L);
  }

  @Test
  void anEdgeNeedsBothLevels() {
    counter.run(
        (bench, io) -> {
          bench.set(io.enable(), true);
          assertThat(bench.untilRises(io.odd())).isEqualTo(1);
          assertThat(bench.untilRises(io.odd())).isEqualTo(2);
          assertThat(bench.untilFalls(io.odd())).isEqualTo(1);
          assertThat(bench.untilFalls(io.odd())).isEqualTo(2);
        });
  }

  @Test
  void aLimitIncludesItsLastCycle() {
    counter.run(
        (bench, io) -> {
          bench.set(io.enable(), true);
          assertThat(bench.until(5, () -> bench.getLong(io.count()) == 5)).isEqualTo(5);
          assertThatThrownBy(() -> bench.until(4, () -> bench.getLong(io.count()) == 10))
              .isInstanceOf(SimulationFailure.class)
              .hasMessageMatching(
                  "ProcessesTest.java:\\d+: the condition did not hold within 4 .*");
        });
  }

  @Test
  void joinsAndCancels() {
    counter.run(
        (bench, io) -> {
          Bench.Task brief = bench.fork(() -> bench.step(4));
          Bench.Task endless =
              bench.fork(
                  () -> {
                    try {
                      bench.until(() -> false);
                    } finally {
                      log.add("unwound in " + bench.cycle());
                    }
                  });
          bench.fork(() -> log.add("never")).cancel();
          brief.join();
          assertThat(endless.isDone()).isFalse();
          endless.cancel();
          assertThat(endless.isDone()).isTrue();
          endless.join();
          assertThat(bench.cycle()).isEqualTo(4);
        });
    assertThat(log).containsExactly("unwound in 4");
  }

  @Test
  void thousandsOfProcessesComeAndGo() {
    counter.run(
        (bench, io) -> {
          for (int i = 0; i < 1000; i++) {
            bench.fork(() -> bench.fork(bench::step).join()).join();
          }
          assertThat(bench.cycle()).isEqualTo(1000);
        });
  }

  @Test
  void resetsAndCountsEachClockApart() {
    Bench.of(new Crossing())
        .run(
            (bench, io) -> {
              Bench slow = bench.on(io.slow());
              bench.fork(() -> log.add(slow.inReset()));
              bench.reset();
              // The slow clock first ticks at 35 ns, and for the eleventh time at 385.
              assertThat(List.of(bench.cycle(), slow.cycle())).containsExactly(3L, 1L);
              slow.step(10);
              assertThat(bench.cycle()).isEqualTo(38);
              bench.simulation().set("slow_rst", true);
              assertThat(List.of(bench.inReset(), slow.inReset())).containsExactly(false, true);
            });
    assertThat(log).containsExactly(true);
  }

  @Test
  void aSeedRepeatsExactly() {
    assertThat(traceOf(7)).isEqualTo(traceOf(7)).isNotEqualTo(traceOf(8));
  }

  private List<String> traceOf(long seed) {
    List<String> trace = new ArrayList<>();
    counter
        .seed(seed)
        .run(
            (bench, io) -> {
              for (String name : List.of("a", "b", "c")) {
                bench.fork(
                    () -> {
                      while (true) {
                        bench.step(bench.random().nextInt(3));
                        bench.set(io.enable(), bench.random().nextBoolean());
                        trace.add(name + bench.cycle() + ":" + bench.getLong(io.count()));
                      }
                    });
              }
              bench.step(150);
            });
    return trace;
  }
}
