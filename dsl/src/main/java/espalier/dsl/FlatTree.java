package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import espalier.netlist.EspalierException;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Numbers the nodes of a binary tree from left to right, so that a tree can live in a list and grow
 * at its end. The leaves get the even indices.
 *
 * <pre>
 * depth 2          3
 * depth 1      1       5
 * depth 0    0   2   4   6
 * </pre>
 *
 * <p>All but {@code fullRoots} take constant time. A negative argument, and a result that a {@code
 * long} cannot hold, are refused with an {@link EspalierException}.
 */
@CheckReturnValue
public final class FlatTree {
  /** The depth of {@link Long#MAX_VALUE}, the highest node that has an index. */
  private static final int TOP = 63;

  private FlatTree() {}

  /** The indices of two nodes: a node's children, or the ends of its span. */
  public record Sides(long left, long right) {}

  /** Returns the node that is {@code offset} places from the left: {@code index(1, 2)} is 9. */
  public static long index(int depth, long offset) {
    if (depth < 0 || offset < 0) {
      throw error(
          "index got depth " + depth + " and offset " + offset + "; pass 0 or more for both");
    }
    if (depth > TOP || offset > Long.MAX_VALUE >>> depth >>> 1) {
      throw overflow("index of depth " + depth + " and offset " + offset);
    }
    return offset << depth << 1 | lowOnes(depth);
  }

  /** Returns the height above the leaves: {@code depth(3)} is 2. */
  public static int depth(long index) {
    return depthFor("depth", index);
  }

  /** Counts the nodes of the same depth to the left: {@code offset(5)} is 1. */
  public static long offset(long index) {
    return index >>> depthFor("offset", index) >>> 1;
  }

  /** Returns the node above: {@code parent(4)} is 5. */
  public static long parent(long index) {
    long leaves = 1L << depthFor("parent", index);
    return fitting("parent", index, (index | leaves) & ~(leaves << 1));
  }

  /** Returns the parent's other child: {@code sibling(1)} is 5. */
  public static long sibling(long index) {
    return index ^ bitAboveDepth("sibling", index, 1);
  }

  /** Returns the parent's sibling: {@code uncle(0)} is 5. */
  public static long uncle(long index) {
    long side = bitAboveDepth("uncle", index, 2);
    return parent(index) ^ side;
  }

  /** Returns the left child, or nothing for a leaf: {@code leftChild(3)} is 1. */
  public static OptionalLong leftChild(long index) {
    int depth = depthFor("leftChild", index);
    return depth == 0 ? OptionalLong.empty() : OptionalLong.of(index - (1L << (depth - 1)));
  }

  /** Returns the right child, or nothing for a leaf: {@code rightChild(3)} is 5. */
  public static OptionalLong rightChild(long index) {
    int depth = depthFor("rightChild", index);
    return depth == 0
        ? OptionalLong.empty()
        : OptionalLong.of(fitting("rightChild", index, index + (1L << (depth - 1))));
  }

  /** Returns both children, or nothing for a leaf: those of 3 are 1 and 5. */
  public static Optional<Sides> children(long index) {
    return depthFor("children", index) == 0
        ? Optional.empty()
        : Optional.of(new Sides(leftChild(index).getAsLong(), rightChild(index).getAsLong()));
  }

  /** Returns the first leaf under a node, or the leaf itself: {@code leftSpan(5)} is 4. */
  public static long leftSpan(long index) {
    return index - lowOnes(depthFor("leftSpan", index));
  }

  /** Returns the last leaf under a node, or the leaf itself: {@code rightSpan(5)} is 6. */
  public static long rightSpan(long index) {
    return fitting("rightSpan", index, index + lowOnes(depthFor("rightSpan", index)));
  }

  /** Returns the first and last leaves under a node: those of 3 are 0 and 6. */
  public static Sides spans(long index) {
    depthFor("spans", index);
    return new Sides(leftSpan(index), rightSpan(index));
  }

  /** Counts the nodes of a subtree, its root included: {@code count(3)} is 7. */
  public static long count(long index) {
    return fitting("count", index, 2 * lowOnes(depthFor("count", index)) + 1);
  }

  /** Counts the leaves of a subtree: {@code countLeaves(3)} is 4. */
  public static long countLeaves(long index) {
    return fitting("countLeaves", index, 1L << depthFor("countLeaves", index));
  }

  /**
   * Returns the roots of the fewest full subtrees that cover the leaves left of the leaf {@code
   * end}, from left to right: {@code fullRoots(10)} is 3 and 8.
   */
  public static long[] fullRoots(long end) {
    checkLeaf("fullRoots", end);
    long[] roots = new long[Long.bitCount(end)];
    fullRoots(end, roots);
    return roots;
  }

  /**
   * Writes {@link #fullRoots(long)} to the start of an array, without allocating, and returns how
   * many there are. An array of 62 is always long enough; one too short is refused, untouched.
   */
  @CanIgnoreReturnValue
  public static int fullRoots(long end, long[] roots) {
    checkLeaf("fullRoots", end);
    int count = Long.bitCount(end);
    if (roots.length < count) {
      throw error(
          "fullRoots of "
              + end
              + " does not fit an array of length "
              + roots.length
              + "; pass one of at least "
              + count);
    }
    long start = 0;
    for (int i = 0; i < count; i++) {
      long span = Long.highestOneBit(end - start);
      roots[i] = start + span / 2 - 1;
      start += span;
    }
    return count;
  }

  /** Returns a cursor that stands on a node. */
  public static Cursor cursor(long index) {
    depthFor("cursor", index);
    return new Cursor(index);
  }

  /**
   * A position in the tree, for one thread. Each move returns the new index. A move to a node that
   * does not exist, such as a leaf's child, stays put; so does one that is refused.
   */
  public static final class Cursor {
    private long index;

    private Cursor(long index) {
      this.index = index;
    }

    /** Returns the node that the cursor stands on. */
    public long index() {
      return index;
    }

    /** Returns this node's height above the leaves. */
    public int depth() {
      return FlatTree.depth(index);
    }

    /** Counts the nodes of this depth to the left. */
    public long offset() {
      return FlatTree.offset(index);
    }

    /** Counts the nodes of this subtree. */
    public long count() {
      return FlatTree.count(index);
    }

    /** Counts the leaves of this subtree. */
    public long countLeaves() {
      return FlatTree.countLeaves(index);
    }

    /** Tells whether this node is its parent's left child. */
    public boolean isLeft() {
      return offset() % 2 == 0;
    }

    /** Tells whether this node is its parent's right child. */
    public boolean isRight() {
      return !isLeft();
    }

    /** Tells whether a node is this one or lies under it. */
    public boolean contains(long node) {
      depthFor("contains", node);
      return Math.abs(node - index) <= lowOnes(depth());
    }

    /** Tells whether this node is one of the full roots of a tree with so many leaves. */
    public boolean isRoot(long leaves) {
      if (leaves < 0) {
        throw error("isRoot got " + leaves + " leaves; pass 0 or more");
      }
      return isLeft() && leaves >>> depth() == offset() + 1;
    }

    /** Moves to any node. */
    public long seek(long node) {
      depthFor("seek", node);
      index = node;
      return node;
    }

    /** Moves one place right at the same depth. */
    public long next() {
      return seek(fitting("next", index, index + bitAboveDepth("next", index, 1)));
    }

    /** Moves one place left at the same depth. */
    public long prev() {
      return offset() == 0 ? index : seek(index - (2L << depth()));
    }

    /** Moves to the parent. */
    public long parent() {
      return seek(FlatTree.parent(index));
    }

    /** Moves to the parent's other child. */
    public long sibling() {
      return seek(FlatTree.sibling(index));
    }

    /** Moves to the left child. */
    public long leftChild() {
      return seek(FlatTree.leftChild(index).orElse(index));
    }

    /** Moves to the right child. */
    public long rightChild() {
      return seek(FlatTree.rightChild(index).orElse(index));
    }

    /** Moves to the first leaf of this subtree. */
    public long leftSpan() {
      return seek(FlatTree.leftSpan(index));
    }

    /** Moves to the last leaf of this subtree. */
    public long rightSpan() {
      return seek(FlatTree.rightSpan(index));
    }

    /** Moves to the first leaf right of this subtree. */
    public long nextTree() {
      long last = fitting("nextTree", index, index + lowOnes(depth()));
      return seek(fitting("nextTree", index, last + 2));
    }

    /** Moves to the last leaf left of this subtree, or to leaf 0 if there is none. */
    public long prevTree() {
      return seek(Math.max(0, FlatTree.leftSpan(index) - 2));
    }

    /**
     * Climbs from a leaf to the greatest subtree that starts there and lies left of the leaf {@code
     * end}. Returns false, without moving, unless the cursor is on a leaf left of {@code end}. So
     * {@code for (var c = cursor(0); c.fullRoot(end); c.nextTree())} visits the full roots.
     */
    public boolean fullRoot(long end) {
      checkLeaf("fullRoot", end);
      if (end <= index || depth() > 0) {
        return false;
      }
      long span = Long.lowestOneBit(index | Long.highestOneBit(end - index));
      index += span / 2 - 1;
      return true;
    }

    @Override
    public String toString() {
      return "FlatTree.cursor(" + index + ")";
    }
  }

  /** An index is its offset, a zero, and as many ones as its depth. */
  @CanIgnoreReturnValue
  private static int depthFor(String operation, long index) {
    if (index < 0) {
      throw error(operation + " got the negative index " + index + "; nodes count from 0");
    }
    return Long.numberOfTrailingZeros(~index);
  }

  private static long bitAboveDepth(String operation, long index, int levels) {
    int position = depthFor(operation, index) + levels;
    if (position >= TOP) {
      throw overflow(operation + " of " + index);
    }
    return 1L << position;
  }

  private static long lowOnes(int count) {
    return (1L << count) - 1;
  }

  private static void checkLeaf(String operation, long index) {
    if (depthFor(operation, index) > 0) {
      throw error(
          operation + " needs a leaf, but " + index + " is odd; pass twice the number of leaves");
    }
  }

  /** Every result is below 2^64, so one that overflowed is negative. */
  private static long fitting(String operation, long index, long result) {
    if (result < 0) {
      throw overflow(operation + " of " + index);
    }
    return result;
  }

  private static EspalierException overflow(String what) {
    return error(what + " does not fit a long; use a tree of at most 2^62 leaves");
  }
}
