package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import java.util.BitSet;

/** Turns the graph that a design built into a finished one, and checks whole designs. */
public final class Passes {
  private Passes() {}

  /**
   * Checks for loops, resolves wires, folds what they hid, and removes dead logic. Every wire must
   * be driven.
   */
  public static Graph finish(GraphBuilder built) {
    Graph graph = built.graph();
    if (contains(graph, Op.WIRE)) {
      graph = resolveWires(graph, built.optimises()).finish();
    }
    BitSet live = Liveness.ofModule(graph);
    if (live.cardinality() == graph.size()) {
      return graph;
    }
    GraphCopy swept = new GraphCopy(graph, new GraphBuilder(false, live.cardinality()));
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      swept.copy(node);
    }
    return swept.finish();
  }

  /** Refuses loops that run through several modules, and unsynchronised clock crossings. */
  public static void checkDesign(Netlist top) {
    boolean needsFlattening = false;
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        needsFlattening |=
            contains(module.graph(), Op.INSTANCE)
                && Ordering.mayLoopThroughInstances(module.graph());
      }
    }
    boolean mayCross = CrossingCheck.hasSeveralClocks(top);
    if (needsFlattening || mayCross) {
      // Flattening orders all nodes, and so finds any true loop.
      Flat flat = Flat.of(top, false);
      if (mayCross) {
        CrossingCheck.check(flat.graph());
      }
    }
  }

  static GraphCopy resolveWires(Graph graph, boolean optimise) {
    GraphCopy copy = new GraphCopy(graph, new GraphBuilder(optimise, graph.size()));
    for (int node : Ordering.of(graph)) {
      copy.copy(node);
    }
    return copy;
  }

  static boolean contains(Graph graph, Op op) {
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == op) {
        return true;
      }
    }
    return false;
  }

  /** For error messages: {@code " (total)"}, or nothing if the node has no name of its own. */
  static String nameInBrackets(Graph graph, int node) {
    boolean named = graph.labels().strength(node).compareTo(Strength.VARIABLE) >= 0;
    return named ? " (" + graph.labels().name(node) + ")" : "";
  }
}
