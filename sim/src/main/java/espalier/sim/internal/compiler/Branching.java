package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

/**
 * Turns selects into masking, but for the groups where a branch is likely to save more work than
 * its wrong predictions cost: many words on one condition, large arms, or a lopsided condition.
 */
final class Branching {
  /** In simple instructions: a branch, and a wrong prediction. */
  private static final double BRANCH_COST = 2;

  private static final double MISS_COST = 30;

  /** However rare a condition looks, the design has it because it happens. */
  private static final double LEAST_CHANCE = 1.0 / 16;

  private final WordBuilder original;
  private final WordGraph graph;
  private final Regions regions;

  private Branching(WordBuilder original) {
    this.original = original;
    this.graph = original.graph();
    this.regions = new Regions(graph);
  }

  /** A copy of the graph in which each select is meant to be a branch. */
  static WordGraph choose(WordBuilder built) {
    Branching branching = new Branching(built);
    return branching.rebuild(branching.worthwhile());
  }

  private WordGraph rebuild(boolean[] branches) {
    WordBuilder builder = new WordBuilder(new WordGraph(graph));
    int[] images = new int[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      if (!regions.isLive(node)) {
        continue;
      }
      int a = image(images, graph.operand(node, 0));
      int b = image(images, graph.operand(node, 1));
      int c = image(images, graph.operand(node, 2));
      int group = regions.groupOf(node);
      if (graph.op(node) != WordOp.SELECT) {
        images[node] = builder.plain(graph.op(node), graph.immediate(node), a, b, c);
      } else if (group == NONE || !branches[group]) {
        images[node] = builder.blend(a, b, c);
      } else {
        // A branch needs no truth, only a word that is zero or not.
        int truth = graph.operand(node, 0);
        int condition = original.isNegation(truth) ? graph.operand(truth, 1) : truth;
        int tested = original.testedForZero(condition);
        images[node] =
            tested == NONE
                ? builder.plain(WordOp.SELECT, 0, images[condition], b, c)
                : builder.plain(WordOp.SELECT, 0, images[tested], c, b);
      }
    }
    return builder.graph();
  }

  private static int image(int[] images, int operand) {
    return operand == NONE ? NONE : images[operand];
  }

  private boolean[] worthwhile() {
    long[] regionCosts = new long[2 * regions.groupCount() + 1];
    long[] maskingCosts = new long[regions.groupCount()];
    float[] chances = new float[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      chances[node] = chanceOfLowBit(node, chances);
      if (regions.groupOf(node) != NONE) {
        maskingCosts[regions.groupOf(node)] += WordOp.SELECT.cost();
      } else if (regions.isLive(node)) {
        regionCosts[regions.regionOf(node)] += graph.op(node).cost();
      }
    }
    boolean[] branches = new boolean[regions.groupCount()];
    for (int group = branches.length - 1; group >= 0; group--) {
      long ifSet = regionCosts[Regions.arm(group, 1)];
      long ifClear = regionCosts[Regions.arm(group, 2)];
      double chance =
          Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, chances[regions.condition(group)]));
      double saved = maskingCosts[group] + (1 - chance) * ifSet + chance * ifClear;
      branches[group] = saved > BRANCH_COST + MISS_COST * Math.min(chance, 1 - chance);
      regionCosts[regions.around(group)] += maskingCosts[group] + ifSet + ifClear;
    }
    return branches;
  }

  /** A guess that takes all bits of the state to be random and independent. */
  private float chanceOfLowBit(int node, float[] chances) {
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    int tested = original.testedForZero(node);
    if (tested != NONE) {
      return Math.scalb(1f, -original.liveBits(tested));
    }
    return switch (graph.op(node)) {
      case CONSTANT -> graph.immediate(node) & 1;
      case AND -> chances[a] * chances[b];
      case OR -> chances[a] + chances[b] - chances[a] * chances[b];
      case XOR, ADD, SUB -> chances[a] + chances[b] - 2 * chances[a] * chances[b];
      case ASHR ->
          graph.isByConstant(a, WordOp.SHL) && graph.operand(a, 1) == b
              ? chances[graph.operand(a, 0)]
              : 0.5f;
      default -> 0.5f;
    };
  }
}
