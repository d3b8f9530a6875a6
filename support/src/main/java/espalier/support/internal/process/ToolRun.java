package espalier.support.internal.process;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * How a program ended.
 *
 * @param output its standard output and error, with the middle left out if they are long
 * @param printedError whether any line, even one left out, starts like a simulator's error
 */
public record ToolRun(
    String program,
    Duration limit,
    boolean timedOut,
    int exitCode,
    String output,
    boolean printedError) {
  private static final int SHOWN_LINES = 30;
  private static final int SHOWN_COLUMNS = 400;

  /** Java, like a shell, adds this to the number of the signal that ended a program. */
  private static final int SIGNAL_BASE = 128;

  private static final String CRASH = ", so the tool itself crashed; try another version of it";

  /** Those whose numbers are the same on Linux and macOS. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          1, "SIGHUP, from outside; run it again",
          2, "SIGINT, from outside; run it again",
          4, "SIGILL" + CRASH,
          6, "SIGABRT, by which it stops itself on an error",
          8, "SIGFPE" + CRASH,
          9, "SIGKILL, as when memory runs out; free some, or try a smaller design",
          11, "SIGSEGV" + CRASH + ", or a larger stack (ulimit -s)",
          15, "SIGTERM, from outside; run it again",
          24, "SIGXCPU; raise the limit on processor time (ulimit -t)",
          25, "SIGXFSZ; raise the limit on the size of files (ulimit -f)");

  public boolean succeeded() {
    return !timedOut && exitCode == 0 && !printedError;
  }

  /** Whether a signal ended it, so that what it said last need not be the cause. */
  public boolean killed() {
    // Icarus exits with its count of errors, which can be any number.
    boolean counted = program.startsWith("iverilog") && output.contains("error");
    return SIGNALS.containsKey(exitCode - SIGNAL_BASE) && !counted;
  }

  /** What went wrong, and then the first and last of what the program said. */
  public String complaint() {
    StringBuilder text = new StringBuilder(program);
    if (timedOut) {
      text.append(" did not finish within its time limit of ").append(inWords(limit));
    } else if (killed()) {
      text.append(" was killed by ").append(SIGNALS.get(exitCode - SIGNAL_BASE));
    } else {
      text.append(exitCode == 0 ? " reported an error" : " failed with exit code " + exitCode);
    }
    List<String> lines = output.strip().lines().toList();
    text.append(lines.isEmpty() ? "" : ":");
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (i < SHOWN_LINES / 2 || i >= lines.size() - SHOWN_LINES / 2) {
        text.append("\n  ").append(line, 0, Math.min(line.length(), SHOWN_COLUMNS));
      } else if (i == SHOWN_LINES / 2) {
        text.append("\n  ...");
      }
    }
    return text.toString();
  }

  /** Such as {@code 60 s} or {@code 250 ms}. */
  public static String inWords(Duration time) {
    return time.toMillisPart() == 0 ? time.toSeconds() + " s" : time.toMillis() + " ms";
  }
}
