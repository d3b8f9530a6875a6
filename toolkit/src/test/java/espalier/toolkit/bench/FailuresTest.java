package espalier.toolkit.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import espalier.sim.SimulatedSignal;
import espalier.toolkit.Bench;
import espalier.toolkit.BenchSetup;
import espalier.toolkit.bench.Parts.Counter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.SynchronousQueue;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private BenchSetup<Counter.Io> setup = Bench.of(new Counter()).cycleLimit(500);

  /** Runs beside a process that only waits. Line numbers become N. */
  private String failureOf(BenchSetup.Script<Counter.Io> script) {
    List<Thread> threads = new ArrayList<>();
    Throwable thrown =
        catchThrowable(
            () ->
                setup.run(
                    (bench, io) -> {
                      threads.add(Thread.currentThread());
                      bench.fork(
                          () -> {
                            threads.add(Thread.currentThread());
                            bench.until(() -> false);
                          });
                      bench.step();
                      script.run(bench, io);
                    }));
    assertThat(thrown).isInstanceOf(AssertionError.class);
    assertThat(threads).hasSize(2).noneMatch(Thread::isAlive);
    return String.valueOf(thrown.getMessage()).replaceAll("FailuresTest.java:\\d+", "N");
  }

  @Test
  void saysWhatWasThrownWhereEachWaitsAndWhatCameBefore() {
    String message =
        failureOf(
            (bench, io) -> {
              bench.set(io.enable(), true);
              bench.fork(
                  () -> {
                    bench.step(3);
                    throw new IllegalStateException("no good");
                  });
              bench.untilFalls(io.echo());
            });
    assertThat(message)
        .isEqualTo(
            """
            counter: FAILED in cycle 4 (a bench, seed 1)
            N: java.lang.IllegalStateException: no good
              the script waits in untilFalls at N, from N
              the process forked at N waits in until at N
              the process forked at N failed at N
            The last cycles:
              cycle   0  1  2  3  4
              rst    _______________
              enable ___/-----------
              echo   ___/-----------
              count  |0    |1 |2 |3
              odd    ______/--\\__/--\
            """);
  }

  @Test
  void theLastCyclesAreRightAfterManyChanges() {
    assertThat(
            failureOf(
                (bench, io) -> {
                  for (int i = 0; i < 40; i++) {
                    bench.set(io.enable(), i % 4 == 0);
                    bench.step();
                  }
                  bench.step(2);
                  throw new IOException();
                }))
        .contains(
            "cycle   28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43",
            "enable ___/--\\________/--\\________/--\\_________________\n");
  }

  @Test
  void showsWatchedSignalsToo() {
    assertThat(
            failureOf(
                (bench, io) -> {
                  bench.simulation().watch("odd");
                  bench.until(2, () -> false);
                }))
        .endsWith("The watched signals:\n  cycle  1  2  3\n  odd   _________");
  }

  @Test
  void keepsTheCause() {
    IOException fault = new IOException("no file");
    assertThatThrownBy(
            () ->
                setup.run(
                    (bench, io) -> {
                      throw fault;
                    }))
        .hasCause(fault);
  }

  @Test
  void aProcessThatIsReadyWhenTheScriptEndsStillRuns() {
    assertThat(failureOf((bench, io) -> bench.fork(() -> assertThat(1).isZero())))
        .contains("expected: 0");
  }

  @Test
  void timesOut() {
    assertThat(failureOf((bench, io) -> bench.until(io.echo())))
        .contains("FAILED in cycle 500", "has not ended after 500 cycles", "waits in until at N");
  }

  @Test
  void reportsAnAssertionOfTheDesign() {
    assertThat(
            failureOf(
                (bench, io) -> {
                  bench.set(io.enable(), true);
                  bench.step(300);
                }))
        .contains("assertion failed in cycle 201: counted too far", "|199|200");
  }

  @Test
  void reportsWhatAConditionOrAnActionThrows() {
    assertThat(failureOf((bench, io) -> bench.until(() -> 1 / (5 - bench.cycle()) == 9)))
        .contains("FAILED in cycle 5", "N: java.lang.ArithmeticException");
    assertThat(
            failureOf(
                (bench, io) -> {
                  bench.afterEachEdge(bench::step);
                  bench.step(2);
                }))
        .contains("an action of an edge, cannot wait");
    assertThat(
            failureOf(
                (bench, io) -> {
                  bench.beforeEachEdge(() -> bench.set(io.enable(), true));
                  bench.step();
                }))
        .contains("set it in afterEachEdge");
  }

  @Test
  void findsADeadlockOfJoins() {
    assertThat(
            failureOf(
                (bench, io) -> {
                  List<Bench.Task> tasks = new ArrayList<>();
                  tasks.add(bench.fork(() -> tasks.get(1).join()));
                  tasks.add(bench.fork(() -> tasks.get(0).join()));
                  tasks.get(0).join();
                }))
        .contains("FAILED in cycle 1", "N: deadlock", "waits in join at N");
  }

  @Test
  void findsLoopsInWhichNoCyclePasses() {
    assertThat(
            failureOf(
                (bench, io) -> {
                  bench.set(io.enable(), true);
                  while (true) {
                    bench.until(io.echo());
                  }
                }))
        .contains("N: no cycle can pass");
    assertThat(
            failureOf(
                (bench, io) -> {
                  while (!bench.isSet(io.odd())) {
                    Thread.onSpinWait();
                  }
                }))
        .contains("N: this loop reads the design again and again");
  }

  @Test
  void stopsAProcessThatWaitsOutsideTheBench() {
    setup = setup.timeLimit(Duration.ofMillis(1500));
    assertThat(failureOf((bench, io) -> new SynchronousQueue<String>().take()))
        .contains("no cycle has passed for 1.5 s", "the script is stuck in take at N");
    assertThat(
            failureOf(
                (bench, io) -> {
                  SimulatedSignal odd = bench.simulation().signal("odd");
                  while (!odd.isSet()) {
                    Thread.onSpinWait();
                  }
                }))
        .contains("the script is stuck");
  }

  @Test
  void stopsWhenItsCallerIsInterrupted() {
    Thread caller = Thread.currentThread();
    setup = setup.cycleLimit(Long.MAX_VALUE);
    String message =
        failureOf(
            (bench, io) -> {
              caller.interrupt();
              bench.until(io.echo());
            });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(message).contains("was interrupted");
  }

  @Test
  void refusesOtherWaysToPassTime() {
    assertThat(failureOf((bench, io) -> bench.simulation().step()))
        .contains("N: a bench ends its cycles itself");
    assertThat(failureOf((bench, io) -> CompletableFuture.runAsync(() -> bench.step()).join()))
        .contains("only the bench's own processes can wait");
    List<Bench> kept = new ArrayList<>();
    setup.run((bench, io) -> kept.add(bench));
    assertThatThrownBy(kept.get(0)::step).hasMessageContaining("this bench has ended");
  }
}
