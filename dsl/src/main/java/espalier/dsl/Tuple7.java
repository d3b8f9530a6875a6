package espalier.dsl;

import java.util.List;

/**
 * Seven values of any kind; it is data if all are, and the first packs to the most significant
 * bits.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <D> the class of the fourth
 * @param <E> the class of the fifth
 * @param <F> the class of the sixth
 * @param <G> the class of the seventh
 * @param first value 1 of 7
 * @param second value 2 of 7
 * @param third value 3 of 7
 * @param fourth value 4 of 7
 * @param fifth value 5 of 7
 * @param sixth value 6 of 7
 * @param seventh value 7 of 7
 */
public record Tuple7<A, B, C, D, E, F, G>(
    A first, B second, C third, D fourth, E fifth, F sixth, G seventh) implements Data {
  /** A tuple of these values. */
  public static <A, B, C, D, E, F, G> Tuple7<A, B, C, D, E, F, G> of(
      A first, B second, C third, D fourth, E fifth, F sixth, G seventh) {
    return new Tuple7<>(first, second, third, fourth, fifth, sixth, seventh);
  }

  /** The type of a tuple of data. */
  public static <
          A extends Data,
          B extends Data,
          C extends Data,
          D extends Data,
          E extends Data,
          F extends Data,
          G extends Data>
      Type<Tuple7<A, B, C, D, E, F, G>> type(
          Type<A> first,
          Type<B> second,
          Type<C> third,
          Type<D> fourth,
          Type<E> fifth,
          Type<F> sixth,
          Type<G> seventh) {
    return AggregateType.ofRecord(
        Tuple7.class, List.of(first, second, third, fourth, fifth, sixth, seventh));
  }

  @Override
  public String toString() {
    return "(" + first + "," + second + "," + third + "," + fourth + "," + fifth + "," + sixth + ","
        + seventh + ")";
  }
}
