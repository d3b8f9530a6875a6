package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.sequences.Lengths;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Equality and dictionary order of any two values, as one bit: logic for signals, and a constant
 * for plain values. Both sides are laid out as unsigned keys, which one comparator then compares.
 */
final class Comparisons {
  private final String operation;
  private final boolean ordered;
  private final List<Net> left = new ArrayList<>();
  private final List<Net> right = new ArrayList<>();

  /** Set once plain values differ: nothing after them can change the answer. */
  private boolean settled;

  private Comparisons(String operation, boolean ordered, Object a, Object b) {
    this.operation = operation;
    this.ordered = ordered;
    add(a, b);
  }

  static Net equal(String operation, Object a, Object b) {
    Comparisons keys = new Comparisons(operation, false, a, b);
    return Net.concat(keys.left).eq(Net.concat(keys.right));
  }

  static Net less(String operation, Object a, Object b) {
    if (a instanceof Numeric<?> x && b instanceof Numeric<?> y && x.hasTypeOf(y)) {
      return x.net.lt(y.net, x.isSigned());
    }
    Comparisons keys = new Comparisons(operation, true, a, b);
    return Net.concat(keys.left).lt(Net.concat(keys.right), false);
  }

  static int compare(Object a, Object b) {
    Net less = less("compare", a, b);
    Net greater = less("compare", b, a);
    if (!less.isConstant() || !greater.isConstant()) {
      throw error("compare needs values that are known now, but got signals; use lt and eq");
    }
    return less.isZero() ? (greater.isZero() ? 0 : 1) : -1;
  }

  static <T> T lesser(String operation, T a, T b) {
    return Routing.choose(operation, less(operation, b, a), b, a);
  }

  static <T> T greater(String operation, T a, T b) {
    return Routing.choose(operation, less(operation, b, a), a, b);
  }

  static boolean holdsSignal(Object value) {
    List<?> parts = Shapes.parts(value);
    for (int i = 0; parts != null && i < parts.size(); i++) {
      if (holdsSignal(parts.get(i))) {
        return true;
      }
    }
    return value instanceof Signal;
  }

  private void add(Object a, Object b) {
    if (a instanceof Signal<?> x && b instanceof Signal<?> y && x.hasTypeOf(y)) {
      addKeys(key(x), key(y));
      return;
    }
    List<?> first = parts(a);
    List<?> second = parts(b);
    if (!first.isEmpty() && !second.isEmpty() && a.getClass() == b.getClass()) {
      if (first.size() != second.size() && holdsSignal(a)) {
        Lengths.requireEqual(operation, first.size(), second.size());
      }
      for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
        add(first.get(i), second.get(i));
      }
      addVerdict(Integer.compare(first.size(), second.size()));
    } else if (holdsSignal(a) || holdsSignal(b)) {
      throw error(
          operation
              + " needs equal types, but got "
              + Shapes.typeOf(a)
              + " and "
              + Shapes.typeOf(b)
              + "; extend or convert one to the type of the other");
    } else if (a instanceof Vec && b instanceof Vec) {
      addVerdict(Integer.compare(first.size(), second.size()));
    } else {
      addVerdict(ordered ? order(a, b) : a.equals(b) ? 0 : 1);
    }
  }

  /** What an empty {@link Maybe} carries does not count. */
  private static List<?> parts(Object value) {
    Object compared = value instanceof Maybe<?> maybe ? maybe.cleared() : value;
    return Objects.requireNonNullElse(Shapes.parts(compared), List.of());
  }

  private Net key(Signal<?> signal) {
    Net bits = signal.net;
    return ordered && signal.isSigned() && bits.width() > 0
        ? bits.sign().not().concat(bits.select(0, bits.width() - 1))
        : bits;
  }

  private void addKeys(Net a, Net b) {
    if (!settled) {
      left.add(a);
      right.add(b);
    }
  }

  private void addVerdict(int order) {
    if (order != 0) {
      addKeys(order < 0 ? Net.FALSE : Net.TRUE, order < 0 ? Net.TRUE : Net.FALSE);
      settled = true;
    }
  }

  @SuppressWarnings("unchecked") // A class that does not compare to the other fails the cast.
  private int order(Object a, Object b) {
    try {
      return ((Comparable<Object>) a).compareTo(b);
    } catch (ClassCastException e) {
      throw error(
          operation
              + " cannot order a Java "
              + a.getClass().getSimpleName()
              + " and a Java "
              + b.getClass().getSimpleName()
              + "; use signals or Comparable values of one class");
    }
  }
}
