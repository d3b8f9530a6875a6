package espalier.importer.internal.tools;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Yosys ignores a {@code $display} in an always block, but refuses the tasks that report or stop.
 * In an initial block they are how a module turns down its parameters, and there they must stand.
 */
final class SystemTasks {
  private static final String TASK = "\\$(?:finish|stop|fatal|error|warning|info|fflush)\\b";
  private static final Pattern NAMED = Pattern.compile("Yosys says: .*task.*?(" + TASK + ").*");
  private static final Pattern WORD =
      Pattern.compile(
          "//.*|/\\*(?s:.*?)\\*/|\"[^\"\n]*\"|\\b(always\\w*|task)\\b|\\b(initial|generate|endmodule)\\b|("
              + TASK
              + ")");

  private SystemTasks() {}

  static boolean areNamedIn(String complaint) {
    return NAMED.matcher(complaint).find();
  }

  /** The text with a {@code $display} for each of them that is in an always block or a task. */
  static String muted(String verilog) {
    StringBuilder muted = new StringBuilder();
    Matcher word = WORD.matcher(verilog);
    boolean inAlways = false;
    while (word.find()) {
      inAlways = word.group(1) != null || (inAlways && word.group(2) == null);
      if (inAlways && word.group(3) != null) {
        word.appendReplacement(muted, Matcher.quoteReplacement("$display"));
      }
    }
    return word.appendTail(muted).toString();
  }

  static String explained(String complaint) {
    return NAMED
        .matcher(complaint)
        .replaceFirst(
            "the module calls $1 as it starts, as it may for parameters that it does not take")
        .replace(":0: ", ": ");
  }
}
