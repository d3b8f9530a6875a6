package espalier.dsl;

import espalier.dsl.internal.conditions.Chain;

/** A chain of conditions that {@link Circuit#when} began; the first that holds applies. */
public final class When {
  private final Chain chain;

  When(Chain chain) {
    this.chain = chain;
  }

  /** Adds assignments that apply if this condition holds and no earlier one does. */
  public When elseWhen(Bit condition, Runnable body) {
    chain.addArm(condition.net, "elseWhen", body);
    return this;
  }

  /** Ends the chain with assignments that apply if no condition holds. */
  public void otherwise(Runnable body) {
    chain.end(body);
  }
}
