import espalier.dsl.*;

/** A running total, which stops at its greatest value if it saturates. */
public record Total(boolean saturates) implements Design {
  public Total() {
    this(false);
  }

  @Override
  public void build(Circuit c) {
    Unsigned x = c.input("x", Unsigned.type(8));
    Unsigned zero = Unsigned.of(8, 0);
    c.output("sum", c.clock().feedback(zero, sum -> saturates ? sum.add(x.min(sum.not())) : sum.add(x)));
    c.output("half", c.input("s", Signed.type(8)).shiftRight(1));
  }
}
