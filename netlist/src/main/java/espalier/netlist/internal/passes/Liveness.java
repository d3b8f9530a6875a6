package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Finds the nodes on which some roots depend. A memory depends on its writes. */
public final class Liveness {
  private Liveness() {}

  /** The nodes that can be seen from outside the module. */
  static BitSet ofModule(Graph graph) {
    IntList roots = new IntList();
    for (int node = 0; node < graph.size(); node++) {
      boolean visible =
          switch (graph.op(node)) {
            case OUTPUT, TRISTATE, INSTANCE, ASSERT, PRINT -> true;
            case INPUT -> graph.detail(node, Port.class).role() == Port.Role.DATA;
            case BUFFER ->
                graph.detail(node) instanceof Detail.Arm
                    || !graph.labels().attributes(node).isEmpty();
            default -> false;
          };
      if (visible) {
        roots.add(node);
      }
    }
    return from(graph, roots.toArray());
  }

  /** The roots and all that they depend on, through registers too. */
  public static BitSet from(Graph graph, int[] roots) {
    Map<Integer, IntList> writes = new HashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.WRITE) {
        writes
            .computeIfAbsent(graph.operand(node, Op.PORT_MEMORY), memory -> new IntList())
            .add(node);
      }
    }
    BitSet live = new BitSet(graph.size());
    IntList pending = new IntList();
    for (int root : roots) {
      reach(root, live, pending);
    }
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      for (int i = 0; i < graph.operandCount(node); i++) {
        reach(graph.operand(node, i), live, pending);
      }
      IntList ports = graph.op(node) == Op.MEMORY ? writes.get(node) : null;
      for (int i = 0; ports != null && i < ports.size(); i++) {
        reach(ports.get(i), live, pending);
      }
    }
    return live;
  }

  private static void reach(int node, BitSet live, IntList pending) {
    if (!live.get(node)) {
      live.set(node);
      pending.add(node);
    }
  }
}
