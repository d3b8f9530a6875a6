package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds an asynchronous reset that logic makes from several bits of state. Those change at slightly
 * different times, and the reset sees what lies between.
 */
final class ResetGlitches {
  /** The bits of state, counted up to two, and the inputs that a node follows within a cycle. */
  private record Cone(int stateBits, BitSet inputs) {}

  private record Signal(Netlist module, int node) {}

  /** For each module, the positions of the inputs that reach an asynchronous reset. */
  private final Map<Netlist, BitSet> resetInputs = new HashMap<>();

  private final Map<Signal, Cone> cones = new HashMap<>();
  private final Consumer<Suspicion> warn;

  private ResetGlitches(Consumer<Suspicion> warn) {
    this.warn = warn;
  }

  static void check(Netlist top, Consumer<Suspicion> warn) {
    ResetGlitches glitches = new ResetGlitches(warn);
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        glitches.check(module);
      }
    }
  }

  private void check(Netlist module) {
    Graph graph = module.graph();
    BitSet inputs = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Detail.Register register && register.asynchronousReset()) {
        inputs.or(checkReset(module, graph.operand(node, Op.RESET)));
      } else if (graph.detail(node) instanceof Netlist child) {
        for (int position : resetInputs.getOrDefault(child, new BitSet()).stream().toArray()) {
          inputs.or(checkReset(module, graph.operand(node, position)));
        }
      }
    }
    resetInputs.put(module, inputs);
  }

  private BitSet checkReset(Netlist module, int reset) {
    Cone cone = coneOf(module, reset);
    if (cone.stateBits > 1) {
      warn.accept(
          new Suspicion(
              Suspicion.Kind.RESET_GLITCH,
              module.graph().site(reset),
              "this asynchronous reset is logic over several bits of state, and can glitch as they"
                  + " change; take it straight from one register, or make it synchronous"));
    }
    return cone.inputs;
  }

  // Recurses over the hierarchy, whose depth is limited, and not over nodes.
  private Cone coneOf(Netlist module, int root) {
    Cone known = cones.get(new Signal(module, root));
    if (known != null) {
      return known;
    }
    Graph graph = module.graph();
    BitSet inputs = new BitSet();
    long stateBits = 0;
    Set<Integer> seen = new HashSet<>();
    IntList pending = new IntList();
    pending.add(root);
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      if (!seen.add(node)) {
        continue;
      }
      Op op = graph.op(node);
      if (op.isClocked()
          || op == Op.READ
          || (op == Op.SLICE && graph.op(graph.operand(node, 0)).isClocked())) {
        stateBits += graph.width(node);
      } else if (op == Op.INPUT) {
        inputs.set(module.inputs().indexOf(graph.detail(node, Port.class)));
      } else if (op == Op.INSTANCE_OUTPUT) {
        int instance = graph.operand(node, 0);
        if (graph.detail(instance) instanceof Netlist child) {
          Cone inner =
              coneOf(
                  child,
                  child.portNode(
                      child.ports().indexOf(child.outputs().get(graph.parameter(node)))));
          // Which bits of a wider output are used is not followed, so it counts as one.
          stateBits += graph.width(node) == 1 ? inner.stateBits : Math.min(1, inner.stateBits);
          inner.inputs.stream().forEach(position -> pending.add(graph.operand(instance, position)));
        }
      } else {
        for (int operand : graph.operands(node)) {
          pending.add(operand);
        }
      }
    }
    known = new Cone((int) Math.min(stateBits, 2), inputs);
    cones.put(new Signal(module, root), known);
    return known;
  }
}
