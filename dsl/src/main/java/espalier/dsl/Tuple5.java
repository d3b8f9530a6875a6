package espalier.dsl;

import java.util.List;

/**
 * Five values of any kind; it is data if all are, and the first packs to the most significant bits.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <D> the class of the fourth
 * @param <E> the class of the fifth
 * @param first value 1 of 5
 * @param second value 2 of 5
 * @param third value 3 of 5
 * @param fourth value 4 of 5
 * @param fifth value 5 of 5
 */
public record Tuple5<A, B, C, D, E>(A first, B second, C third, D fourth, E fifth) implements Data {
  /** A tuple of these values. */
  public static <A, B, C, D, E> Tuple5<A, B, C, D, E> of(
      A first, B second, C third, D fourth, E fifth) {
    return new Tuple5<>(first, second, third, fourth, fifth);
  }

  /** The type of a tuple of data. */
  public static <A extends Data, B extends Data, C extends Data, D extends Data, E extends Data>
      Type<Tuple5<A, B, C, D, E>> type(
          Type<A> first, Type<B> second, Type<C> third, Type<D> fourth, Type<E> fifth) {
    return AggregateType.ofRecord(Tuple5.class, List.of(first, second, third, fourth, fifth));
  }

  @Override
  public String toString() {
    return "(" + first + "," + second + "," + third + "," + fourth + "," + fifth + ")";
  }
}
