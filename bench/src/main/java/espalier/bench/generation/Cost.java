package espalier.bench.generation;

import espalier.bench.Measured;
import espalier.netlist.EspalierException;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The time of a whole command, and the peak resident memory of its largest process. Both are
 * infinite if it was stopped at its limit.
 */
record Cost(double seconds, double megabytes) {
  private static final Path GNU_TIME = Path.of("/usr/bin/time");

  /** Runs a command in the workspace, with its standard output going to a file there. */
  static Cost of(Workspace workspace, Duration limit, String outputFile, List<String> command)
      throws IOException {
    if (!Files.isExecutable(GNU_TIME)) {
      throw new EspalierException(
          "GNU time is missing; install it (on Debian: apt-get install time)");
    }
    List<String> arguments =
        new ArrayList<>(
            List.of("-f", "%M", "-o", "peak", "sh", "-c", "exec \"$@\" >\"$0\"", outputFile));
    arguments.addAll(command);
    long start = System.nanoTime();
    ToolRun run = workspace.run(GNU_TIME, arguments, limit, () -> {});
    double seconds = (System.nanoTime() - start) / 1e9;
    if (run.timedOut()) {
      return new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    if (run.exitCode() != 0) {
      throw new EspalierException(command + " failed: " + run.complaint());
    }
    return new Cost(
        seconds, Long.parseLong(Files.readString(workspace.resolve("peak")).strip()) / 1024.0);
  }

  /** The command that generates into a folder that no earlier run has filled. */
  static List<String> generate(String folder, List<String> arguments) {
    List<String> command =
        new ArrayList<>(List.of(Measured.root().resolve("hdl-gen").toString(), "generate"));
    command.addAll(arguments);
    command.addAll(List.of("--source-lines", "-o", folder));
    return command;
  }

  static Cost median(List<Cost> runs) {
    return new Cost(
        Measured.median(runs.stream().mapToDouble(Cost::seconds).toArray()),
        Measured.median(runs.stream().mapToDouble(Cost::megabytes).toArray()));
  }

  boolean finished() {
    return Double.isFinite(seconds);
  }

  @Override
  public String toString() {
    return finished()
        ? String.format(Locale.ROOT, "%.2f s, %.0f MB", seconds, megabytes)
        : "stopped";
  }
}
