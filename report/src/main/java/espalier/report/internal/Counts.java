package espalier.report.internal;

import java.util.Map;
import java.util.StringJoiner;

/** Numbers and amounts as a report writes them for people. */
public final class Counts {
  private Counts() {}

  /** Such as {@code 3 add, mux}. */
  public static String list(Map<String, Long> counts) {
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((word, count) -> text.add(count == 1 ? word : number(count) + " " + word));
    return text.toString();
  }

  /** With commas between the thousands, in every locale. */
  public static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Such as {@code 1 gate} or {@code 1,024 gates}. */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }
}
