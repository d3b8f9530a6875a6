package espalier.dsl;

import espalier.netlist.internal.ir.Strength;

/**
 * A value that is declared first, by {@link Circuit#wire(Type)}, and driven later. It can be used
 * before it is driven, as long as no signal comes to depend on itself.
 *
 * @param <T> the class of its value
 */
public final class Wire<T extends Data> extends Settable<T> {
  private final T value;
  private final Assignable target;

  Wire(T value, Assignable target) {
    this.value = value;
    this.target = target;
  }

  /** The value, once every {@link #set} is taken into account. */
  @Override
  public T get() {
    return value;
  }

  /**
   * Drives the wire under the conditions of the enclosing {@link Circuit#when}. Where several
   * apply, the last wins; one that can never win is an error, and so is a case in which none
   * applies and there is no default.
   */
  @Override
  public void set(T driver) {
    target.set(driver);
  }

  /** Names this wire in the HDL and in simulation. */
  public Wire<T> named(String name) {
    Naming.offer(value, name, Strength.EXPLICIT);
    return this;
  }

  @Override
  Assignable assignable() {
    return target;
  }
}
