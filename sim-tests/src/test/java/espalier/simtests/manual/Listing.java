package espalier.simtests.manual;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares what a page shows with what there is. */
final class Listing {
  /** On a line of its own it stands for any lines, or none; in a line, for any of that line. */
  private static final String GAP = "...";

  private Listing() {}

  static void compare(String shown, String actual) {
    StringBuilder pattern = new StringBuilder();
    for (String line : shown.stripTrailing().lines().toList()) {
      pattern.append(line.strip().equals(GAP) ? "(?s:.*?)^" : linePattern(line) + " *\n");
    }
    String lines = actual.isBlank() ? "" : actual.stripTrailing() + "\n";
    // Java's ^ matches at the end of the text only if a character follows the last line.
    if (!Pattern.compile(pattern + "\0", Pattern.MULTILINE).matcher(lines + "\0").matches()) {
      throw new AssertionError("the listing differs from this:\n" + actual);
    }
  }

  private static String linePattern(String line) {
    return Arrays.stream(line.stripTrailing().split(Pattern.quote(GAP), -1))
        .map(Pattern::quote)
        .collect(Collectors.joining(".*"));
  }
}
