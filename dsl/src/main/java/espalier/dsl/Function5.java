package espalier.dsl;

/**
 * A function of five arguments.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <D> the class of the fourth
 * @param <E> the class of the fifth
 * @param <R> the class of the result
 */
@FunctionalInterface
public interface Function5<A, B, C, D, E, R> {
  /** The result for these arguments. */
  R apply(A first, B second, C third, D fourth, E fifth);
}
