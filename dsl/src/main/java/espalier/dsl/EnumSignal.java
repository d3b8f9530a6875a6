package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.records.Descriptions;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Widths;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A member of a Java enum, held as its ordinal. The members become named constants in the HDL.
 *
 * @param <E> the enum
 */
@CheckReturnValue
public final class EnumSignal<E extends Enum<E>> extends Signal<EnumSignal<E>> {
  private final Class<E> kind;
  private final List<E> members;

  private EnumSignal(Net net, Class<E> kind, List<E> members) {
    super(net);
    this.kind = kind;
    this.members = members;
  }

  /** The type of an enum's members. */
  public static <E extends Enum<E>> Type<EnumSignal<E>> type(Class<E> kind) {
    E[] members = kind.getEnumConstants();
    if (members.length == 0) {
      throw error("enum " + kind.getSimpleName() + " has no members; give it at least one");
    }
    return new SignalType<>(of(members[0]));
  }

  /** A constant. */
  public static <E extends Enum<E>> EnumSignal<E> of(E member) {
    Class<E> kind = member.getDeclaringClass();
    List<E> members = List.of(kind.getEnumConstants());
    String prefix = Descriptions.snakeCase(kind.getSimpleName()).toUpperCase(Locale.ROOT);
    BV bits = BV.of(Widths.below(members.size()), member.ordinal());
    return new EnumSignal<>(Net.of(bits, prefix + "_" + member.name()), kind, members);
  }

  /** The member that a constant stands for. */
  public E member() {
    long ordinal = value().longValue();
    if (ordinal >= members.size()) {
      throw error(
          "this holds "
              + ordinal
              + ", which is no member of "
              + kind.getSimpleName()
              + "; read its bits with value()");
    }
    return members.get((int) ordinal);
  }

  /** Whether this is the given member. */
  public Bit is(E member) {
    return eq(of(member));
  }

  /**
   * Chooses a value by member. The function is called once for each, so a Java {@code switch} in it
   * is checked for completeness: {@code op.match(o -> switch (o) { case ADD -> a.add(b); case AND
   * -> a.and(b); })}. Depth: log₂ n muxes.
   */
  public <T extends Data> T match(Function<? super E, ? extends T> valueOf) {
    List<T> values = new ArrayList<>();
    for (E member : members) {
      values.add(valueOf.apply(member));
    }
    List<Net> labels = new ArrayList<>();
    for (E member : members) {
      labels.add(of(member).net);
    }
    return Naming.result(Shapes.choose(net, labels, values, values.get(values.size() - 1)));
  }

  List<E> members() {
    return members;
  }

  @Override
  EnumSignal<E> with(Net bits) {
    return new EnumSignal<>(bits, kind, members);
  }

  @Override
  String typeName() {
    return "EnumSignal(" + kind.getSimpleName() + ")";
  }

  @Override
  String format(BV value) {
    return members.get((int) value.longValue()).name();
  }

  @Override
  boolean hasTypeOf(Signal<?> other) {
    return other instanceof EnumSignal<?> signal && kind == signal.kind;
  }

  @Override
  long legalBound() {
    return Integer.bitCount(members.size()) == 1 ? 0 : members.size();
  }
}
