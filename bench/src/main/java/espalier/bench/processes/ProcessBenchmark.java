package espalier.bench.processes;

import espalier.bench.Measured;
import espalier.dsl.Design;
import espalier.examples.Fir;
import espalier.examples.Rv32i;
import espalier.examples.Sha256;
import espalier.examples.Uart;
import espalier.sim.SimulatedSignal;
import espalier.sim.Simulation;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Bench;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * A loop that only steps, beside a bench whose two processes each test an output in every cycle,
 * and wake in turn now and then. Each run has a JVM of its own.
 */
@Command(name = "processes", description = "Waiting processes of a bench, beside a step loop.")
public final class ProcessBenchmark implements Runnable {
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  private static final int BATCH = 100_000;

  /** The cycles between two wakes of one process; zero stands for the plain loop. */
  private static final int[] INTERVALS = {0, 10_000, 1000};

  private enum Subject {
    UART("received"),
    SHA256("ready"),
    RV32I("gpio_out"),
    FIR("y");

    private final String output;

    Subject(String output) {
      this.output = output;
    }

    Design design() {
      return switch (this) {
        case UART -> new Uart();
        case SHA256 -> new Sha256();
        case RV32I -> new Rv32i();
        case FIR -> new Fir();
      };
    }
  }

  @Option(names = "--runs", description = "How many runs to take the median of.")
  private int runs = 3;

  @Option(names = "--seconds", description = "The length of a run, of which half warms it up.")
  private double seconds = 2;

  @Option(names = "--cpu", description = "Use the processor's time, for a machine that is busy.")
  private boolean cpu;

  @Option(names = "--drive", hidden = true)
  private @Nullable Subject driven;

  @Option(names = "--interval", hidden = true)
  private int interval;

  @Override
  public void run() {
    if (driven != null) {
      System.out.println(interval == 0 ? plain(driven) : withProcesses(driven));
      return;
    }
    System.out.println("Million cycles a second, and the share of the plain loop's speed");
    System.out.printf("%-8s%12s", "design", "step loop");
    for (int i = 1; i < INTERVALS.length; i++) {
      System.out.printf("%20s", "wakes each " + INTERVALS[i]);
    }
    try (Workspace workspace = Tools.installed().workspace()) {
      for (Subject subject : Subject.values()) {
        compare(workspace, subject);
      }
    }
    System.out.println();
  }

  private void compare(Workspace workspace, Subject subject) {
    double[][] rates = new double[INTERVALS.length][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < INTERVALS.length; i++) {
        List<String> arguments =
            List.of(
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "espalier.bench.Bench",
                "processes",
                "--drive=" + subject,
                "--interval=" + INTERVALS[i],
                "--cpu=" + cpu,
                "--seconds=" + seconds);
        rates[i][run] = Double.parseDouble(Measured.run(workspace, JAVA, arguments).output());
      }
    }
    double plain = Measured.median(rates[0]);
    System.out.printf("%n%-8s%12.2f", subject.name().toLowerCase(Locale.ROOT), plain / 1e6);
    for (int i = 1; i < INTERVALS.length; i++) {
      double rate = Measured.median(rates[i]);
      System.out.printf("%13.2f (%.2f)", rate / 1e6, rate / plain);
    }
  }

  private double plain(Subject subject) {
    Simulation sim = Simulation.of(subject.design());
    return rate(
        () -> {
          for (int i = 0; i < BATCH; i++) {
            sim.step();
          }
          return BATCH;
        });
  }

  private double withProcesses(Subject subject) {
    double[] rate = {0};
    Bench.of(subject.design())
        .cycleLimit(Long.MAX_VALUE)
        .run(
            (bench, sim) -> {
              SimulatedSignal output = sim.signal(subject.output);
              bench.fork(
                  () -> {
                    bench.step(interval / 2);
                    while (true) {
                      await(bench, output);
                    }
                  });
              rate[0] = rate(() -> await(bench, output));
            });
    return rate[0];
  }

  /** No output takes this value, but each cycle has to find that out. */
  private long await(Bench bench, SimulatedSignal output) {
    long end = bench.cycle() + interval;
    return bench.until(() -> output.getLong() == Long.MIN_VALUE || bench.cycle() == end);
  }

  /** The work gives the number of cycles that it has run. */
  private double rate(LongSupplier work) {
    double rate = 0;
    for (int half = 0; half < 2; half++) {
      long start = now();
      long cycles = 0;
      while (now() - start < seconds * 1e9 / 2) {
        for (long end = cycles + BATCH; cycles < end; ) {
          cycles += work.getAsLong();
        }
      }
      rate = 1e9 * cycles / (now() - start);
    }
    return rate;
  }

  /** The processor's time is that of all Java threads, and so leaves out the compiler's. */
  private long now() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return cpu
        ? Arrays.stream(threads.getAllThreadIds()).map(threads::getThreadCpuTime).sum()
        : System.nanoTime();
  }
}
