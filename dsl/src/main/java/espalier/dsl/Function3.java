package espalier.dsl;

/**
 * A function of three arguments.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param <C> the class of the third
 * @param <R> the class of the result
 */
@FunctionalInterface
public interface Function3<A, B, C, R> {
  /** The result for these arguments. */
  R apply(A first, B second, C third);
}
