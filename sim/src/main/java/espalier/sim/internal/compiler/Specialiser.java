package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import java.util.BitSet;

/**
 * Builds a graph again for the way in which it is being used. It folds the {@link Assumptions} in,
 * and where one operand of an AND or an OR usually settles the result, makes a select that can skip
 * the other.
 */
final class Specialiser {
  /** In simple instructions, what a select must be expected to skip. */
  private static final double LEAST_SAVING = 1.5;

  private static final int TOP = Long.SIZE - 1;

  private final WordBuilder original;
  private final WordGraph graph;
  private final Census census;
  private final WordBuilder builder;
  private final int[] images;
  private final int[] uses;

  /** The cost of each node's logic, with what several nodes use divided among them. */
  private final float[] shares;

  private Specialiser(WordBuilder original, Census census) {
    this.original = original;
    this.graph = original.graph();
    this.census = census;
    this.builder = new WordBuilder(new WordGraph(graph));
    this.images = Operations.nones(graph.size());
    this.uses = new int[graph.size()];
    this.shares = new float[graph.size()];
  }

  static WordBuilder apply(WordBuilder built, Census census, Assumptions assumptions) {
    return new Specialiser(built, census).rebuild(assumptions);
  }

  private WordBuilder rebuild(Assumptions assumptions) {
    for (int i = 0; i < assumptions.count(); i++) {
      images[graph.loadOf(assumptions.slot(i))] = builder.constant(assumptions.value(i));
    }
    BitSet live = graph.live();
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      for (int i = 0; i < MAX_OPERANDS; i++) {
        if (graph.operand(node, i) != NONE) {
          uses[graph.operand(node, i)]++;
        }
      }
    }
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      shares[node] = graph.op(node) == WordOp.LOAD ? 1 : graph.op(node).cost();
      for (int i = 0; i < MAX_OPERANDS; i++) {
        shares[node] += graph.operand(node, i) == NONE ? 0 : share(graph.operand(node, i));
      }
      if (images[node] == NONE) {
        images[node] = image(node);
      }
    }
    return builder;
  }

  private float share(int node) {
    return graph.op(node).isLeaf() ? shares[node] : shares[node] / uses[node];
  }

  private int image(int node) {
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    int c = graph.operand(node, 2);
    WordOp op = graph.op(node);
    if ((op == WordOp.AND || op == WordOp.OR) && !isConstant(a) && !isConstant(b)) {
      double first = saving(op, a, b);
      double second = saving(op, b, a);
      if (Math.max(first, second) >= LEAST_SAVING) {
        return first >= second ? shortCircuit(op, a, b) : shortCircuit(op, b, a);
      }
    }
    return redo(
        node,
        a == NONE ? NONE : images[a],
        b == NONE ? NONE : images[b],
        c == NONE ? NONE : images[c]);
  }

  /**
   * Adds a node over new operands, and simplifies it, since some of them may have become constants.
   */
  private int redo(int node, int a, int b, int c) {
    WordOp op = graph.op(node);
    int distance =
        b != NONE && builder.graph().isConstant(b)
            ? (int) builder.graph().immediate(b) & TOP
            : NONE;
    return switch (op) {
      case AND -> builder.and(a, b);
      case OR -> builder.or(a, b);
      case XOR -> builder.xor(a, b);
      case ADD -> builder.add(a, b);
      case SUB ->
          original.isNegation(node) && builder.isZeroExtended(b, 1)
              ? builder.signExtend(b, 1)
              : builder.subtract(a, b);
      case MUL -> builder.multiply(a, b);
      case SHL -> distance == NONE ? builder.binary(op, a, b) : builder.shiftLeft(a, distance);
      case LSHR -> distance == NONE ? builder.binary(op, a, b) : builder.shiftRight(a, distance);
      case ASHR -> distance == TOP ? builder.isNegative(a) : builder.binary(op, a, b);
      case SELECT -> builder.select(a, b, c);
      case STORE -> {
        builder.store((int) graph.immediate(node), a);
        yield NONE;
      }
      default -> builder.copy(original, node, a, b, c);
    };
  }

  private boolean isConstant(int node) {
    return builder.graph().isConstant(images[node]);
  }

  private double saving(WordOp op, int condition, int other) {
    boolean isBit = original.isZeroExtended(condition, 1);
    if (!original.isTruthOrBit(condition)
        || (op == WordOp.OR && isBit && !original.isZeroExtended(other, 1))) {
      return 0;
    }
    double settles = op == WordOp.AND ? 1 - census.chance(condition) : census.chance(condition);
    return settles < 0.5 ? 0 : settles * share(other);
  }

  private int shortCircuit(WordOp op, int condition, int other) {
    int truth = builder.signExtend(images[condition], 1);
    int whole = builder.constant(original.isZeroExtended(condition, 1) ? 1 : -1);
    return op == WordOp.AND
        ? builder.select(truth, builder.and(images[other], whole), builder.constant(0))
        : builder.select(truth, whole, images[other]);
  }
}
