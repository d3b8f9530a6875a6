package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.List;

/**
 * Two values of any kind; it is data if both are.
 *
 * @param <A> the class of the first
 * @param <B> the class of the second
 * @param first the value that packs to the more significant bits
 * @param second the other value
 */
@CheckReturnValue
public record Pair<A, B>(A first, B second) implements Data {
  /** A pair of these values. */
  public static <A, B> Pair<A, B> of(A first, B second) {
    return new Pair<>(first, second);
  }

  /** The type of a pair of data. */
  public static <A extends Data, B extends Data> Type<Pair<A, B>> type(
      Type<A> first, Type<B> second) {
    return AggregateType.ofRecord(Pair.class, List.of(first, second));
  }

  @Override
  public String toString() {
    return "(" + first + "," + second + ")";
  }
}
