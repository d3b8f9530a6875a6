package espalier.dsl;

/**
 * A function of seven arguments.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <D> the class of the fourth
 * @param <E> the class of the fifth
 * @param <F> the class of the sixth
 * @param <G> the class of the seventh
 * @param <R> the class of the result
 */
@FunctionalInterface
public interface Function7<A, B, C, D, E, F, G, R> {
  /** The result for these arguments. */
  R apply(A first, B second, C third, D fourth, E fifth, F sixth, G seventh);
}
