package espalier.bench;

import espalier.netlist.EspalierException;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** What a program printed, and how long its whole process took. */
public record Measured(String output, double seconds) {
  private static final Duration TIME_LIMIT = Duration.ofMinutes(15);

  /** Runs a program, which must succeed. */
  public static Measured run(Workspace workspace, Path program, List<String> arguments) {
    long start = System.nanoTime();
    ToolRun run = workspace.run(program, arguments, TIME_LIMIT, () -> {});
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!run.succeeded()) {
      throw new EspalierException(run.complaint());
    }
    return new Measured(run.output().strip(), seconds);
  }

  /** The checkout that {@code bench/run} belongs to. */
  public static Path root() {
    return Path.of(System.getProperty("espalier.root", ".")).toAbsolutePath();
  }

  public static double median(double[] samples) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
