package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Site;
import espalier.support.internal.text.UserText;
import java.util.ArrayList;
import java.util.List;

/** What only simulators and provers see at one edge: lines of log, and then claims. */
public record Monitor(Edge edge, List<Print> prints, List<Claim> claims) {
  private static final int COMMENT_COLUMNS = 80;

  /** The enable and the values are named. A value that is text has whole bytes. */
  public record Print(Term enable, Detail.Print line, List<Term> values) {}

  /** The condition is named. The kind is what a prover is to make of the claim as it was stated. */
  public record Claim(
      Detail.Assertion.Kind kind, Term label, Term holds, Site site, Detail.Assertion stated) {
    public List<String> commentLines() {
      return UserText.commentLines(stated.message(), COMMENT_COLUMNS);
    }

    /** What a simulator says when the claim fails. */
    public String failure() {
      boolean assumed = stated.kind() == Detail.Assertion.Kind.ASSUME;
      return site + (assumed ? ": assumption" : ": assertion") + " failed: " + stated.message();
    }
  }

  /** The claims that can stop a simulation. */
  public List<Claim> checks() {
    List<Claim> checks = new ArrayList<>();
    for (Claim claim : claims) {
      if (claim.kind != Detail.Assertion.Kind.COVER) {
        checks.add(claim);
      }
    }
    return checks;
  }

  public boolean isSimulated() {
    return !prints.isEmpty() || !checks().isEmpty();
  }
}
