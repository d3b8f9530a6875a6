package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.sequences.Folds;
import espalier.dsl.internal.sequences.Lengths;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Sums and products of signals and of Java's numbers. */
final class Totals {
  private Totals() {}

  @SuppressWarnings("unchecked") // Each case gives the class that it was given.
  static <T> T of(Vec<T> vec, boolean sum) {
    String operation = sum ? "sum" : "product";
    Lengths.requireSome(operation, vec);
    if (!(vec.head() instanceof Numeric
        || vec.head() instanceof Number
        || vec.head() instanceof BV)) {
      throw unsupported(operation, vec.head(), vec.last());
    }
    try {
      return Folds.balanced(vec.toList(), (a, b) -> (T) combine(operation, sum, a, b));
    } catch (ArithmeticException overflow) {
      throw error(
          operation
              + " overflows a Java "
              + vec.head().getClass().getSimpleName()
              + "; map the elements to BigInteger first");
    }
  }

  private static Object combine(String operation, boolean sum, Object a, Object b) {
    if (a instanceof Numeric<?> x && b instanceof Numeric<?> y) {
      if (!x.hasTypeOf(y)) {
        throw Errors.mixedElements(operation, x.typeName(), y.typeName());
      }
      return x.with(sum ? x.wrappingSum(y.net) : x.wrappingProduct(y.net));
    } else if (a instanceof Integer x && b instanceof Integer y) {
      return sum ? Math.addExact(x, y) : Math.multiplyExact(x, y);
    } else if (a instanceof Long x && b instanceof Long y) {
      return sum ? Math.addExact(x, y) : Math.multiplyExact(x, y);
    } else if (a instanceof Double x && b instanceof Double y) {
      return sum ? x + y : x * y;
    } else if (a instanceof Float x && b instanceof Float y) {
      return sum ? x + y : x * y;
    } else if (a instanceof BigInteger x && b instanceof BigInteger y) {
      return sum ? x.add(y) : x.multiply(y);
    } else if (a instanceof BigDecimal x && b instanceof BigDecimal y) {
      return sum ? x.add(y) : x.multiply(y);
    } else if (a instanceof BV x && b instanceof BV y && x.width() == y.width()) {
      return sum ? x.add(y) : x.mul(y);
    }
    throw unsupported(operation, a, b);
  }

  private static RuntimeException unsupported(String operation, Object a, Object b) {
    return error(
        operation
            + " needs numbers of one type, but got "
            + describe(a)
            + " and "
            + describe(b)
            + "; convert them, or use fold with an operator of your own");
  }

  private static String describe(Object value) {
    return value instanceof BV bits ? "BV(" + bits.width() + ")" : value.getClass().getSimpleName();
  }
}
