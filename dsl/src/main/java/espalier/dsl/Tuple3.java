package espalier.dsl;

import java.util.List;

/**
 * Three values of any kind; it is data if all are, and the first packs to the most significant
 * bits.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param first value 1 of 3
 * @param second value 2 of 3
 * @param third value 3 of 3
 */
public record Tuple3<A, B, C>(A first, B second, C third) implements Data {
  /** A tuple of these values. */
  public static <A, B, C> Tuple3<A, B, C> of(A first, B second, C third) {
    return new Tuple3<>(first, second, third);
  }

  /** The type of a tuple of data. */
  public static <A extends Data, B extends Data, C extends Data> Type<Tuple3<A, B, C>> type(
      Type<A> first, Type<B> second, Type<C> third) {
    return AggregateType.ofRecord(Tuple3.class, List.of(first, second, third));
  }

  @Override
  public String toString() {
    return "(" + first + "," + second + "," + third + ")";
  }
}
