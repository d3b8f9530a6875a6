package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Opens the loops through several inouts that drive each other in turn, as those of a two-way
 * buffer do. Each pad's logic is unrolled once for each pad, starting from the levels that the
 * outside gives, which is exact in every cycle in which the drivers that are on form no ring.
 */
final class PadLoops {
  private final GraphBuilder builder;
  private final Graph graph;

  /** For the wire that is the level of each inout, the input that the outside gives it. */
  private final Map<Integer, Integer> outside;

  private final BitSet group = new BitSet();
  private final IntList pads = new IntList();

  private PadLoops(GraphBuilder builder, Map<Integer, Integer> outside, int[] nodes) {
    this.builder = builder;
    this.graph = builder.graph();
    this.outside = outside;
    for (int node : nodes) {
      group.set(node);
    }
    outside.keySet().stream().filter(group::get).forEach(pads::add);
  }

  /** A pad that depends on itself, or pads that are always driven together, stay on a loop. */
  static void open(GraphBuilder builder, Map<Integer, Integer> outside, Consumer<Suspicion> warn) {
    List<int[]> groups = outside.size() < 2 ? List.of() : Cycles.of(builder.graph());
    if (groups.isEmpty() || !new Ordering(new BitSplitter(builder.graph()).graph()).hasLoop()) {
      return;
    }
    for (int[] nodes : groups) {
      PadLoops loop = new PadLoops(builder, outside, nodes);
      if (loop.pads.size() > 1 && loop.mayBeOpen(warn)) {
        loop.unroll();
      }
    }
  }

  private boolean mayBeOpen(Consumer<Suspicion> warn) {
    IntList enables = new IntList();
    for (int pad : pads.toArray()) {
      int level = graph.operand(pad, 0);
      if (graph.op(level) != Op.MUX) {
        return true;
      }
      for (; graph.op(level) == Op.MUX; level = graph.operand(level, 2)) {
        if (graph.op(graph.operand(level, 0)) != Op.CONSTANT) {
          enables.add(graph.operand(level, 0));
        }
      }
    }
    boolean alwaysTogether = true;
    for (int first : enables.toArray()) {
      for (int second : enables.toArray()) {
        if (Conjunctions.areExclusive(graph, first, second)) {
          return true;
        }
        alwaysTogether &= Conjunctions.implies(graph, first, second);
      }
    }
    if (!alwaysTogether) {
      warn.accept(
          new Suspicion(
              Suspicion.Kind.PIN_LOOP,
              graph.site(graph.operand(pads.get(0), 0)),
              "this pin and the one driven at "
                  + graph.site(graph.operand(pads.get(1), 0))
                  + " drive each other, which is a loop in any cycle in which both are enabled; make one"
                  + " enable exclude the other"));
    }
    return !alwaysTogether;
  }

  private void unroll() {
    Map<Integer, Integer> levels = new HashMap<>();
    for (int pad : pads.toArray()) {
      levels.put(pad, graph.operand(pad, 0));
    }
    Map<Integer, Integer> earlier = outside;
    for (int round = 1; round <= pads.size(); round++) {
      Map<Integer, Integer> current = new HashMap<>();
      for (int pad : pads.toArray()) {
        int wire = round == pads.size() ? pad : builder.wire(graph.width(pad));
        Map<Integer, Integer> images = new HashMap<>(earlier);
        images.put(pad, wire);
        builder.drive(wire, copyCone(Objects.requireNonNull(levels.get(pad)), images));
        current.put(pad, wire);
      }
      earlier = current;
    }
  }

  /** Copies what a node depends on within the group, as far as the nodes that have images. */
  private int copyCone(int root, Map<Integer, Integer> images) {
    IntList copies = new IntList();
    int result = imageOf(root, images, copies);
    for (int i = 0; i < copies.size(); i++) {
      int copy = copies.get(i);
      for (int position = 0; position < graph.operandCount(copy); position++) {
        graph.setOperand(copy, position, imageOf(graph.operand(copy, position), images, copies));
      }
    }
    return result;
  }

  private int imageOf(int node, Map<Integer, Integer> images, IntList copies) {
    if (!group.get(node)) {
      return node;
    }
    return images.computeIfAbsent(
        node,
        unused -> {
          builder.at(graph.site(node));
          copies.add(
              builder.add(
                  graph.op(node),
                  graph.width(node),
                  graph.parameter(node),
                  graph.detail(node),
                  graph.operands(node)));
          return copies.last();
        });
  }
}
