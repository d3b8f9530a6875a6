package espalier.dsl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * An immutable perfect binary tree with elements at its leaves.
 *
 * @param <T> the class of the elements
 */
public final class RTree<T> implements Data {
  /**
   * Joins two results at a level of a tree; level 0 joins two leaves.
   *
   * @param <R> the class of the results
   */
  @FunctionalInterface
  public interface Join<R> {
    /** The result for a branch. */
    R apply(int level, R left, R right);
  }

  private final Vec<T> leaves;

  RTree(Vec<T> leaves) {
    this.leaves = leaves;
  }

  /** Reduces the tree with a function that is told its level. */
  public <R> R tdfold(Function<? super T, ? extends R> leaf, Join<R> branch) {
    List<R> row = new ArrayList<>();
    leaves.forEach(element -> row.add(leaf.apply(element)));
    for (int level = 0, count = row.size() / 2; count > 0; level++, count /= 2) {
      for (int i = 0; i < count; i++) {
        row.set(i, branch.apply(level, row.get(2 * i), row.get(2 * i + 1)));
      }
    }
    return Naming.result(row.get(0));
  }

  /** The leaves from left to right. */
  public Vec<T> toVec() {
    return leaves;
  }
}
