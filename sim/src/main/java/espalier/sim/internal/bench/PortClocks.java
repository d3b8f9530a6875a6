package espalier.sim.internal.bench;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Cones;
import espalier.sim.internal.engine.Engine;
import java.util.BitSet;

/** Finds the clocks to which ports belong. */
final class PortClocks {
  private PortClocks() {}

  /**
   * The input positions of the clocks whose state feeds these flat nodes, or is fed by those that
   * are inputs, through logic alone.
   */
  static BitSet of(Engine engine, BitSet nodes) {
    Graph graph = engine.flat().graph();
    BitSet feeding = Cones.feeding(graph, nodes);
    BitSet fed = new BitSet();
    for (int i = 0; i < engine.flat().top().inputs().size(); i++) {
      fed.set(engine.flat().inputNode(i), nodes.get(engine.flat().inputNode(i)));
    }
    for (int node = 0; node < graph.size(); node++) {
      if (Cones.isLogic(graph.op(node)) && readsAny(graph, node, fed)) {
        fed.set(node);
      }
    }
    BitSet clocks = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Detail.Timed
          && (feeding.get(node) || readsAny(graph, node, fed))) {
        int input = engine.clocks().input(engine.clocks().driving(node));
        if (input != Clocks.FREE) {
          clocks.set(input);
        }
      }
    }
    return clocks;
  }

  private static boolean readsAny(Graph graph, int node, BitSet nodes) {
    for (int i = 0; i < graph.operandCount(node); i++) {
      if (nodes.get(graph.operand(node, i))) {
        return true;
      }
    }
    return false;
  }
}
