package espalier.dsl;

import java.util.List;

/**
 * Six values of any kind; it is data if all are, and the first packs to the most significant bits.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <D> the class of the fourth
 * @param <E> the class of the fifth
 * @param <F> the class of the sixth
 * @param first value 1 of 6
 * @param second value 2 of 6
 * @param third value 3 of 6
 * @param fourth value 4 of 6
 * @param fifth value 5 of 6
 * @param sixth value 6 of 6
 */
public record Tuple6<A, B, C, D, E, F>(A first, B second, C third, D fourth, E fifth, F sixth)
    implements Data {
  /** A tuple of these values. */
  public static <A, B, C, D, E, F> Tuple6<A, B, C, D, E, F> of(
      A first, B second, C third, D fourth, E fifth, F sixth) {
    return new Tuple6<>(first, second, third, fourth, fifth, sixth);
  }

  /** The type of a tuple of data. */
  public static <
          A extends Data,
          B extends Data,
          C extends Data,
          D extends Data,
          E extends Data,
          F extends Data>
      Type<Tuple6<A, B, C, D, E, F>> type(
          Type<A> first,
          Type<B> second,
          Type<C> third,
          Type<D> fourth,
          Type<E> fifth,
          Type<F> sixth) {
    return AggregateType.ofRecord(
        Tuple6.class, List.of(first, second, third, fourth, fifth, sixth));
  }

  @Override
  public String toString() {
    return "(" + first + "," + second + "," + third + "," + fourth + "," + fifth + "," + sixth
        + ")";
  }
}
