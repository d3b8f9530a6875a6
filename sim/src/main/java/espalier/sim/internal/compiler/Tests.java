package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Finds the comparison behind a truth, since a branch needs only that, and does it in one step. */
final class Tests implements Regions.History {
  private static final int TOP = Long.SIZE - 1;

  private final WordBuilder original;
  private final WordGraph graph;
  private final WordBuilder builder;
  private final int[] images;
  private final Outcomes outcomes;

  /**
   * For each test, a condition of the original that it stands for; complemented if it is the
   * opposite.
   */
  private final Map<Integer, Integer> conditions = new HashMap<>();

  /** The images are what the original's nodes have become in the builder. */
  Tests(WordBuilder original, WordBuilder builder, int[] images, Outcomes outcomes) {
    this.outcomes = outcomes;
    this.original = original;
    this.graph = original.graph();
    this.builder = builder;
    this.images = images;
  }

  /** A select on a test for whether a node of the original is not zero. The arms are images. */
  int select(int condition, int ifSet, int ifClear) {
    int node = condition;
    boolean inverted = false;
    while (true) {
      int tested = original.testedForZero(node);
      if (original.isNegation(node)) {
        node = graph.operand(node, 1);
      } else if (tested != NONE || original.isInverse(node)) {
        node = tested != NONE ? tested : graph.operand(node, 0);
        inverted = !inverted;
      } else {
        int test = notZero(node);
        conditions.put(test, inverted ? ~condition : condition);
        return builder.plain(
            WordOp.SELECT, 0, test, inverted ? ifClear : ifSet, inverted ? ifSet : ifClear);
      }
    }
  }

  @Override
  public long[] where(long[] among, int test, boolean held) {
    int condition = Objects.requireNonNull(conditions.get(test));
    return condition >= 0
        ? outcomes.where(among, condition, held)
        : outcomes.where(among, ~condition, !held);
  }

  private int notZero(int node) {
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    boolean shiftsRight =
        graph.isByConstant(node, WordOp.ASHR) || graph.isByConstant(node, WordOp.LSHR);
    if (shiftsRight && graph.constantOf(node) == TOP) {
      return negative(a);
    } else if (shiftsRight) {
      return overlaps(a, -1L << graph.constantOf(node));
    } else if (graph.isByConstant(node, WordOp.AND) && graph.isByConstant(a, WordOp.LSHR)) {
      return overlaps(graph.operand(a, 0), graph.constantOf(node) << graph.constantOf(a));
    } else if (graph.op(node) == WordOp.AND) {
      return builder.binary(WordOp.OVERLAPS, images[a], images[b]);
    } else if (graph.op(node) == WordOp.XOR) {
      return builder.binary(WordOp.DIFFERS, images[a], images[b]);
    }
    return builder.binary(WordOp.DIFFERS, images[node], builder.constant(0));
  }

  private int negative(int node) {
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    if (graph.isByConstant(node, WordOp.SHL)) {
      return overlaps(a, Long.MIN_VALUE >>> graph.constantOf(node));
    }
    boolean adds = graph.isByConstant(node, WordOp.ADD);
    if ((adds || graph.op(node) == WordOp.SUB)
        && original.isSignExtended(a, TOP)
        && original.isSignExtended(b, TOP)) {
      int limit = adds ? builder.constant(-graph.constantOf(node)) : images[b];
      return builder.binary(WordOp.IS_BELOW, images[a], limit);
    }
    return builder.binary(WordOp.IS_BELOW, images[node], builder.constant(0));
  }

  private int overlaps(int node, long bits) {
    return builder.binary(WordOp.OVERLAPS, images[node], builder.constant(bits));
  }
}
