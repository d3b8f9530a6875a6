package espalier.dsl;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.FlatTree.Cursor;
import espalier.dsl.FlatTree.Sides;
import espalier.netlist.EspalierException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class FlatTreeTest {
  @Test
  void agreesWithATreeNumberedByHalving() {
    walk(0, 254, 7, 0);
  }

  private static long walk(long first, long last, int depth, long offset) {
    long node = (first + last) / 2;
    assertThat(FlatTree.index(depth, offset)).isEqualTo(node);
    assertThat(FlatTree.spans(node)).isEqualTo(new Sides(first, last));
    Cursor cursor = FlatTree.cursor(node);
    assertThat(cursor.depth()).isEqualTo(depth);
    assertThat(cursor.offset()).isEqualTo(offset);
    assertThat(cursor.count()).isEqualTo(last - first + 1);
    assertThat(cursor.countLeaves()).isEqualTo((last - first) / 2 + 1);
    assertThat(LongStream.range(0, 300).filter(cursor::contains).toArray())
        .isEqualTo(LongStream.rangeClosed(first, last).toArray());
    assertThat(moved(node, Cursor::leftSpan)).isEqualTo(first);
    assertThat(moved(node, Cursor::rightSpan)).isEqualTo(last);
    assertThat(moved(node, Cursor::nextTree)).isEqualTo(last + 2);
    assertThat(moved(node, Cursor::prevTree)).isEqualTo(first == 0 ? 0 : first - 2);
    assertThat(moved(node, Cursor::next)).isEqualTo(node + last - first + 2);
    assertThat(moved(node, Cursor::prev)).isEqualTo(first == 0 ? node : node - last + first - 2);
    if (depth == 0) {
      assertThat(FlatTree.children(node)).isEmpty();
      assertThat(moved(node, Cursor::leftChild)).isEqualTo(node);
      assertThat(moved(node, Cursor::rightChild)).isEqualTo(node);
      return node;
    }
    long left = walk(first, node - 1, depth - 1, 2 * offset);
    long right = walk(node + 1, last, depth - 1, 2 * offset + 1);
    assertThat(FlatTree.children(node)).contains(new Sides(left, right));
    assertThat(moved(node, Cursor::leftChild)).isEqualTo(left);
    assertThat(moved(node, Cursor::rightChild)).isEqualTo(right);
    for (long child : new long[] {left, right}) {
      assertThat(moved(child, Cursor::parent)).isEqualTo(node);
      assertThat(moved(child, Cursor::sibling)).isEqualTo(left + right - child);
      assertThat(FlatTree.cursor(child).isLeft()).isEqualTo(child == left);
      assertThat(FlatTree.cursor(child).isRight()).isEqualTo(child == right);
    }
    return node;
  }

  private static long moved(long from, ToLongFunction<Cursor> move) {
    Cursor cursor = FlatTree.cursor(from);
    long returned = move.applyAsLong(cursor);
    assertThat(cursor.index()).isEqualTo(returned);
    return returned;
  }

  @Test
  void fullRootsAreTheFullSubtreesWhoseParentIsNotFull() {
    for (long leaves = 0; leaves <= 70; leaves++) {
      long end = 2 * leaves;
      long[] expected =
          LongStream.range(0, end)
              .filter(i -> FlatTree.rightSpan(i) < end)
              .filter(i -> FlatTree.rightSpan(FlatTree.parent(i)) >= end)
              .toArray();
      assertThat(FlatTree.fullRoots(end)).isEqualTo(expected);
      assertThat(LongStream.range(0, 300).filter(i -> FlatTree.cursor(i).isRoot(end / 2)).toArray())
          .isEqualTo(expected);
      List<Long> visited = new ArrayList<>();
      for (Cursor c = FlatTree.cursor(0); c.fullRoot(end); c.nextTree()) {
        visited.add(c.index());
      }
      assertThat(visited).isEqualTo(LongStream.of(expected).boxed().toList());
    }
  }

  @Test
  void fullRootClimbsOnlyToASubtreeThatStartsAtTheLeaf() {
    Cursor cursor = FlatTree.cursor(4);
    assertThat(cursor.fullRoot(100)).isTrue();
    assertThat(cursor.index()).isEqualTo(5);
    assertThat(cursor.fullRoot(100)).isFalse();
    assertThat(cursor).hasToString("FlatTree.cursor(5)");
  }

  @Test
  void fullRootsFillsTheCallersArrayOrLeavesItAlone() {
    long[] roots = {-1, -1, -1};
    assertThat(FlatTree.fullRoots(10, roots)).isEqualTo(2);
    assertThat(roots).containsExactly(3, 8, -1);
    refused(
        "fullRoots of 30 does not fit an array of length 3; pass one of at least 4",
        () -> FlatTree.fullRoots(30, roots));
    assertThat(roots).containsExactly(3, 8, -1);
    assertThat(FlatTree.fullRoots(Long.MAX_VALUE - 1))
        .hasSize(62)
        .startsWith((1L << 61) - 1)
        .endsWith(Long.MAX_VALUE - 3);
  }

  @Test
  void atTheEdgeOfALongEveryAnswerIsExactOrRefused() {
    for (int depth = 0; depth <= 65; depth++) {
      BigInteger past = ONE.shiftLeft(62 - depth);
      for (int step = -2; step <= 1; step++) {
        BigInteger offset = past.add(BigInteger.valueOf(step));
        if (offset.signum() >= 0) {
          checkEdge(depth, offset);
        }
      }
    }
  }

  private static void checkEdge(int depth, BigInteger offset) {
    BigInteger exact = node(depth, offset);
    exactOrRefused(exact, () -> FlatTree.index(depth, offset.longValueExact()));
    if (exact.bitLength() > 63) {
      return;
    }
    long node = exact.longValueExact();
    BigInteger leaves = ONE.shiftLeft(depth);
    BigInteger nextLeaf = offset.add(ONE).shiftLeft(depth + 1);
    assertThat(FlatTree.depth(node)).isEqualTo(depth);
    exactOrRefused(offset, () -> FlatTree.offset(node));
    exactOrRefused(node(depth + 1, offset.shiftRight(1)), () -> FlatTree.parent(node));
    exactOrRefused(node(depth, offset.flipBit(0)), () -> FlatTree.sibling(node));
    exactOrRefused(node(depth + 1, offset.shiftRight(1).flipBit(0)), () -> FlatTree.uncle(node));
    exactOrRefused(offset.shiftLeft(depth + 1), () -> FlatTree.leftSpan(node));
    exactOrRefused(nextLeaf.subtract(TWO), () -> FlatTree.rightSpan(node));
    exactOrRefused(leaves, () -> FlatTree.countLeaves(node));
    exactOrRefused(leaves.shiftLeft(1).subtract(ONE), () -> FlatTree.count(node));
    exactOrRefused(node(depth, offset.add(ONE)), () -> FlatTree.cursor(node).next());
    exactOrRefused(nextLeaf, () -> FlatTree.cursor(node).nextTree());
    if (depth > 0) {
      BigInteger left = offset.shiftLeft(1);
      exactOrRefused(node(depth - 1, left), () -> FlatTree.leftChild(node).getAsLong());
      exactOrRefused(node(depth - 1, left.add(ONE)), () -> FlatTree.rightChild(node).getAsLong());
    }
  }

  private static BigInteger node(int depth, BigInteger offset) {
    return offset.multiply(TWO).add(ONE).multiply(TWO.pow(depth)).subtract(ONE);
  }

  private static void exactOrRefused(BigInteger expected, LongSupplier actual) {
    if (expected.bitLength() <= 63) {
      assertThat(actual.getAsLong()).isEqualTo(expected.longValueExact());
    } else {
      refused("does not fit a long; use a tree of at most 2^62 leaves", actual::getAsLong);
    }
  }

  @Test
  void badInputIsRefused() {
    refused("parent got the negative index -1; nodes count from 0", () -> FlatTree.parent(-1));
    refused("cursor got the negative index -2; nodes count from 0", () -> FlatTree.cursor(-2));
    refused(
        "index got depth -1 and offset 0; pass 0 or more for both", () -> FlatTree.index(-1, 0));
    refused(
        "fullRoots needs a leaf, but 7 is odd; pass twice the number of leaves",
        () -> FlatTree.fullRoots(7));
    refused("isRoot got -1 leaves; pass 0 or more", () -> FlatTree.cursor(0).isRoot(-1));
  }

  @Test
  void aRefusedMoveLeavesTheCursorWhereItWas() {
    Cursor cursor = FlatTree.cursor(Long.MAX_VALUE - 1);
    refused(
        "next of 9223372036854775806 does not fit a long; use a tree of at most 2^62 leaves",
        cursor::next);
    refused("seek got the negative index -4; nodes count from 0", () -> cursor.seek(-4));
    assertThat(cursor.index()).isEqualTo(Long.MAX_VALUE - 1);
  }

  private static void refused(String message, ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(EspalierException.class).hasMessageEndingWith(message);
  }
}
