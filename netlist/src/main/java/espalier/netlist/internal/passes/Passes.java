package espalier.netlist.internal.passes;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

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

  /** Refuses loops that run through modules or inouts, and unsynchronised clock crossings. */
  public static void checkDesign(Netlist top, Consumer<Suspicion> warn) {
    boolean mayCross = CrossingCheck.hasSeveralClocks(top);
    if (PortPaths.mayLoop(top) || (mayCross && !isClearInOutline(top))) {
      // Flattening orders all nodes, and so finds any true loop.
      Flat flat = Flattener.flatten(top, false, warn);
      if (mayCross) {
        CrossingCheck.check(flat, warn);
      }
    }
    ResetGlitches.check(top, warn);
  }

  private static boolean isClearInOutline(Netlist top) {
    Outlines outlines = new Outlines(top);
    if (outlines.isEmpty()) {
      return false;
    }
    List<Suspicion> found = new ArrayList<>();
    try {
      CrossingCheck.check(Flattener.flatten(top, false, found::add, outlines::of), found::add);
    } catch (EspalierException perhapsOnlyInOutline) {
      return false;
    }
    return found.isEmpty();
  }

  /**
   * The copy's source may have more nodes than the graph, but those of the graph keep their
   * numbers.
   */
  static GraphCopy resolveWires(Graph built, boolean optimise) {
    Graph graph = built;
    Ordering ordering = new Ordering(graph);
    if (ordering.hasLoop()) {
      BitSplitter bits = new BitSplitter(graph);
      graph = bits.graph();
      ordering = new Ordering(graph);
      if (ordering.hasLoop()) {
        throw ordering.loopError(bits::origin);
      }
    }
    GraphCopy copy = new GraphCopy(graph, new GraphBuilder(optimise, graph.size()));
    for (int node : ordering.order()) {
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
