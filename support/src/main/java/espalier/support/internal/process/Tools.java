package espalier.support.internal.process;

import static espalier.support.internal.faults.Refusals.refusal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a machine offers: its programs, and its folders for temporary files and for a cache. */
public record Tools(Map<String, String> environment, Path temporaryFolder) {
  /** Those of this process. */
  public static Tools installed() {
    return new Tools(System.getenv(), Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** Gives back a user's time limit if it is one. */
  public static Duration checkTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw refusal("a time limit must be more than zero; give a longer one");
    }
    return limit;
  }

  /** The first program of the tool's name on the PATH. */
  public Optional<Path> find(Tool tool) {
    String path = environment.getOrDefault("PATH", "");
    for (String folder : path.split(File.pathSeparator, -1)) {
      for (String ending : List.of("", ".exe")) {
        try {
          Path program = Path.of(folder, tool.command() + ending);
          if (!folder.isEmpty() && Files.isRegularFile(program) && Files.isExecutable(program)) {
            return Optional.of(program.toAbsolutePath());
          }
        } catch (InvalidPathException junkInPath) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  /** The tool's program, or an {@code EspalierException} that says how to install it. */
  public Path require(Tool tool) {
    return find(tool).orElseThrow(() -> refusal(tool.missing()));
  }

  /** A fresh temporary folder to run tools in, which the caller closes. */
  public Workspace workspace() {
    return new Workspace(this);
  }

  /** {@code $ESPALIER_CACHE}, or else {@code espalier} in the user's cache folder. */
  public Path cacheFolder() {
    String own = environment.getOrDefault("ESPALIER_CACHE", "");
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    if (!own.isEmpty()) {
      return Path.of(own).toAbsolutePath();
    }
    return (shared.isEmpty() ? Path.of(home, ".cache") : Path.of(shared))
        .resolve("espalier")
        .toAbsolutePath();
  }
}
