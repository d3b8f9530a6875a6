package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Require;
import espalier.dsl.Vec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * The classic prefix networks, for any length: {@code BRENT_KUNG.scan(Vec.of(1, 2, 3, 4),
 * Integer::sum)} is 1, 3, 6, 10. Sizes and depths count operators, for a length n = 2<sup>k</sup>
 * of at least 4.
 */
@CheckReturnValue
public enum PrefixNetwork implements Scan {
  /** A chain, which is the smallest: n - 1 operators, depth n - 1. */
  SERIAL,
  /** The least depth, with fan-out up to n/2: kn/2 operators, depth k. */
  SKLANSKY,
  /** A tree up and a tree down: 2n - k - 2 operators, depth 2k - 2. */
  BRENT_KUNG,
  /** The least depth, with fan-out 2 in each level: kn - n + 1 operators, depth k. */
  KOGGE_STONE,
  /** Kogge-Stone over pairs of elements: kn/2 operators, depth at most k + 1. */
  HAN_CARLSON,
  /** Sklansky over pairs of elements: kn/4 + 3n/4 - 1 operators, depth at most k + 1. */
  LADNER_FISCHER,
  /** What {@link #withinDepth} finds at the least depth, k: fewer operators than Sklansky. */
  SEARCHED;

  /**
   * Searches for a network of few operators that is no deeper than this. From a depth of 2k - 2 on,
   * no network of the same depth is smaller. A depth below k is an error.
   */
  public static Scan withinDepth(int depth) {
    Require.that(depth >= 0, "withinDepth got the negative depth " + depth + "; use 0 or more");
    return new PrefixSearch(depth);
  }

  @Override
  public <T> Vec<T> scan(Vec<T> elements, BinaryOperator<T> operator) {
    if (elements.length() < 2) {
      return elements;
    }
    return switch (this) {
      case SERIAL -> serial(elements, operator);
      case SKLANSKY -> elements.scanlPar(operator);
      case BRENT_KUNG -> overPairs(BRENT_KUNG, elements, operator);
      case KOGGE_STONE -> koggeStone(elements, operator);
      case HAN_CARLSON -> overPairs(KOGGE_STONE, elements, operator);
      case LADNER_FISCHER -> overPairs(SKLANSKY, elements, operator);
      case SEARCHED ->
          withinDepth(PrefixSearch.leastDepth(elements.length())).scan(elements, operator);
    };
  }

  private static <T> Vec<T> serial(Vec<T> elements, BinaryOperator<T> operator) {
    List<T> prefixes = new ArrayList<>(elements.toList());
    for (int i = 1; i < prefixes.size(); i++) {
      prefixes.set(i, operator.apply(prefixes.get(i - 1), prefixes.get(i)));
    }
    return Vec.from(prefixes);
  }

  private static <T> Vec<T> koggeStone(Vec<T> elements, BinaryOperator<T> operator) {
    List<T> spans = new ArrayList<>(elements.toList());
    for (int span = 1; span < spans.size(); span *= 2) {
      for (int i = spans.size() - 1; i >= span; i--) {
        spans.set(i, operator.apply(spans.get(i - span), spans.get(i)));
      }
    }
    return Vec.from(spans);
  }

  /** Scans the pairs, which gives every second prefix, and fills in those between. */
  private static <T> Vec<T> overPairs(Scan inner, Vec<T> elements, BinaryOperator<T> operator) {
    List<T> pairs = new ArrayList<>();
    for (int i = 1; i < elements.length(); i += 2) {
      pairs.add(operator.apply(elements.at(i - 1), elements.at(i)));
    }
    Vec<T> odd = inner.scan(Vec.from(pairs), operator);
    List<T> prefixes = new ArrayList<>(elements.toList());
    for (int i = 1; i < prefixes.size(); i++) {
      prefixes.set(
          i, i % 2 == 1 ? odd.at(i / 2) : operator.apply(prefixes.get(i - 1), prefixes.get(i)));
    }
    return Vec.from(prefixes);
  }
}
