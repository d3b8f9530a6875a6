package espalier.dsl;

/**
 * A function of four arguments.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <D> the class of the fourth
 * @param <R> the class of the result
 */
@FunctionalInterface
public interface Function4<A, B, C, D, R> {
  /** The result for these arguments. */
  R apply(A first, B second, C third, D fourth);
}
