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
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Refuses a path from a bit of state on one clock to state on another, unless it runs through a
 * {@link Detail.Crossing} for that other. Inputs belong to no clock. A synchronous read of a memory
 * that another clock writes is a dual-clock RAM, and is allowed. What is inside a black box is not
 * known, so a path to or from one that has a single clock is only suspect.
 */
final class CrossingCheck {
  private final Graph graph;

  /** For each node that accepts a crossing for an input clock, that clock. */
  private final Map<Integer, Integer> acceptedFor = new HashMap<>();

  /** Those in an inner module that does not use the clock, and so cannot say which it is. */
  private final BitSet acceptedForAll = new BitSet();

  /** For each black box with one clock, that clock. */
  private final Map<Integer, Integer> boxClocks = new HashMap<>();

  private CrossingCheck(Flat flat) {
    this.graph = flat.graph();
    flat.scopes().forEach(this::findAcceptances);
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof External box && !box.makesClock()) {
        List<Port> inputs = box.inputs();
        List<Port> clocks = inputs.stream().filter(Port::isClock).toList();
        if (clocks.size() == 1) {
          boxClocks.put(node, graph.operand(node, inputs.indexOf(clocks.get(0))));
        }
      }
    }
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

  static void check(Flat flat, Consumer<Suspicion> warn) {
    CrossingCheck check = new CrossingCheck(flat);
    Set<Integer> clocks = new TreeSet<>(check.boxClocks.values());
    for (int node = 0; node < check.graph.size(); node++) {
      if (check.holdsState(node)) {
        clocks.add(check.clockOf(node));
      }
    }
    for (int clock : clocks) {
      check.checkState(clock);
      if (!check.boxClocks.isEmpty()) {
        check.checkBoxes(clock, warn);
      }
    }
  }

  private void findAcceptances(Flat.Scope scope) {
    Netlist module = scope.module();
    for (int node = 0; node < module.graph().size(); node++) {
      if (module.graph().detail(node) instanceof Detail.Crossing crossing
          && !crossing.ofBlackBox()) {
        int position = 0;
        while (position < module.ports().size()
            && !module.ports().get(position).name().equals(crossing.clock())) {
          position++;
        }
        if (position < module.ports().size()) {
          acceptedFor.put(scope.flatNode(node), scope.flatNode(module.portNode(position)));
        } else if (scope.parent() != null) {
          acceptedForAll.set(scope.flatNode(node));
        }
      }
    }
  }

  private boolean accepts(int node, int clock) {
    if (!(graph.detail(node) instanceof Detail.Crossing crossing)) {
      return false;
    }
    if (crossing.ofBlackBox()) {
      return clockName(clock).endsWith("." + crossing.clock());
    }
    Integer accepted = acceptedFor.get(node);
    // The single bits of a word on a false loop are in no scope, and go by the clock's name.
    return accepted != null
        ? accepted == clock
        : acceptedForAll.get(node) || clockName(clock).equals(crossing.clock());
  }

  private boolean holdsState(int node) {
    return graph.op(node).isClocked() && graph.op(node).kind() != Op.Kind.ASSERT;
  }

  /** The clock of state, or of a black box with one, or of an output of that; otherwise NONE. */
  private int clockOf(int node) {
    if (holdsState(node)) {
      return graph.operand(node, Op.CLOCK);
    }
    boolean isOutput = graph.op(node) == Op.INSTANCE_OUTPUT;
    return isOutput || graph.op(node) == Op.INSTANCE
        ? boxClocks.getOrDefault(isOutput ? graph.operand(node, 0) : node, Graph.NONE)
        : Graph.NONE;
  }

  private ForeignBits foreignTo(int clock, boolean fromBoxes) {
    BitSet sources = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      int own = clockOf(node);
      if (own != Graph.NONE
          && own != clock
          && graph.op(node) != Op.INSTANCE
          && (fromBoxes || holdsState(node))) {
        sources.set(graph.op(node) == Op.WRITE ? graph.operand(node, Op.PORT_MEMORY) : node);
      }
    }
    return new ForeignBits(graph, sources::get, node -> accepts(node, clock));
  }

  private void checkState(int clock) {
    ForeignBits foreign = foreignTo(clock, false);
    for (int sink = 0; sink < graph.size(); sink++) {
      List<Integer> path = holdsState(sink) ? pathTo(sink, clock, foreign) : List.of();
      if (!path.isEmpty()) {
        throw error(path, clock);
      }
    }
  }

  private void checkBoxes(int clock, Consumer<Suspicion> warn) {
    ForeignBits foreign = foreignTo(clock, true);
    for (int sink = 0; sink < graph.size(); sink++) {
      List<Integer> path =
          graph.op(sink) == Op.INSTANCE_OUTPUT ? List.of() : pathTo(sink, clock, foreign);
      if (!path.isEmpty()) {
        int box = graph.op(sink) == Op.INSTANCE ? sink : graph.operand(path.get(0), 0);
        String message =
            crosses(path, clock)
                + (box == sink ? " into" : " out of")
                + " the black box "
                + graph.detail(box, External.class).name()
                + ", which has one clock; use Synchronisers, or acceptCrossing on the receiving clock if it is safe";
        warn.accept(new Suspicion(Suspicion.Kind.BLACK_BOX_CROSSING, graph.site(sink), message));
      }
    }
  }

  /** From a source to a sink on this clock; empty if there is no such path. */
  private List<Integer> pathTo(int sink, int clock, ForeignBits foreign) {
    int source = Graph.NONE;
    for (int i = 0;
        clockOf(sink) == clock && source == Graph.NONE && i < graph.operandCount(sink);
        i++) {
      int operand = graph.operand(sink, i);
      source = graph.op(operand) != Op.MEMORY && foreign.reach(operand) ? operand : Graph.NONE;
    }
    if (source == Graph.NONE) {
      return List.of();
    }
    List<Integer> path = new ArrayList<>(List.of(sink, source));
    while (clockOf(source) == Graph.NONE) {
      source =
          graph.op(source) == Op.MEMORY
              ? foreignWrite(source, clock)
              : foreign.reachedOperand(source);
      path.add(source);
    }
    Collections.reverse(path);
    return path;
  }

  private int foreignWrite(int memory, int clock) {
    int write = 0;
    while (graph.op(write) != Op.WRITE
        || graph.operand(write, Op.PORT_MEMORY) != memory
        || clockOf(write) == clock) {
      write++;
    }
    return write;
  }

  private EspalierException error(List<Integer> path, int clock) {
    Set<String> lines = new LinkedHashSet<>();
    for (int node : path) {
      String note =
          graph.detail(node) instanceof Detail.Crossing other
              ? " (accepted only for " + other.clock() + ")"
              : Passes.nameInBrackets(graph, node);
      lines.add("\n  " + graph.site(node) + note);
    }
    return new EspalierException(
        graph.site(path.get(path.size() - 1))
            + ": "
            + crosses(path, clock)
            + " unsynchronised; use Synchronisers or an asynchronous FIFO, or acceptCrossing on the"
            + " receiving clock if it is safe. Its path is"
            + String.join("", lines));
  }

  private String crosses(List<Integer> path, int clock) {
    return "a signal crosses from clock "
        + clockName(clockOf(path.get(0)))
        + " to clock "
        + clockName(clock);
  }

  private String clockName(int clock) {
    if (graph.detail(clock) instanceof Port port) {
      return port.name();
    }
    Definition owner = graph.detail(graph.operand(clock, 0), Definition.class);
    return owner.name() + "." + owner.outputs().get(graph.parameter(clock)).name();
  }
}
