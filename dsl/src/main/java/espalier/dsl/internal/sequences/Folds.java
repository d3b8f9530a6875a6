package espalier.dsl.internal.sequences;

import espalier.dsl.Pair;
import espalier.dsl.RTree;
import espalier.dsl.Vec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * The folds and scans that are more than one loop. None recurses: each operation on a signal reads
 * the stack, and pays for every frame above the user's.
 */
public final class Folds {
  private static final int JOIN = 0;

  private Folds() {}

  /** Reduces one or more elements by halves; the left half is the smaller. */
  public static <T> T balanced(List<T> elements, BinaryOperator<T> operator) {
    Deque<Integer> pending = new ArrayDeque<>();
    List<T> results = new ArrayList<>();
    pending.push(elements.size());
    for (int next = 0; !pending.isEmpty(); ) {
      int count = pending.pop();
      if (count == JOIN) {
        T right = results.remove(results.size() - 1);
        T left = results.remove(results.size() - 1);
        results.add(operator.apply(left, right));
      } else if (count == 1) {
        results.add(elements.get(next++));
      } else {
        pending.push(JOIN);
        pending.push(count - count / 2);
        pending.push(count / 2);
      }
    }
    return results.get(0);
  }

  /** Reduces a power of two of elements, a level at a time. */
  public static <T, R> R byLevel(
      List<T> elements, Function<? super T, ? extends R> leaf, RTree.Join<R> branch) {
    List<R> row = new ArrayList<>(elements.size());
    for (T element : elements) {
      row.add(leaf.apply(element));
    }
    for (int level = 0, count = row.size() / 2; count > 0; level++, count /= 2) {
      for (int i = 0; i < count; i++) {
        row.set(i, branch.apply(level, row.get(2 * i), row.get(2 * i + 1)));
      }
    }
    return row.get(0);
  }

  /** Sklansky's network, for the prefixes or else for the suffixes. */
  public static <T> Vec<T> parallelScan(
      List<T> elements, boolean prefixes, BinaryOperator<T> operator) {
    List<T> sums = new ArrayList<>(elements);
    if (!prefixes) {
      Collections.reverse(sums);
    }
    for (int span = 1; span < sums.size(); span *= 2) {
      for (int i = span; i < sums.size(); i = (i + 1) | span) {
        T far = sums.get((i & -span) - 1);
        T near = sums.get(i);
        sums.set(i, prefixes ? operator.apply(far, near) : operator.apply(near, far));
      }
    }
    if (!prefixes) {
      Collections.reverse(sums);
    }
    return Vec.from(sums);
  }

  public static <T, R> Vec<R> scanLeft(
      List<T> elements, R start, BiFunction<? super R, ? super T, ? extends R> step) {
    List<R> results = new ArrayList<>(elements.size() + 1);
    results.add(start);
    for (int i = 0; i < elements.size(); i++) {
      results.add(step.apply(results.get(i), elements.get(i)));
    }
    return Vec.from(results);
  }

  public static <T, R> Vec<R> scanRight(
      List<T> elements, R start, BiFunction<? super T, ? super R, ? extends R> step) {
    List<R> results = new ArrayList<>(Collections.nCopies(elements.size() + 1, start));
    for (int i = elements.size() - 1; i >= 0; i--) {
      results.set(i, step.apply(elements.get(i), results.get(i + 1)));
    }
    return Vec.from(results);
  }

  public static <T, A, R> Pair<A, Vec<R>> mapAccum(
      List<T> elements, boolean fromLeft, A start, BiFunction<A, ? super T, Pair<A, R>> step) {
    List<R> results = new ArrayList<>(elements.size());
    A carried = start;
    for (int i = 0; i < elements.size(); i++) {
      Pair<A, R> next = step.apply(carried, elements.get(fromLeft ? i : elements.size() - 1 - i));
      carried = next.first();
      results.add(next.second());
    }
    if (!fromLeft) {
      Collections.reverse(results);
    }
    return Pair.of(carried, Vec.from(results));
  }
}
