package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of the records of a sealed interface, decided while the circuit runs. As a port {@code x} it
 * flattens to {@code x_tag}, the variant's position in its {@link #type}, and {@code x_payload},
 * which has that record's bits at the low end.
 *
 * <pre>{@code
 * sealed interface Command extends Data {}
 * record Load(Unsigned address) implements Command {}
 * record Halt() implements Command {}
 *
 * Unsigned address = command.match(on(Load.class, Load::address), on(Halt.class, halt -> zero));
 * }</pre>
 *
 * @param <U> the sealed interface
 */
@CheckReturnValue
public final class Union<U extends Data> implements Data {
  /**
   * What a {@link #match} makes of some variants, from {@link #on}.
   *
   * @param <U> the sealed interface
   * @param <T> the class of the result
   */
  public static final class Case<U, T> {
    private final Class<?> variant;
    private final Function<U, ? extends T> result;

    private Case(Class<?> variant, Function<U, ? extends T> result) {
      this.variant = variant;
      this.result = result;
    }
  }

  final UnionType<U> type;
  final Index tag;
  final BitVector payload;

  Union(UnionType<U> type, Index tag, BitVector payload) {
    this.type = type;
    this.tag = tag;
    this.payload = payload;
  }

  /** The type of a sealed interface, given that of each of its records. */
  @SafeVarargs
  public static <U extends Data> Type<Union<U>> type(
      Class<U> sealed, Type<? extends U>... variants) {
    List<Type<? extends U>> all = new ArrayList<>();
    for (Type<? extends U> variant : variants) {
      all.add(variant);
    }
    return new UnionType<>(sealed, all);
  }

  /** The union that holds this record. */
  public static <U extends Data> Union<U> of(Type<Union<U>> type, U record) {
    UnionType<U> union = type.zero().type;
    int position = union.positionOf(record.getClass());
    List<Net> nets = Shapes.nets("this variant", union.variants.get(position), record);
    BitVector payload = new BitVector(Net.concat(nets).resize(union.payloadWidth, false));
    return Naming.result(new Union<>(union, Index.of(union.variants.size(), position), payload));
  }

  /** The case for a record, or for all those of an interface that no earlier case takes. */
  public static <U extends Data, V extends U, T extends Data> Case<U, T> on(
      Class<V> variant, Function<? super V, ? extends T> result) {
    return new Case<>(variant, record -> result.apply(variant.cast(record)));
  }

  /** The record, which is there if it is this variant. */
  public <V extends U> Maybe<V> as(Class<V> variant) {
    int position = type.positionOf(variant);
    return Naming.result(new Maybe<>(tag.eq(position), variant.cast(variant(position))));
  }

  /** Chooses a value by variant. Each variant must have a case, and each case a variant. */
  @SafeVarargs
  public final <T extends Data> T match(Case<U, T>... cases) {
    List<Net> labels = new ArrayList<>();
    List<T> values = new ArrayList<>();
    boolean[] used = new boolean[cases.length];
    for (int position = 0; position < type.variants.size(); position++) {
      Class<?> variant = type.variants.get(position).javaClass();
      int first = 0;
      while (first < cases.length && !cases[first].variant.isAssignableFrom(variant)) {
        first++;
      }
      if (first == cases.length) {
        throw error(
            "this match leaves out "
                + variant.getSimpleName()
                + "; add Union.on("
                + variant.getSimpleName()
                + ".class, ...)");
      }
      used[first] = true;
      labels.add(Net.of(tag.width(), position));
      values.add(cases[first].result.apply(variant(position)));
    }
    for (int i = 0; i < cases.length; i++) {
      if (!used[i]) {
        throw error(
            "the case for "
                + cases[i].variant.getSimpleName()
                + " never applies, since earlier ones take all its records; remove it, or put it first");
      }
    }
    return Naming.result(Shapes.choose(tag.net, labels, values, values.get(values.size() - 1)));
  }

  private U variant(int position) {
    Type<? extends U> variant = type.variants.get(position);
    return variant.unpack(new BitVector(payload.net.select(0, variant.width())));
  }

  /** Whether both are equal constants or the same logic, of one type. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Union<?> union
        && type.equals(union.type)
        && tag.equals(union.tag)
        && payload.equals(union.payload);
  }

  @Override
  public int hashCode() {
    return 31 * tag.hashCode() + payload.hashCode();
  }

  /** The record of a constant, and otherwise the type. */
  @Override
  public String toString() {
    return tag.isConstant() && payload.isConstant()
        ? variant((int) tag.value().longValue()).toString()
        : type.toString();
  }
}
