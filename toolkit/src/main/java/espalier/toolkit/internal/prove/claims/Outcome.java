package espalier.toolkit.internal.prove.claims;

import java.util.Locale;

/**
 * What a proof found of one assertion or cover.
 *
 * @param remark what else a person should know; may be empty
 * @param trace the text of a vector file, or empty
 */
public record Outcome(Claim claim, Verdict verdict, String remark, String trace) {
  /** Users see the member of the same name in {@code ProveAssertions.Verdict}. */
  public enum Verdict {
    PROVED,
    BROKEN,
    BOUNDED,
    UNKNOWN,
    REACHED,
    UNREACHABLE;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public String toString() {
    return verdict.word()
        + ": "
        + claim
        + (remark.isEmpty() ? "" : "\n" + remark.indent(2).stripTrailing());
  }
}
