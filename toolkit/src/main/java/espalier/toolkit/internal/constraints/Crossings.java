package espalier.toolkit.internal.constraints;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * Finds where signals pass from one clock to another, or from a pin to a synchroniser. A design
 * that has been built has no such path but through an acceptance, a memory or a black box.
 */
final class Crossings {
  /** What a path ends in. */
  enum Kind {
    SYNCHRONISER,
    /** A port that reads a memory which another clock writes. */
    MEMORY,
    /** Anything else, whose timing only the designer knows. */
    OTHER
  }

  /**
   * A path between nodes of the flat graph.
   *
   * @param from a clock, or an input that is none
   * @param to a clock
   * @param cell the node that holds the state at its end, or else the memory
   */
  record Crossing(int from, int to, Kind kind, int cell) {}

  private final Graph graph;
  private final List<List<Integer>> readers = new ArrayList<>();
  private final BitSet synchronisers = new BitSet();
  private final Set<Crossing> found = new LinkedHashSet<>();

  Crossings(Flat flat) {
    graph = flat.graph();
    for (int node = 0; node < graph.size(); node++) {
      readers.add(new ArrayList<>(2));
    }
    for (int node = 0; node < graph.size(); node++) {
      for (int operand : graph.operands(node)) {
        readers.get(operand).add(node);
      }
    }
    flat.scopes().forEach(this::findSynchronisers);
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Detail.Crossing) {
        add(starts(node), ends(node));
      } else if (graph.op(node) == Op.SYNC_READ) {
        int memory = graph.operand(node, Op.PORT_MEMORY);
        for (int clock : clocksOf(memory)) {
          add(new Crossing(clock, graph.operand(node, Op.CLOCK), Kind.MEMORY, memory));
        }
      } else if (graph.op(node) == Op.INSTANCE) {
        // Whatever enters, leaves or lies within a black box keeps the timing that it has.
        add(starts(node), List.of(node));
        add(clocksOf(node), ends(node));
      }
    }
  }

  Set<Crossing> all() {
    return found;
  }

  /** Whether no other state than synchronisers takes an input. */
  boolean onlySynchronised(int input) {
    return ends(input).stream()
        .allMatch(end -> synchronisers.get(end) || graph.op(end) == Op.OUTPUT);
  }

  private void findSynchronisers(Flat.Scope scope) {
    Graph own = scope.module().graph();
    for (int node = 0; node < own.size(); node++) {
      if (own.op(node) == Op.REGISTER
          && own.labels().attributes(node).stream()
              .anyMatch(one -> one.name().equals("ASYNC_REG"))) {
        synchronisers.set(scope.flatNode(node));
      }
    }
  }

  private void add(Collection<Integer> starts, Collection<Integer> ends) {
    for (int end : ends) {
      Kind kind = synchronisers.get(end) ? Kind.SYNCHRONISER : Kind.OTHER;
      for (int clock : clocksOf(end)) {
        starts.forEach(start -> add(new Crossing(start, clock, kind, end)));
      }
    }
  }

  private void add(Crossing crossing) {
    if (crossing.from != crossing.to) {
      found.add(crossing);
    }
  }

  /** The clocks and the inputs from which logic leads to a node. */
  private Set<Integer> starts(int node) {
    Set<Integer> starts = new TreeSet<>();
    for (int source : boundary(node, this::operands)) {
      if (graph.op(source) == Op.INPUT) {
        starts.add(source);
      } else {
        starts.addAll(clocksOf(source));
      }
    }
    return starts;
  }

  /** The state, the black boxes and the outputs to which logic leads from a node. */
  private Set<Integer> ends(int node) {
    Set<Integer> ends = boundary(node, readers::get);
    ends.removeIf(end -> graph.op(end).kind() == Op.Kind.ASSERT);
    return ends;
  }

  private List<Integer> operands(int node) {
    return Arrays.stream(graph.operands(node)).boxed().toList();
  }

  /** Walks through logic, and gives where that stops. */
  private Set<Integer> boundary(int start, IntFunction<List<Integer>> next) {
    Set<Integer> boundary = new TreeSet<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> pending = new ArrayDeque<>(next.apply(start));
    for (Integer node; (node = pending.poll()) != null; ) {
      Op op = graph.op(node);
      if (op.isClocked()
          || op == Op.MEMORY
          || op == Op.INSTANCE
          || op.kind() == Op.Kind.PORT
          || isBoxClock(node)) {
        boundary.add(node);
      } else if (seen.add(node)) {
        pending.addAll(next.apply(node));
      }
    }
    return boundary;
  }

  private boolean isBoxClock(int node) {
    return graph.op(node) == Op.INSTANCE_OUTPUT
        && graph
            .detail(graph.operand(node, 0), External.class)
            .outputs()
            .get(graph.parameter(node))
            .isClock();
  }

  /** Those of state, of a memory's writes or of a black box's inputs. */
  private Set<Integer> clocksOf(int node) {
    Set<Integer> clocks = new TreeSet<>();
    if (graph.op(node).isClocked()) {
      clocks.add(graph.operand(node, Op.CLOCK));
    } else if (graph.op(node) == Op.MEMORY) {
      for (int port : readers.get(node)) {
        if (graph.op(port) == Op.WRITE) {
          clocks.add(graph.operand(port, Op.CLOCK));
        }
      }
    } else if (graph.detail(node) instanceof External box) {
      List<Port> inputs = box.inputs();
      for (int i = 0; i < inputs.size(); i++) {
        if (inputs.get(i).isClock()) {
          clocks.add(graph.operand(node, i));
        }
      }
    }
    return clocks;
  }
}
