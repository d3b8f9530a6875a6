package espalier.dsl;

import espalier.netlist.internal.ir.Strength;

/**
 * A register that is declared first, by {@link Clock#reg(Data)}, and given its next value later. In
 * a cycle in which no {@link #set} applies, it keeps its value.
 *
 * @param <T> the class of its value
 */
public sealed class Reg<T extends Data> extends Settable<T> permits EnumReg {
  final Assignable target;
  private final T value;

  Reg(T value, Assignable target) {
    this.value = value;
    this.target = target;
  }

  /** The value in this cycle. */
  @Override
  public T get() {
    return value;
  }

  /**
   * Gives the value for the next cycle, under the conditions of the enclosing {@link Circuit#when}.
   * Where several apply, the last wins; one that can never win is an error.
   */
  @Override
  public void set(T next) {
    target.set(next);
  }

  /** Names this register in the HDL and in simulation. */
  public Reg<T> named(String name) {
    Naming.offer(value, name, Strength.EXPLICIT);
    return this;
  }

  @Override
  final Assignable assignable() {
    return target;
  }
}
