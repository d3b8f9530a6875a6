package espalier.backend.internal.lower;

import java.util.List;

/** The values of a {@link Form#CHOICE} or a {@link Form#TABLE}. */
public record Choice(List<Arm> arms, Term otherwise) {
  /** The labels are literals or constants. */
  public record Arm(List<Term> labels, Term value) {}

  public int selectorWidth() {
    return arms.get(0).labels().get(0).width();
  }
}
