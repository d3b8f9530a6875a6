package espalier.support.internal.process;

import java.time.Duration;
import java.util.List;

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

  public boolean succeeded() {
    return !timedOut && exitCode == 0 && !printedError;
  }

  /** What went wrong, and then the first and last of what the program said. */
  public String complaint() {
    StringBuilder text = new StringBuilder(program);
    if (timedOut) {
      text.append(" did not finish within its time limit of ").append(inWords(limit));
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
