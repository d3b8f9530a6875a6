package espalier.toolkit.internal.prove.claims;

import espalier.toolkit.internal.prove.claims.Outcome.Verdict;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a proof of one design found.
 *
 * @param boxes the black boxes that were read from their sources
 * @param limit the time that it was allowed, in words
 */
public record Findings(
    String design, List<Claim> assumed, List<String> boxes, List<Outcome> outcomes, String limit) {
  private static final List<Verdict> WORST_FIRST =
      List.of(Verdict.BROKEN, Verdict.UNREACHABLE, Verdict.UNKNOWN, Verdict.BOUNDED);

  /** The worst. A parent need not use all that a module can do, so inner covers seldom count. */
  public Verdict verdict() {
    List<Outcome> counted =
        outcomes.stream()
            .filter(outcome -> !outcome.claim().isCover() || outcome.claim().instance().isEmpty())
            .toList();
    List<Verdict> verdicts =
        (counted.isEmpty() ? outcomes : counted).stream().map(Outcome::verdict).toList();
    return WORST_FIRST.stream().filter(verdicts::contains).findFirst().orElse(Verdict.PROVED);
  }

  /** A line or a few for each claim, and then one with the count of each verdict. */
  public String report() {
    StringBuilder report = new StringBuilder();
    assumed.forEach(claim -> report.append("assumed: " + claim + "\n"));
    if (!boxes.isEmpty()) {
      report.append("assumed: in " + String.join(", ", boxes) + ", an X or a register with no");
      report.append(" initial value is zero; assertions in the HDL are left out\n");
    }
    outcomes.forEach(outcome -> report.append(outcome + "\n"));
    List<String> counts = new ArrayList<>();
    boolean timeRanOut = false;
    for (Verdict verdict : Verdict.values()) {
      long count = outcomes.stream().filter(outcome -> outcome.verdict() == verdict).count();
      if (count > 0) {
        counts.add(count + " " + verdict.word());
        timeRanOut |= verdict == Verdict.BOUNDED || verdict == Verdict.UNKNOWN;
      }
    }
    report.append(design + ": " + String.join(", ", counts));
    report.append(
        timeRanOut ? " within " + limit + "; allow more time, or try smaller parameters" : "");
    return report + "\n";
  }
}
