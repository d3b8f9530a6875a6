package espalier.library;

import espalier.dsl.Require;
import espalier.dsl.Vec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * Finds a small prefix network under a depth limit. Each operator gives a span of elements from two
 * shorter ones. Going from the last prefix to the first, each span that is needed is split as
 * unevenly as its deadline allows, which tends toward a chain, unless a span that is needed anyway
 * can be its second half.
 */
record PrefixSearch(int depth) implements Scan {
  /** A span that ends at some element. Its second half starts at {@code split}. */
  private static final class Span {
    int deadline;
    int split;

    Span(int deadline) {
      this.deadline = deadline;
    }
  }

  static int leastDepth(int length) {
    return length < 2 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
  }

  @Override
  public <T> Vec<T> scan(Vec<T> elements, BinaryOperator<T> operator) {
    int length = elements.length();
    Require.that(
        depth >= leastDepth(length),
        "no prefix network of "
            + length
            + " elements has depth "
            + depth
            + "; allow a depth of at least "
            + leastDepth(length));
    List<TreeMap<Integer, Span>> plan = plan(length);
    List<Map<Integer, T>> built = new ArrayList<>(length);
    List<T> prefixes = new ArrayList<>(length);
    for (int end = 0; end < length; end++) {
      Map<Integer, T> byStart = new HashMap<>();
      built.add(byStart);
      byStart.put(end, elements.at(end));
      for (Map.Entry<Integer, Span> span : plan.get(end).descendingMap().entrySet()) {
        int split = span.getValue().split;
        T first = Objects.requireNonNull(built.get(split - 1).get(span.getKey()));
        T second = Objects.requireNonNull(byStart.get(split));
        byStart.put(span.getKey(), operator.apply(first, second));
      }
      prefixes.add(Objects.requireNonNull(byStart.get(0)));
    }
    return Vec.from(prefixes);
  }

  /** For each element, the spans of two or more that end there, by their start. */
  private List<TreeMap<Integer, Span>> plan(int length) {
    List<TreeMap<Integer, Span>> plan = new ArrayList<>(length);
    for (int end = 0; end < length; end++) {
      plan.add(new TreeMap<>());
      need(plan, 0, end, depth);
    }
    for (int end = length - 1; end > 0; end--) {
      TreeMap<Integer, Span> spans = plan.get(end);
      for (var next = spans.firstEntry(); next != null; next = spans.higherEntry(next.getKey())) {
        int start = next.getKey();
        Span span = next.getValue();
        int longestHalf = 1 << Math.min(span.deadline - 1, 30);
        span.split = Math.min(end, start + longestHalf);
        Integer shared = spans.ceilingKey(Math.max(start, end - longestHalf) + 1);
        if (shared != null && shared < span.split) {
          span.split = shared;
        }
        need(plan, start, span.split - 1, span.deadline - 1);
        need(plan, span.split, end, span.deadline - 1);
      }
    }
    return plan;
  }

  private static void need(List<TreeMap<Integer, Span>> plan, int start, int end, int deadline) {
    if (start < end) {
      Span span = plan.get(end).computeIfAbsent(start, key -> new Span(deadline));
      span.deadline = Math.min(span.deadline, deadline);
    }
  }
}
