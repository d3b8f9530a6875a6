package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

/**
 * Turns selects into masking, but for the groups where a branch is likely to save more work than a
 * wrong prediction costs: many words on one condition, or large arms.
 */
final class Branching {
  /** The instructions that a branch must save on average. */
  private static final int WORTH_A_BRANCH = 16;

  private Branching() {}

  /** A graph with no dead operation, in which each select is meant to be a branch. */
  static WordGraph choose(WordGraph graph) {
    Regions regions = new Regions(graph);
    boolean[] branches = worthwhile(graph, regions);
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
      } else if (group != NONE && branches[group]) {
        int condition = builder.isNegation(a) ? builder.graph().operand(a, 1) : a;
        images[node] = builder.plain(WordOp.SELECT, 0, condition, b, c);
      } else {
        images[node] = builder.blend(a, b, c);
      }
    }
    return builder.graph();
  }

  private static int image(int[] images, int operand) {
    return operand == NONE ? NONE : images[operand];
  }

  private static boolean[] worthwhile(WordGraph graph, Regions regions) {
    long[] regionCosts = new long[2 * regions.groupCount() + 1];
    long[] maskingCosts = new long[regions.groupCount()];
    for (int node = 0; node < graph.size(); node++) {
      if (regions.groupOf(node) != NONE) {
        maskingCosts[regions.groupOf(node)] += WordOp.SELECT.cost();
      } else if (regions.isLive(node)) {
        regionCosts[regions.regionOf(node)] += graph.op(node).cost();
      }
    }
    boolean[] branches = new boolean[regions.groupCount()];
    for (int group = branches.length - 1; group >= 0; group--) {
      long arms = regionCosts[Regions.arm(group, 1)] + regionCosts[Regions.arm(group, 2)];
      branches[group] = maskingCosts[group] + arms / 2 >= WORTH_A_BRANCH;
      regionCosts[regions.around(group)] += maskingCosts[group] + arms;
    }
    return branches;
  }
}
