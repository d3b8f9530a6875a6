package espalier.sim.usage;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.netlist.EspalierException;
import espalier.sim.SimulatedSignal;
import espalier.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  private static final Design COUNTER =
      c -> c.output("n", c.clock().feedback(Unsigned.of(32, 0), n -> n.add(1)));

  private static void inAnotherThread(Runnable work) {
    CompletableFuture.runAsync(work, task -> new Thread(task).start()).join();
  }

  @Test
  void stepsFromTwoThreadsAtOnceAreEachTakenWholeOrRefused() throws InterruptedException {
    Simulation sim = Simulation.of(COUNTER);
    AtomicLong taken = new AtomicLong();
    Set<String> refusals = ConcurrentHashMap.newKeySet();
    Runnable steps =
        () -> {
          long mine = 0;
          for (int refused = 0; mine < 300_000 && refused < 2000; ) {
            try {
              sim.step();
              mine++;
            } catch (EspalierException e) {
              refusals.add(e.getMessage());
              refused++;
            }
          }
          taken.addAndGet(mine);
        };
    Thread other = new Thread(steps);
    other.start();
    steps.run();
    other.join();
    assertThat(refusals).allMatch(message -> message.contains("two threads"));
    assertThat(sim.cycle()).isEqualTo(taken.get());
    assertThat(sim.getLong("n")).isEqualTo(taken.get());
  }

  @Test
  void aReadNeverSeesTheMiddleOfAnotherThreadsCall() throws InterruptedException {
    for (int attempt = 0; attempt < 30; attempt++) {
      Simulation sim = Simulation.of(COUNTER);
      Thread stepper = new Thread(() -> unlessRefused(() -> sim.step(20_000)));
      stepper.start();
      while (stepper.isAlive()) {
        unlessRefused(() -> assertThat(sim.getLong("n")).isIn(0L, 20_000L));
      }
      stepper.join();
    }
  }

  private static void unlessRefused(Runnable call) {
    try {
      call.run();
    } catch (EspalierException refusal) {
      assertThat(refusal).hasMessageContaining("two threads");
    }
  }

  @Test
  void aCallIsRefusedWhileAnotherThreadIsInOneHoweverLongThatHasRun() {
    for (int earlier : new int[] {0, 50_000}) {
      Simulation sim =
          Simulation.of(
              c -> {
                COUNTER.build(c);
                c.when(c.input("log", Bit.type()), () -> c.clock().print("now"));
              });
      SimulatedSignal n = sim.signal("n");
      for (int i = 0; i < earlier; i++) {
        sim.step();
      }
      List<String> seen = new ArrayList<>();
      sim.onPrint(
          line -> {
            inAnotherThread(() -> seen.add(Designs.errorOf(n::getLong)));
            inAnotherThread(() -> seen.add(Designs.errorOf(sim::step)));
            assertThat(n.getLong()).isEqualTo(earlier);
          });
      sim.set("log", true);
      sim.step();
      assertThat(seen).hasSize(2).allMatch(message -> message.contains("two threads"));
      inAnotherThread(() -> assertThat(n.getLong()).isEqualTo(earlier + 1));
    }
  }

  @Test
  void aSimulationPassesFromThreadToThread() {
    Simulation sim = Simulation.of(COUNTER);
    Runnable steps = () -> IntStream.range(0, 20_000).forEach(i -> sim.step());
    for (int i = 0; i < 3; i++) {
      steps.run();
      inAnotherThread(steps);
    }
    assertThat(sim.getLong("n")).isEqualTo(120_000);
  }
}
