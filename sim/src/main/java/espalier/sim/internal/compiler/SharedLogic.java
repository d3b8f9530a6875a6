package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Cones;
import java.util.BitSet;

/**
 * Finds the logic that both the outputs and the edges need. A little of it is best computed on each
 * side, only where it is wanted. If it is a large part of the design, its results are kept.
 */
final class SharedLogic {
  private static final int FEWEST_NODES = 100;
  private static final int SMALLEST_SHARE = 3;

  private SharedLogic() {}

  /** The nodes to keep. */
  static BitSet of(Flat flat, Tuning tuning) {
    Graph graph = flat.graph();
    BitSet outputs = new BitSet();
    for (int i = 0; i < flat.top().outputs().size(); i++) {
      outputs.set(flat.outputNode(i));
    }
    BitSet sampled = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node).isClocked()) {
        markOperands(graph, node, sampled);
      }
    }
    BitSet either = logicFeeding(graph, outputs);
    BitSet both = logicFeeding(graph, sampled);
    BitSet onlyOne = (BitSet) either.clone();
    onlyOne.xor(both);
    both.and(either);
    int count = both.cardinality();
    boolean pays = count >= FEWEST_NODES && count * SMALLEST_SHARE >= count + onlyOne.cardinality();
    // Tests should meet both ways in small designs.
    if (tuning.eager() ? count % 2 == 0 : !pays) {
      return new BitSet();
    }
    BitSet used = outputs;
    used.or(sampled);
    for (int node = onlyOne.nextSetBit(0); node >= 0; node = onlyOne.nextSetBit(node + 1)) {
      markOperands(graph, node, used);
    }
    both.and(used);
    return both;
  }

  private static BitSet logicFeeding(Graph graph, BitSet roots) {
    BitSet cone = Cones.feeding(graph, roots);
    BitSet logic = new BitSet();
    for (int node = cone.nextSetBit(0); node >= 0; node = cone.nextSetBit(node + 1)) {
      if (Cones.isLogic(graph.op(node))) {
        logic.set(node);
      }
    }
    return logic;
  }

  private static void markOperands(Graph graph, int node, BitSet marks) {
    for (int i = 0; i < graph.operandCount(node); i++) {
      marks.set(graph.operand(node, i));
    }
  }
}
