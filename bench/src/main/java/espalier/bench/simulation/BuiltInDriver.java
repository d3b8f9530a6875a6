package espalier.bench.simulation;

import espalier.netlist.internal.ir.Port;
import espalier.sim.Simulation;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.IntToLongFunction;

/** Times the class that {@link JavaDriver} compiled, which must be on the class path. */
final class BuiltInDriver {

  private static final int BATCH = 500;

  private final Subject subject;
  private final Simulation sim;

  /** Runs some cycles, and gives the checksum so far. */
  private final IntToLongFunction loop;

  private long sum;

  BuiltInDriver(Subject subject) throws ReflectiveOperationException {
    this.subject = subject;
    this.sim = Simulation.of(subject.design());
    this.loop =
        Class.forName(JavaDriver.CLASS)
            .asSubclass(IntToLongFunction.class)
            .getConstructor(Simulation.class)
            .newInstance(sim);
  }

  /** Prints what a {@link Timing} reads. */
  void drive(long cycles, double seconds) {
    if (!subject.resets().isEmpty()) {
      subject.resets().forEach((name, role) -> sim.set(name, role == Port.Role.RESET_HIGH));
      sim.step(Subject.CYCLES_IN_RESET);
      subject.resets().forEach((name, role) -> sim.set(name, role != Port.Role.RESET_HIGH));
    }
    if (subject.traced()) {
      sim.recordVcd(Path.of("espalier.vcd"), () -> time(cycles, seconds));
    } else {
      time(cycles, seconds);
    }
  }

  private void time(long cycles, double seconds) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = System.nanoTime();
    for (long left = cycles; left > 0; left -= BATCH) {
      run((int) Math.min(left, BATCH));
    }
    long first = System.nanoTime() - start;
    StringBuilder line =
        new StringBuilder("timed " + HexFormat.of().toHexDigits(sum) + " " + first);
    runFor(seconds / 2);
    for (int window = 0; window < Timing.WINDOWS; window++) {
      long wall = System.nanoTime();
      long cpu = threads.getCurrentThreadCpuTime();
      long timed = runFor(seconds / 2 / Timing.WINDOWS);
      long took = System.nanoTime() - wall;
      line.append(' ').append(timed).append(' ').append(took);
      line.append(' ').append(threads.getCurrentThreadCpuTime() - cpu);
    }
    System.out.println(line);
  }

  private long runFor(double seconds) {
    long cycles = 0;
    for (long end = System.nanoTime() + (long) (seconds * 1e9); System.nanoTime() < end; ) {
      run(BATCH);
      cycles += BATCH;
    }
    return cycles;
  }

  private void run(int cycles) {
    sum = loop.applyAsLong(cycles);
  }
}
