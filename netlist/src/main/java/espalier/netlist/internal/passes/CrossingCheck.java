package espalier.netlist.internal.passes;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Refuses a path from state on one clock to state on another, unless it runs through a {@link
 * Detail.Crossing}. Inputs and black boxes belong to no clock. A synchronous read of a memory that
 * another clock writes is a dual-clock RAM, and is allowed.
 */
final class CrossingCheck {
  private static final int MIXED = -2;

  private final Graph graph;

  /** For each node, the one clock that its value depends on, or NONE, or MIXED. */
  private final int[] clocks;

  private CrossingCheck(Graph graph) {
    this.graph = graph;
    this.clocks = new int[graph.size()];
  }

  /** Every clock is an input of the top module or an output of a black box. */
  static boolean hasSeveralClocks(Netlist top) {
    for (External box : top.blackBoxes()) {
      if (box.makesClock()) {
        return true;
      }
    }
    return top.clocks().size() > 1;
  }

  static void check(Graph flat) {
    CrossingCheck check = new CrossingCheck(flat);
    check.propagate();
    for (int node = 0; node < flat.size(); node++) {
      if (flat.op(node).isClocked() && flat.op(node).kind() != Op.Kind.ASSERT) {
        check.checkOperands(node);
      }
    }
  }

  private void propagate() {
    Arrays.fill(clocks, Graph.NONE);
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.WRITE) {
        int memory = graph.operand(node, Op.PORT_MEMORY);
        clocks[memory] = merge(clocks[memory], graph.operand(node, Op.CLOCK));
      }
    }
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node).isClocked()) {
        clocks[node] = graph.operand(node, Op.CLOCK);
      } else if (graph.op(node) != Op.INSTANCE
          && !(graph.detail(node) instanceof Detail.Crossing)) {
        for (int i = 0; i < graph.operandCount(node); i++) {
          clocks[node] = merge(clocks[node], clocks[graph.operand(node, i)]);
        }
      }
    }
  }

  private static int merge(int a, int b) {
    return a == Graph.NONE || a == b ? b : b == Graph.NONE ? a : MIXED;
  }

  private void checkOperands(int sink) {
    int clock = graph.operand(sink, Op.CLOCK);
    for (int i = 1; i < graph.operandCount(sink); i++) {
      int operand = graph.operand(sink, i);
      if (graph.op(operand) != Op.MEMORY && isForeign(operand, clock)) {
        throw error(sink, operand, clock);
      }
    }
  }

  private boolean isForeign(int node, int clock) {
    return clocks[node] != Graph.NONE && clocks[node] != clock;
  }

  private EspalierException error(int sink, int operand, int clock) {
    List<Integer> path = new ArrayList<>(List.of(sink, operand));
    int source = operand;
    while (!graph.op(source).isClocked()) {
      source = foreignSource(source, clock);
      path.add(source);
    }
    Collections.reverse(path);
    Set<String> lines = new LinkedHashSet<>();
    for (int node : path) {
      lines.add("\n  " + graph.site(node) + Passes.nameInBrackets(graph, node));
    }
    return new EspalierException(
        graph.site(sink)
            + ": a signal crosses from clock "
            + clockName(graph.operand(source, Op.CLOCK))
            + " to clock "
            + clockName(clock)
            + " unsynchronised; use Synchronisers or an asynchronous FIFO, or acceptCrossing on the"
            + " receiving clock if it is safe. Its path is"
            + String.join("", lines));
  }

  /** One step back toward the foreign clock: an operand, or for a memory one of its writes. */
  private int foreignSource(int node, int clock) {
    for (int operand : graph.operands(node)) {
      if (isForeign(operand, clock)) {
        return operand;
      }
    }
    int write = 0;
    while (graph.op(write) != Op.WRITE
        || graph.operand(write, Op.PORT_MEMORY) != node
        || !isForeign(write, clock)) {
      write++;
    }
    return write;
  }

  private String clockName(int clock) {
    if (graph.detail(clock) instanceof Port port) {
      return port.name();
    }
    Definition owner = graph.detail(graph.operand(clock, 0), Definition.class);
    return owner.name() + "." + owner.outputs().get(graph.parameter(clock)).name();
  }
}
