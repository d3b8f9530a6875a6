package espalier.library;

import espalier.dsl.Vec;
import java.util.function.BinaryOperator;

/**
 * A way to compute every prefix of an associative operator. All ways give the same values, and
 * differ in size, depth and fan-out. {@link PrefixNetwork} has the usual ones.
 */
public interface Scan {
  /**
   * Element i of the result combines elements 0 to i, in order: {@code [a, b, c]} gives {@code [a,
   * ab, abc]}. The operator need not be commutative.
   */
  <T> Vec<T> scan(Vec<T> elements, BinaryOperator<T> operator);
}
