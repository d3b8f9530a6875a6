package espalier.dsl;

/**
 * A register that holds a member of an enum, from {@link Clock#reg(Enum)}: the state of a state
 * machine.
 *
 * @param <E> the enum
 */
public final class EnumReg<E extends Enum<E>> extends Reg<EnumSignal<E>> {
  EnumReg(Reg<EnumSignal<E>> declared) {
    super(declared.get(), declared.target);
  }

  /** Whether it holds this member in this cycle. */
  public Bit is(E member) {
    return Naming.result(get().is(member));
  }

  /** As {@link #set(Data)}, with a constant. */
  public void set(E next) {
    set(EnumSignal.of(next));
  }

  @Override
  public EnumReg<E> named(String name) {
    super.named(name);
    return this;
  }
}
