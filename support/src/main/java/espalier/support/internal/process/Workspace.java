package espalier.support.internal.process;

import static espalier.support.internal.faults.Refusals.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.support.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A temporary folder in which programs run, one at a time. Closing it, or the end of the JVM, kills
 * the program with all that it started and deletes the folder.
 *
 * <p>Give programs names relative to the folder: not all of them can take a path with spaces.
 */
public final class Workspace implements AutoCloseable {
  private static final long HEARTBEAT_MILLIS = 200;
  private static final long GRACE_MILLIS = 2000;

  private final Tools tools;
  private final Path folder;
  private final Thread onExit = new Thread(this::cleanUp, "espalier-clean-up");
  private @Nullable Process running;
  private boolean closed;

  Workspace(Tools tools) {
    this.tools = tools;
    try {
      folder = Files.createTempDirectory(tools.temporaryFolder(), "espalier-").toAbsolutePath();
    } catch (IOException e) {
      throw refusal(
          "cannot make a temporary folder in "
              + tools.temporaryFolder()
              + "; name a writable one with -Djava.io.tmpdir",
          e);
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  public Tools tools() {
    return tools;
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Writes a file under this name, which may have folders, and gives the name back. */
  public String write(String name, AtomicFiles.Text content) {
    try {
      Files.createDirectories(resolve(name).getParent());
      try (Writer out = Files.newBufferedWriter(resolve(name), UTF_8)) {
        content.writeTo(out);
      }
      return name;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The error for a fault in reading or writing temporary files. */
  public RuntimeException failure(IOException cause) {
    return refusal(
        "cannot use the temporary folder " + folder + " (" + cause + "); check its free space",
        cause);
  }

  public ToolRun run(Tool tool, List<String> arguments, Duration limit) {
    return run(tools.require(tool), arguments, limit, () -> {});
  }

  /** Runs a program with no input, and calls {@code heartbeat} now and then while it waits. */
  public ToolRun run(Path program, List<String> arguments, Duration limit, Runnable heartbeat) {
    Process process = start(builder(program, arguments, ".").redirectErrorStream(true));
    return finish(program, process, process.getInputStream(), limit, heartbeat);
  }

  /**
   * Runs a tool in another folder, from which it resolves the user's paths. Its standard output
   * goes to a file of the workspace, so the result holds its standard error alone.
   */
  public ToolRun runIn(
      Path workingFolder, String outputFile, Tool tool, List<String> arguments, Duration limit) {
    Path program = tools.require(tool);
    Process process =
        start(
            builder(program, arguments, folder.toString())
                .directory(workingFolder.toAbsolutePath().toFile())
                .redirectOutput(resolve(outputFile).toFile()));
    return finish(program, process, process.getErrorStream(), limit, () -> {});
  }

  private static ToolRun finish(
      Path program, Process process, InputStream output, Duration limit, Runnable heartbeat) {
    OutputCapture capture = new OutputCapture(output);
    Thread reader = new Thread(capture, "espalier-output");
    reader.setDaemon(true);
    reader.start();
    try {
      boolean finished = await(process, limit, heartbeat);
      if (!finished) {
        kill(process);
      }
      reader.join(GRACE_MILLIS);
      return new ToolRun(
          String.valueOf(program.getFileName()),
          limit,
          !finished,
          finished ? process.exitValue() : -1,
          capture.text(),
          capture.printedError());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw refusal("interrupted while " + program.getFileName() + " ran", e);
    } finally {
      kill(process);
    }
  }

  private ProcessBuilder builder(Path program, List<String> arguments, String temporaryFolder) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(tools.environment());
    // A tool's own temporary files then go with the folder, even if the tool is killed.
    for (String variable : List.of("TMPDIR", "TMP", "TEMP")) {
      builder.environment().put(variable, temporaryFolder);
    }
    return builder;
  }

  private synchronized Process start(ProcessBuilder builder) {
    Path program = Path.of(builder.command().get(0));
    if (closed) {
      throw refusal("stopped before " + program.getFileName() + " could run");
    }
    try {
      running = builder.start();
      running.getOutputStream().close();
      return running;
    } catch (IOException e) {
      throw refusal(
          "cannot start " + program + " (" + e.getMessage() + "); check its installation", e);
    }
  }

  private static boolean await(Process process, Duration limit, Runnable heartbeat)
      throws InterruptedException {
    long start = System.nanoTime();
    while (true) {
      long left = TimeUnit.MILLISECONDS.convert(limit.minusNanos(System.nanoTime() - start));
      if (process.waitFor(Math.min(left, HEARTBEAT_MILLIS), TimeUnit.MILLISECONDS)) {
        return true;
      } else if (left <= 0) {
        return false;
      }
      heartbeat.run();
    }
  }

  private static void kill(Process process) {
    if (!process.isAlive()) {
      return;
    }
    // Orphans cannot be found, so the list is taken while their parent lives.
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    cleanUp();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException alreadyExiting) {
      // The hook has nothing left to do.
    }
  }

  private synchronized void cleanUp() {
    closed = true;
    if (running != null) {
      kill(running);
    }
    deleteTree(folder);
  }

  /** Deletes what it can, and follows no link. A file left behind is no reason to fail a run. */
  private static void deleteTree(Path root) {
    try (Stream<Path> files = Files.walk(root)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException goneOrInUse) {
      // Either way there is nothing more to do.
    }
  }
}
