package espalier.bench.generation;

import espalier.bench.Measured;
import espalier.netlist.EspalierException;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Edits a copy of the filter example again and again, and waits for the Verilog to follow. */
@Command(name = "watch", description = "The time from a save to new HDL, under generate --watch.")
public final class WatchBenchmark implements Callable<Integer> {
  private static final int SAVES = 10;
  private static final long PAUSE_MILLIS = 2000;
  private static final long TIME_LIMIT_NANOS = 60_000_000_000L;

  @Override
  public Integer call() throws IOException, InterruptedException {
    String original =
        Files.readString(
            Measured.root().resolve("examples/src/main/java/espalier/examples/Fir.java"));
    try (Workspace workspace = Tools.installed().workspace()) {
      Path source = Files.writeString(workspace.resolve("Fir.java"), original);
      Path verilog = workspace.resolve("fir.v");
      Process watcher =
          new ProcessBuilder(
                  Cost.generate(
                      workspace.resolve("").toString(), List.of(source.toString(), "--watch")))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectErrorStream(true)
              .start();
      try {
        await(verilog, "module fir");
        double[] millis = new double[SAVES];
        for (int save = 0; save < SAVES; save++) {
          Thread.sleep(PAUSE_MILLIS);
          long start = System.nanoTime();
          Files.writeString(
              source, original.replace("c.output(\"y\"", "c.output(\"edit" + save + "\""));
          await(verilog, "edit" + save);
          millis[save] = (System.nanoTime() - start) / 1e6;
        }
        System.out.printf(
            Locale.ROOT,
            "From a save to new Verilog, over %d saves: median %.0f ms, slowest %.0f ms%n",
            SAVES,
            Measured.median(millis),
            Arrays.stream(millis).max().orElseThrow());
      } finally {
        watcher.destroy();
        watcher.waitFor();
      }
    }
    return 0;
  }

  private static void await(Path file, String text) throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (!Files.exists(file) || !Files.readString(file).contains(text)) {
      if (System.nanoTime() - start > TIME_LIMIT_NANOS) {
        throw new EspalierException(file + " never came to contain " + text);
      }
      Thread.sleep(2);
    }
  }
}
