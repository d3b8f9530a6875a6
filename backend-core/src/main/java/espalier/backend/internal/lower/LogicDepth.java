package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Graph;

/** Measures combinational paths, along which an event-driven simulator moves a step at a time. */
public final class LogicDepth {
  private LogicDepth() {}

  /** The nodes on the longest path that passes no register and no instance. */
  public static int of(Graph graph) {
    int[] depths = new int[graph.size()];
    int deepest = 0;
    for (int node = 0; node < graph.size(); node++) {
      for (int i = 0; i < graph.operandCount(node) && !graph.op(node).breaksOrder(); i++) {
        depths[node] = Math.max(depths[node], depths[graph.operand(node, i)] + 1);
      }
      deepest = Math.max(deepest, depths[node]);
    }
    return deepest;
  }
}
