package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which outputs of each module follow which of its inputs within a cycle. That rules out most loops
 * through instances at the cost of one copy of each module, where flattening would cost them all.
 */
public final class PortPaths {
  PortPaths() {}

  /** Past this many inputs the sets would outgrow the module, and it is left to flattening. */
  private static final int MAX_INPUTS = 4096;

  private final Map<Netlist, List<BitSet>> inputsOfOutputs = new HashMap<>();
  private boolean undecided;

  /** False only if no word depends on itself through the ports of instances or through an inout. */
  static boolean mayLoop(Netlist top) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module && drivesPadFromPort(module.graph())) {
        return true;
      }
    }
    return !onLoops(top).isEmpty();
  }

  /** The modules in which a word may depend on itself through ports, and all that is below them. */
  public static Set<Definition> onLoops(Netlist top) {
    PortPaths paths = new PortPaths();
    Set<Definition> found = new HashSet<>();
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module && paths.feedsBack(module.graph())) {
        found.addAll(module.definitions());
      }
    }
    return found;
  }

  private boolean feedsBack(Graph graph) {
    return Passes.contains(graph, Op.INSTANCE)
        && new Ordering(graph, throughAllPorts(graph)).hasLoop()
        && (new Ordering(graph, throughInstances(graph)::get).hasLoop() || undecided);
  }

  private static IntFunction<int @Nullable []> throughAllPorts(Graph graph) {
    Map<Integer, int[]> inputs = new HashMap<>();
    return node ->
        graph.detail(node) instanceof Netlist
            ? inputs.computeIfAbsent(node, graph::operands)
            : null;
  }

  private static boolean drivesPadFromPort(Graph graph) {
    if (!Passes.contains(graph, Op.TRISTATE)) {
      return false;
    }
    BitSet fromPort = new BitSet(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      Op op = graph.op(node);
      boolean reached = op == Op.INPUT || op == Op.INSTANCE_OUTPUT;
      for (int i = op == Op.TRISTATE ? Op.PAD_ENABLE : 0;
          !op.breaksOrder() && i < graph.operandCount(node);
          i++) {
        reached |= fromPort.get(graph.operand(node, i));
      }
      if (reached && op == Op.TRISTATE) {
        return true;
      }
      fromPort.set(node, reached);
    }
    return false;
  }

  /** For each output of an instance, the nodes on the inputs that it follows. */
  private Map<Integer, int[]> throughInstances(Graph graph) {
    Map<Integer, int[]> followed = new HashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      int instance = graph.op(node) == Op.INSTANCE_OUTPUT ? graph.operand(node, 0) : node;
      if (instance != node && graph.detail(instance) instanceof Netlist module) {
        BitSet inputs = inputsOfOutputs(module).get(graph.parameter(node));
        followed.put(
            node, inputs.stream().map(position -> graph.operand(instance, position)).toArray());
      }
    }
    return followed;
  }

  /** The positions of the inputs that an output may follow. */
  BitSet inputsFollowed(Netlist module, int output) {
    BitSet inputs = inputsOfOutputs(module).get(output);
    if (undecided) {
      inputs = new BitSet();
      inputs.set(0, module.inputs().size());
    }
    return inputs;
  }

  // Recurses over the hierarchy, whose depth is limited, and not over nodes.
  private List<BitSet> inputsOfOutputs(Netlist module) {
    List<BitSet> known = inputsOfOutputs.get(module);
    if (known != null) {
      return known;
    }
    Graph graph = module.graph();
    Map<Integer, int[]> followed = throughInstances(graph);
    Ordering ordering = new Ordering(graph, followed::get);
    undecided |= ordering.hasLoop() || module.inputs().size() > MAX_INPUTS;
    BitSet[] sets = new BitSet[graph.size()];
    Arrays.fill(sets, new BitSet());
    for (int i = 0, input = 0; !undecided && i < module.ports().size(); i++) {
      if (module.ports().get(i).direction() != Port.Direction.OUT) {
        sets[module.portNode(i)] = new BitSet();
        sets[module.portNode(i)].set(input++);
      }
    }
    for (int node : undecided ? new int[0] : ordering.order()) {
      if (!graph.op(node).breaksOrder()) {
        for (int operand : followed.getOrDefault(node, graph.operands(node))) {
          sets[node] = union(sets[node], sets[operand]);
        }
      }
    }
    known = new ArrayList<>();
    for (int i = 0; i < module.ports().size(); i++) {
      if (module.ports().get(i).direction() != Port.Direction.IN) {
        known.add(sets[module.portNode(i)]);
      }
    }
    inputsOfOutputs.put(module, known);
    return known;
  }

  /** Shares a set wherever it can, since most nodes add nothing to one. */
  private static BitSet union(BitSet a, BitSet b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() ? b : a;
    }
    BitSet both = (BitSet) a.clone();
    both.or(b);
    return both.equals(a) ? a : both.equals(b) ? b : both;
  }
}
