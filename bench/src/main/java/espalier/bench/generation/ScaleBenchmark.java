package espalier.bench.generation;

import com.sun.management.ThreadMXBean;
import espalier.bench.Measured;
import espalier.dsl.Design;
import espalier.dsl.Vec;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures how time and memory grow with size. */
@Command(
    name = "scale",
    showDefaultValues = true,
    description = "Generation of large designs, in a 1 GB heap.")
public final class ScaleBenchmark implements Callable<Integer> {
  private static final int SHORT_VECTOR = 100_000;
  private static final int VECTOR_RUNS = 7;

  @Option(names = "--runs", description = "Each figure is the median of this many runs.")
  int runs = 3;

  @Override
  public Integer call() throws IOException {
    System.out.println("| prefix-sum 131,072 | cost |\n| --- | --- |");
    for (String language : List.of("verilog", "systemverilog", "vhdl")) {
      System.out.println(
          "| "
              + language
              + " | "
              + cost(List.of("prefix-sum", "-p", "length=131072", "--lang", language))
              + " |");
    }
    System.out.println("\n| design | size | cost | at ten times the size | time | memory |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    growth(Shapes.Wide.class, 50_000);
    growth(Shapes.Deep.class, 200_000);
    growth(Shapes.ManyModules.class, 2_000);
    System.out.println(
        "\n| from 100,000 to 1,000,000 Integers | time | bytes allocated |\n| --- | --- | --- |");
    Combinators.linear().forEach(ScaleBenchmark::growth);
    return 0;
  }

  private void growth(Class<? extends Design> design, int size) throws IOException {
    String classes = Measured.root().resolve("bench/target/classes").toString();
    Cost small = cost(List.of(design.getName(), "--classpath", classes, "-p", "size=" + size));
    Cost large = cost(List.of(design.getName(), "--classpath", classes, "-p", "size=" + 10 * size));
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %s | %s | %.1f | %.1f |%n",
        design.getSimpleName(),
        size,
        small,
        large,
        large.seconds() / small.seconds(),
        large.megabytes() / small.megabytes());
  }

  private Cost cost(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("env", "HDL_GEN_OPTS=-Xmx1g"));
    command.addAll(Cost.generate("out", arguments));
    List<Cost> costs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      try (Workspace workspace = Tools.installed().workspace()) {
        costs.add(Cost.of(workspace, Duration.ofMinutes(5), "paths", command));
      }
    }
    return Cost.median(costs);
  }

  private static void growth(String name, Function<Vec<Integer>, ?> combinator) {
    // The long vector goes first, so that the short one is not charged for the JIT.
    Cost large = cost(combinator, 10 * SHORT_VECTOR);
    Cost small = cost(combinator, SHORT_VECTOR);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f |%n",
        name,
        large.seconds() / small.seconds(),
        large.megabytes() / small.megabytes());
  }

  /** The thread's own time, which leaves out the collector, and the bytes that it allocates. */
  private static Cost cost(Function<Vec<Integer>, ?> combinator, int length) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Vec<Integer> input = Vec.tabulate(length, i -> i);
    List<Cost> costs = new ArrayList<>();
    for (int run = 0; run < VECTOR_RUNS; run++) {
      long bytes = threads.getCurrentThreadAllocatedBytes();
      long nanos = threads.getCurrentThreadCpuTime();
      Objects.requireNonNull(combinator.apply(input));
      costs.add(
          new Cost(
              (threads.getCurrentThreadCpuTime() - nanos) / 1e9,
              (threads.getCurrentThreadAllocatedBytes() - bytes + 1) / 1e6));
    }
    return Cost.median(costs);
  }
}
