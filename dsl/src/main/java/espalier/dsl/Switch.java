package espalier.dsl;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.conditions.Chain;

/**
 * The cases of a {@link Circuit#switchOn(Numeric) switch on a number}. The first that matches
 * applies, as an arm of a {@link Circuit#when} does; one that can never apply is an error.
 *
 * <pre>{@code
 * c.switchOn(opcode)
 *     .is(0x13, () -> sum.set(a.add(b)))
 *     .is("110_?111", () -> pc.set(target))
 *     .otherwise(() -> illegal.set(1));
 * }</pre>
 */
public final class Switch {
  private final Net subject;
  private final CaseLabels labels;
  private final Chain chain;

  Switch(Numeric<?> subject, Chain chain) {
    this.subject = subject.net;
    this.labels = new CaseLabels(subject);
    this.chain = chain;
  }

  /** Adds assignments that apply if the subject is this number. */
  public Switch is(long number, Runnable body) {
    return add(labels.add(number), "case " + number, body);
  }

  /** Adds assignments that apply if the subject {@link Signal#matches matches} this pattern. */
  public Switch is(String pattern, Runnable body) {
    return add(labels.add(pattern), "case " + pattern, body);
  }

  /** Ends the switch with assignments that apply if no case does. */
  public void otherwise(Runnable body) {
    chain.end(body);
  }

  private Switch add(CaseLabels.Label label, String name, Runnable body) {
    if (label.isExact()) {
      chain.addCase(subject, Net.of(label.bits()), name, body);
    } else {
      chain.addArm(label.matches(subject), name, body);
    }
    if (labels.coversAll()) {
      chain.coversAll();
    }
    return this;
  }
}
