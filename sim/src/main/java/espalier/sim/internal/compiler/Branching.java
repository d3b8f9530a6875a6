package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import java.util.BitSet;

/**
 * Turns selects into masking, but for the groups where a branch is likely to save more work than
 * its wrong predictions cost. It goes by how each condition went in the rehearsals. One that never
 * changed there may yet do so, and is trusted only if it looks like control and not like data.
 */
final class Branching {
  /** In simple instructions: a branch, and a wrong prediction. */
  private static final double BRANCH_COST = 3;

  private static final double MISS_COST = 40;

  /** However rare a condition is, the design has it because it happens. */
  private static final double LEAST_CHANCE = 1.0 / 128;

  /** A processor sees more than one branch's own past, and the design's state follows patterns. */
  private static final double MISSES_OF_CONTROL = 0.3;

  private static final int WIDEST_CONTROL = 8;

  private final WordBuilder original;
  private final WordGraph graph;
  private final Regions regions;
  private final Outcomes outcomes;

  private Branching(WordBuilder original, Outcomes outcomes) {
    this.original = original;
    this.graph = original.graph();
    this.regions = new Regions(graph, outcomes.all(), outcomes);
    this.outcomes = outcomes;
  }

  /** The regions of a graph in which each select is meant to be a branch, on a test. */
  static Regions choose(WordBuilder built, Outcomes outcomes) {
    Branching branching = new Branching(built, outcomes);
    return branching.rebuild(branching.worthwhile());
  }

  private Regions rebuild(boolean[] worthwhile) {
    // Of the copies of a select, the one that is reached most often decides for all.
    int[] visits = Operations.nones(graph.size());
    BitSet branches = new BitSet();
    for (int copy = 0; copy < regions.graph().size(); copy++) {
      int node = regions.original(copy);
      if (regions.visits(regions.regionOf(copy)) > visits[node]) {
        visits[node] = regions.visits(regions.regionOf(copy));
        branches.set(node, regions.groupOf(copy) != NONE && worthwhile[regions.groupOf(copy)]);
      }
    }
    WordBuilder builder = new WordBuilder(new WordGraph(graph));
    int[] images = new int[graph.size()];
    Tests tests = new Tests(original, builder, images, outcomes);
    for (int node = 0; node < graph.size(); node++) {
      if (visits[node] == NONE) {
        continue;
      }
      int a = image(images, graph.operand(node, 0));
      int b = image(images, graph.operand(node, 1));
      int c = image(images, graph.operand(node, 2));

      if (graph.op(node) != WordOp.SELECT) {
        images[node] = builder.copy(original, node, a, b, c);
      } else if (!branches.get(node)) {
        images[node] = builder.blend(a, b, c);
      } else {
        images[node] = tests.select(graph.operand(node, 0), b, c);
      }
    }
    return new Regions(builder.graph(), outcomes.all(), tests);
  }

  private static int image(int[] images, int operand) {
    return operand == NONE ? NONE : images[operand];
  }

  private boolean[] worthwhile() {
    int count = regions.groupCount();
    double[] regionCosts = new double[2 * count + 1];
    double[] maskingCosts = new double[count];
    BitSet erratic = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      erratic.set(node, isErratic(node, erratic));
    }
    for (int copy = 0; copy < regions.graph().size(); copy++) {
      if (regions.groupOf(copy) != NONE) {
        maskingCosts[regions.groupOf(copy)] += maskingCost(regions.original(copy));
      } else {
        regionCosts[regions.regionOf(copy)] += cost(regions.original(copy));
      }
    }
    double[] chances = new double[count];
    double[] misses = new double[count];
    predict(erratic, chances, misses);
    boolean[] branches = new boolean[count];
    for (int group = count - 1; group >= 0; group--) {
      double ifSet = regionCosts[Regions.arm(group, 1)];
      double ifClear = regionCosts[Regions.arm(group, 2)];
      double masking = 1 + maskingCosts[group] + ifSet + ifClear;
      double branching =
          BRANCH_COST
              + MISS_COST * misses[group]
              + chances[group] * ifSet
              + (1 - chances[group]) * ifClear;
      branches[group] = branching < masking;
      regionCosts[regions.around(group)] += Math.min(branching, masking);
    }

    return branches;
  }

  /** A load costs as much as an operation, wherever it is used. */
  private int cost(int node) {
    int cost = graph.op(node).cost();
    for (int i = 0; i < MAX_OPERANDS; i++) {
      cost +=
          graph.operand(node, i) != NONE && graph.op(graph.operand(node, i)) == WordOp.LOAD ? 1 : 0;
    }
    return cost;
  }

  private int maskingCost(int select) {
    int ifSet = graph.operand(select, 1);
    int ifClear = graph.operand(select, 2);
    if (graph.op(ifSet) == WordOp.ANY || graph.op(ifClear) == WordOp.ANY) {
      return 0;
    }
    boolean toZero = graph.isConstant(ifSet, 0) || graph.isConstant(ifClear, 0);
    return cost(select) - (toZero ? 2 : 0);
  }

  /**
   * For each group: how often its condition holds, and how often a branch on it goes unforeseen.
   */
  private void predict(BitSet erratic, double[] chances, double[] misses) {
    for (int group = 0; group < chances.length; group++) {
      int condition = regions.original(regions.condition(group));
      long[] around = regions.reached(regions.around(group));
      long[] taken = regions.reached(Regions.arm(group, 1));
      int runs = Outcomes.count(around);
      int held = Outcomes.count(taken);
      boolean steady = held == 0 || held == runs;
      if (steady && erratic.get(condition)) {
        chances[group] = 0.5;
        misses[group] = 0.5;
      } else {
        chances[group] =
            Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, (held + 1.0) / (runs + 2)));
        double missed = (0.5 + (steady ? 0 : Outcomes.misses(around, taken))) / (runs + 4);
        misses[group] = erratic.get(condition) ? missed : MISSES_OF_CONTROL * missed;
      }
    }
  }

  /**
   * Whether a word looks like data: it is wide, or comes from wide words by other than equality.
   */
  private boolean isErratic(int node, BitSet erratic) {
    int tested = original.testedForZero(node);
    if (tested != NONE && original.liveBits(tested) > 3) {
      return false;
    }
    WordOp op = graph.op(node);
    if (op == WordOp.LOAD || op == WordOp.READ) {
      return original.liveBits(node) > WIDEST_CONTROL;
    }
    if (op == WordOp.SUB && !original.isNegation(node)) {
      return true;
    }
    if (op == WordOp.AND
        && original.isTruthOrBit(graph.operand(node, 0))
        && original.isTruthOrBit(graph.operand(node, 1))) {
      return erratic.get(graph.operand(node, 0)) && erratic.get(graph.operand(node, 1));
    }
    for (int i = 0; i < MAX_OPERANDS; i++) {
      if (graph.operand(node, i) != NONE && erratic.get(graph.operand(node, i))) {
        return true;
      }
    }
    return false;
  }
}
