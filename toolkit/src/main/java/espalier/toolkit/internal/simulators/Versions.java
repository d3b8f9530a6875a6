package espalier.toolkit.internal.simulators;

import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Workspace;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks tools for their versions. */
final class Versions {
  private static final Duration LIMIT = Duration.ofSeconds(30);

  private Versions() {}

  /**
   * A sentence if a tool's major version is below the least. A tool whose answer is not understood
   * gets its chance.
   *
   * @param banner matches the answer, with the version and then its major number as groups
   */
  static Optional<String> below(
      int least, String title, Workspace workspace, Tool tool, String flag, String banner) {
    String answer = workspace.run(tool, List.of(flag), LIMIT).output();
    Matcher version = Pattern.compile(banner).matcher(answer);
    return version.find() && Integer.parseInt(version.group(2)) < least
        ? Optional.of(
            title + " " + version.group(1) + " is too old; install version " + least + " or later")
        : Optional.empty();
  }
}
