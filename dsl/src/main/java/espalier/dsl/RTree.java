package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.checkIndex;
import static espalier.dsl.internal.trace.Errors.checkLength;
import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.sequences.Folds;
import espalier.dsl.internal.sequences.Layouts;
import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable perfect binary tree with elements at its leaves: 2<sup>d</sup> of them at depth d,
 * numbered from the left. It is data if its elements are. Indices behave as those of a {@link Vec},
 * and {@link #toVec} gives every other operation on the leaves at no cost.
 *
 * @param <T> the class of the elements
 */
@CheckReturnValue
public final class RTree<T> implements Data, Iterable<T> {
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

  /**
   * The type of a tree of this depth. {@code RTree.type(2, Bit.type()).width()} gives {@code 4}.
   */
  public static <T extends Data> Type<RTree<T>> type(int depth, Type<T> element) {
    return AggregateType.repeated(RTree.class, leavesAt(depth), element);
  }

  /** A tree of depth 0. {@code RTree.leaf(1)} gives {@code 1}. No logic. */
  public static <T> RTree<T> leaf(T element) {
    return replicate(0, element);
  }

  /**
   * A tree of two halves of one depth. {@code RTree.branch(RTree.leaf(1), RTree.leaf(2))} gives
   * {@code <1,2>}. No logic.
   */
  public static <T> RTree<T> branch(RTree<T> left, RTree<T> right) {
    left.requireDepthOf("branch", right);
    return new RTree<>(left.leaves.concat(right.leaves));
  }

  /** Copies of one element. {@code RTree.replicate(2, 6)} gives {@code <<6,6>,<6,6>>}. No logic. */
  public static <T> RTree<T> replicate(int depth, T element) {
    return new RTree<>(Vec.replicate(leavesAt(depth), element));
  }

  /**
   * The position of each leaf, as a constant. {@code RTree.indices(2)} gives {@code <<0,1>,<2,3>>}.
   * No logic.
   */
  public static RTree<Index> indices(int depth) {
    return new RTree<>(Vec.indices(leavesAt(depth)));
  }

  private static int leavesAt(int depth) {
    if (depth < 0 || depth >= Integer.SIZE) {
      throw error("an RTree cannot have depth " + depth + "; give the number of levels, from 0");
    }
    return checkLength(1L << depth);
  }

  private void requireDepthOf(String operation, RTree<?> other) {
    if (depth() != other.depth()) {
      throw error(
          operation
              + " needs equal depths, but got "
              + depth()
              + " and "
              + other.depth()
              + "; use a subtree of the deeper");
    }
  }

  /** The number of branches above each leaf. {@code RTree.indices(3).depth()} gives {@code 3}. */
  public int depth() {
    return Integer.numberOfTrailingZeros(leaves.length());
  }

  /**
   * Whether the depth is 0; {@link #head} is then the element. {@code RTree.leaf(1).isLeaf()} gives
   * {@code true}.
   */
  public boolean isLeaf() {
    return leaves.length() == 1;
  }

  /** The left half of a branch. {@code RTree.indices(2).left()} gives {@code <0,1>}. No logic. */
  public RTree<T> left() {
    return new RTree<>(leaves.take(half("left")));
  }

  /** The right half of a branch. {@code RTree.indices(2).right()} gives {@code <2,3>}. No logic. */
  public RTree<T> right() {
    return new RTree<>(leaves.drop(half("right")));
  }

  private int half(String operation) {
    if (isLeaf()) {
      throw error(operation + " needs a branch, but got a leaf; check isLeaf first, or use match");
    }
    return leaves.length() / 2;
  }

  /**
   * Applies one function to a leaf's element, or the other to a branch's halves. {@code
   * RTree.indices(2).match(x -> "leaf", (left, right) -> right)} gives {@code <2,3>}. Depth: one
   * function.
   */
  public <R> R match(
      Function<? super T, ? extends R> leaf,
      BiFunction<? super RTree<T>, ? super RTree<T>, ? extends R> branch) {
    return Naming.result(isLeaf() ? leaf.apply(head()) : branch.apply(left(), right()));
  }

  /**
   * The subtree under a node, in the numbering of {@link FlatTree}. {@code
   * RTree.indices(3).subtree(11)} gives {@code <<4,5>,<6,7>>}. No logic.
   */
  public RTree<T> subtree(long flatIndex) {
    int first = firstLeafUnder("subtree", flatIndex);
    return new RTree<>(leaves.drop(first).take(1 << FlatTree.depth(flatIndex)));
  }

  /**
   * This tree with another subtree under a node. {@code RTree.replicate(2, 0).replaceSubtree(5,
   * RTree.replicate(1, 7))} gives {@code <<0,0>,<7,7>>}. No logic.
   */
  public RTree<T> replaceSubtree(long flatIndex, RTree<T> subtree) {
    int first = firstLeafUnder("replaceSubtree", flatIndex);
    subtree(flatIndex).requireDepthOf("replaceSubtree", subtree);
    Vec<T> after = leaves.drop(first + subtree.leaves.length());
    return new RTree<>(leaves.take(first).concat(subtree.leaves).concat(after));
  }

  private int firstLeafUnder(String operation, long flatIndex) {
    int last = 2 * leaves.length() - 2;
    if (flatIndex < 0 || flatIndex > last) {
      throw error(
          operation
              + " got flat index "
              + flatIndex
              + ", which is outside an RTree of depth "
              + depth()
              + "; use 0 to "
              + last);
    }
    return (int) (FlatTree.leftSpan(flatIndex) / 2);
  }

  /** The leftmost element. {@code RTree.indices(2).head()} gives {@code 0}. No logic. */
  public T head() {
    return leaves.head();
  }

  /** The rightmost element. {@code RTree.indices(2).last()} gives {@code 3}. No logic. */
  public T last() {
    return leaves.last();
  }

  /** The element of a leaf. {@code RTree.indices(2).at(2)} gives {@code 2}. No logic. */
  public T at(int index) {
    return leaves.at(checkIndex("at", index, leaves.length(), "the RTree"));
  }

  /**
   * The element that a signal selects, or zero. {@code RTree.indices(2).at(Unsigned.of(2, 3))}
   * gives {@code 3}. Depth: d muxes, and one more unless the index's type keeps it in range.
   */
  public T at(Natural index) {
    return Naming.result(leaves.at(index));
  }

  /**
   * This tree with one element changed. {@code RTree.replicate(1, 0).replace(1, 7)} gives {@code
   * <0,7>}. No logic.
   */
  public RTree<T> replace(int index, T element) {
    checkIndex("replace", index, leaves.length(), "the RTree");
    return new RTree<>(leaves.replace(index, element));
  }

  /**
   * Changes the element that a signal selects, if any. {@code RTree.replicate(1,
   * 0).replace(Index.of(2, 1), 7)} gives {@code <0,7>}. Depth: a comparator and a mux.
   */
  public RTree<T> replace(Natural index, T element) {
    return Naming.result(new RTree<>(Routing.replace(leaves, index, element)));
  }

  /**
   * The function of each element. {@code RTree.replicate(1, 3).map(x -> x * x)} gives {@code
   * <9,9>}. Depth: one function.
   */
  public <R> RTree<R> map(Function<? super T, ? extends R> function) {
    return Naming.result(new RTree<R>(Layouts.map(leaves, function)));
  }

  /**
   * The function of each pair of elements. {@code RTree.replicate(1, 3).zipWith(RTree.replicate(1,
   * 4), Integer::sum)} gives {@code <7,7>}. Depth: one function.
   */
  public <U, R> RTree<R> zipWith(
      RTree<U> other, BiFunction<? super T, ? super U, ? extends R> function) {
    requireDepthOf("zipWith", other);
    return Naming.result(new RTree<R>(leaves.zipWith(other.leaves, function)));
  }

  /**
   * Pairs up the elements of two trees. {@code RTree.replicate(1, 7).zip(RTree.indices(1))} gives
   * {@code <(7,0),(7,1)>}. No logic.
   */
  public <U> RTree<Pair<T, U>> zip(RTree<U> other) {
    requireDepthOf("zip", other);
    return new RTree<>(leaves.zip(other.leaves));
  }

  /**
   * The firsts and the seconds. {@code RTree.unzip(RTree.replicate(1, Pair.of(1, 2)))} gives {@code
   * (<1,1>,<2,2>)}. No logic.
   */
  public static <A, B> Pair<RTree<A>, RTree<B>> unzip(RTree<Pair<A, B>> pairs) {
    Pair<Vec<A>, Vec<B>> sides = Vec.unzip(pairs.leaves);
    return Pair.of(new RTree<>(sides.first()), new RTree<>(sides.second()));
  }

  /**
   * Reduces the tree, by one function at its leaves and another at its branches. {@code
   * RTree.replicate(2, "abc").tfold(String::length, Integer::sum)} gives {@code 12}. Depth: the
   * leaf function and d branches.
   */
  public <R> R tfold(Function<? super T, ? extends R> leaf, BinaryOperator<R> branch) {
    return Naming.result(
        Folds.<T, R>byLevel(leaves.toList(), leaf, (level, a, b) -> branch.apply(a, b)));
  }

  /**
   * As {@link #tfold}, with a function that is told its level. {@code BitVector.of(16,
   * 7).toVec().toTree().tdfold(Bit::toIndex, (level, a, b) -> a.addWide(b))} gives {@code 3}.
   * Depth: the leaf function and d branches.
   */
  public <R> R tdfold(Function<? super T, ? extends R> leaf, Join<R> branch) {
    return Naming.result(Folds.byLevel(leaves.toList(), leaf, branch));
  }

  /**
   * Every prefix, as {@link Vec#scanlPar}. {@code RTree.replicate(2, 1).tscanl(Integer::sum)} gives
   * {@code <<1,2>,<3,4>>}. Depth: d operators, of d × 2<sup>d - 1</sup> in all.
   */
  public RTree<T> tscanl(BinaryOperator<T> operator) {
    return Naming.result(new RTree<>(Folds.parallelScan(leaves.toList(), true, operator)));
  }

  /**
   * Every suffix, as {@link Vec#scanrPar}. {@code RTree.replicate(2, 1).tscanr(Integer::sum)} gives
   * {@code <<4,3>,<2,1>>}. Depth: d operators, of d × 2<sup>d - 1</sup> in all.
   */
  public RTree<T> tscanr(BinaryOperator<T> operator) {
    return Naming.result(new RTree<>(Folds.parallelScan(leaves.toList(), false, operator)));
  }

  /**
   * Names the signals in this tree {@code name_0}, {@code name_1} and so on, in the HDL and in
   * simulation.
   */
  public RTree<T> named(String name) {
    return Data.named(name, this);
  }

  /**
   * The leaves from left to right. {@code RTree.indices(2).toVec()} gives {@code <0,1,2,3>}. No
   * logic.
   */
  public Vec<T> toVec() {
    return leaves;
  }

  @Override
  public Iterator<T> iterator() {
    return leaves.iterator();
  }

  /** Whether the elements are equal as Java objects. For hardware use {@link Data#eq}. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RTree<?> tree && leaves.equals(tree.leaves);
  }

  @Override
  public int hashCode() {
    return leaves.hashCode();
  }

  @Override
  public String toString() {
    return isLeaf() ? head().toString() : "<" + left() + "," + right() + ">";
  }
}
