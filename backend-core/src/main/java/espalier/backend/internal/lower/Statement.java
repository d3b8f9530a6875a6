package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a clocked block does. Of two updates to one target, the later wins. */
public sealed interface Statement {
  /** The target is a register, a slice of one, or a {@link Form#WORD}. */
  record Update(Term target, Term value, Site site) implements Statement {}

  /** There is something to do when the test holds. */
  record If(Term test, List<Statement> then, List<Statement> otherwise) implements Statement {}

  /**
   * The selector is a signal or a slice of one.
   *
   * @param rest the member of an enum that is left to {@code otherwise}, if there is just one
   */
  record Case(Term selector, List<Arm> arms, List<Statement> otherwise, @Nullable String rest)
      implements Statement {}

  /** The labels are literals or constants. */
  record Arm(List<Term> labels, List<Statement> body) {}
}
