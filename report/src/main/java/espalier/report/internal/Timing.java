package espalier.report.internal;

import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.timing.CostModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When each signal of a module and of everything inside it settles, counted in gates. Paths start
 * and end at ports, clocked nodes and black boxes.
 */
public final class Timing {
  /** A node in one instance of its module. */
  public record Hop(Flat.Scope scope, int node) {
    public Graph graph() {
      return scope.module().graph();
    }

    public Op op() {
      return graph().op(node);
    }
  }

  private static final int STARTS_PATH = -1;

  private final Flat flat;
  private final long[] arrivals;
  private @Nullable Hop end;
  private int endOperand;
  private long depth;

  Timing(Netlist module, Function<Netlist, BitSet> hardware) {
    flat = Flat.of(module, false);
    Graph whole = flat.graph();
    // Delays come from each module's own graph, so that a node costs the same in every instance.
    int[] delays = new int[whole.size()];
    Arrays.fill(delays, STARTS_PATH);
    for (Flat.Scope scope : flat.scopes()) {
      Graph graph = scope.module().graph();
      for (int node = 0; node < graph.size(); node++) {
        if (isCombinational(graph.op(node))) {
          delays[scope.flatNode(node)] = CostModel.delay(graph, node);
        }
      }
    }
    arrivals = new long[whole.size()];
    for (int node = 0; node < whole.size(); node++) {
      if (delays[node] != STARTS_PATH) {
        arrivals[node] = latestOperand(whole, node, arrivals) + delays[node];
      }
    }
    for (Flat.Scope scope : flat.scopes()) {
      findEnd(scope, hardware.apply(scope.module()));
    }
  }

  /** The depth of a module alone, where paths also start and end at its instances. */
  static long ownDepth(Graph graph, BitSet hardware) {
    long[] arrivals = new long[graph.size()];
    long depth = 0;
    for (int node = hardware.nextSetBit(0); node >= 0; node = hardware.nextSetBit(node + 1)) {
      if (isCombinational(graph.op(node))) {
        arrivals[node] = latestOperand(graph, node, arrivals) + CostModel.delay(graph, node);
        depth = Math.max(depth, arrivals[node]);
      }
    }
    return depth;
  }

  private static boolean isCombinational(Op op) {
    return op.isPure() || op == Op.READ || op == Op.BUFFER;
  }

  private static long latestOperand(Graph graph, int node, long[] arrivals) {
    long latest = 0;
    for (int i = 0; i < graph.operandCount(node); i++) {
      latest = Math.max(latest, arrivals[graph.operand(node, i)]);
    }
    return latest;
  }

  private void findEnd(Flat.Scope scope, BitSet hardware) {
    Graph graph = scope.module().graph();
    for (int node = hardware.nextSetBit(0); node >= 0; node = hardware.nextSetBit(node + 1)) {
      Op op = graph.op(node);
      boolean ends =
          op.isClocked()
              || op == Op.TRISTATE
              || graph.detail(node) instanceof External
              || (op == Op.OUTPUT && scope.parent() == null);
      int operand = ends ? criticalOperand(scope, node) : Graph.NONE;
      if (operand != Graph.NONE && (end == null || arrival(scope, operand) > depth)) {
        end = new Hop(scope, node);
        endOperand = operand;
        depth = arrival(scope, operand);
      }
    }
  }

  /** The operand that settles last, or NONE if all are constant. */
  private int criticalOperand(Flat.Scope scope, int node) {
    Graph graph = scope.module().graph();
    Op op = graph.op(node);
    int latest = Graph.NONE;
    // The first operand of these is a clock or a pad, and no data.
    int first = op.isClocked() || op == Op.TRISTATE ? 1 : 0;
    for (int i = first; i < graph.operandCount(node); i++) {
      int operand = graph.operand(node, i);
      boolean fixed = graph.op(operand) == Op.CONSTANT || graph.op(operand) == Op.MEMORY;
      if (!fixed && (latest == Graph.NONE || arrival(scope, operand) > arrival(scope, latest))) {
        latest = operand;
      }
    }
    return latest;
  }

  private long arrival(Flat.Scope scope, int node) {
    return arrivals[scope.flatNode(node)];
  }

  long depth() {
    return depth;
  }

  /** Every node on the longest path, from its start, with the ports and instances it crosses. */
  List<Hop> trail() {
    List<Hop> trail = new ArrayList<>();
    if (end == null) {
      return trail;
    }
    Map<Hop, Flat.Scope> inside = new HashMap<>();
    for (Flat.Scope scope : flat.scopes()) {
      Flat.Scope parent = scope.parent();
      if (parent != null) {
        inside.put(new Hop(parent, scope.instance()), scope);
      }
    }
    Map<Netlist, PortNodes> ports = new HashMap<>();
    trail.add(end);
    Flat.Scope scope = end.scope();
    int node = endOperand;
    while (node != Graph.NONE) {
      trail.add(new Hop(scope, node));
      Graph graph = scope.module().graph();
      Op op = graph.op(node);
      Flat.Scope parent = scope.parent();
      Flat.Scope child =
          op == Op.INSTANCE_OUTPUT ? inside.get(new Hop(scope, graph.operand(node, 0))) : null;
      if (child != null) {
        node =
            ports
                .computeIfAbsent(child.module(), PortNodes::new)
                .outputs
                .get(graph.parameter(node));
        scope = child;
      } else if (op == Op.INPUT && parent != null) {
        int position = ports.computeIfAbsent(scope.module(), PortNodes::new).positionOfInput(node);
        trail.add(new Hop(parent, scope.instance()));
        node = parent.module().graph().operand(scope.instance(), position);
        scope = parent;
      } else {
        node = isCombinational(op) || op == Op.OUTPUT ? criticalOperand(scope, node) : Graph.NONE;
      }
    }
    Collections.reverse(trail);
    return trail;
  }

  /** Joins the positions that an instance uses to the port nodes inside its module. */
  private static final class PortNodes {
    private final IntList outputs = new IntList();
    private final Map<Integer, Integer> inputPositions = new HashMap<>();

    PortNodes(Netlist module) {
      for (int i = 0; i < module.ports().size(); i++) {
        Port.Direction direction = module.ports().get(i).direction();
        if (direction != Port.Direction.IN) {
          outputs.add(module.portNode(i));
        }
        if (direction != Port.Direction.OUT) {
          inputPositions.put(module.portNode(i), inputPositions.size());
        }
      }
    }

    int positionOfInput(int node) {
      return Objects.requireNonNull(inputPositions.get(node));
    }
  }
}
