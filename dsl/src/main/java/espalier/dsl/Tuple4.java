package espalier.dsl;

import java.util.List;

/**
 * Four values of any kind; it is data if all are, and the first packs to the most significant bits.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <D> the class of the fourth
 * @param first value 1 of 4
 * @param second value 2 of 4
 * @param third value 3 of 4
 * @param fourth value 4 of 4
 */
public record Tuple4<A, B, C, D>(A first, B second, C third, D fourth) implements Data {
  /** A tuple of these values. */
  public static <A, B, C, D> Tuple4<A, B, C, D> of(A first, B second, C third, D fourth) {
    return new Tuple4<>(first, second, third, fourth);
  }

  /** The type of a tuple of data. */
  public static <A extends Data, B extends Data, C extends Data, D extends Data>
      Type<Tuple4<A, B, C, D>> type(Type<A> first, Type<B> second, Type<C> third, Type<D> fourth) {
    return AggregateType.ofRecord(Tuple4.class, List.of(first, second, third, fourth));
  }

  @Override
  public String toString() {
    return "(" + first + "," + second + "," + third + "," + fourth + ")";
  }
}
