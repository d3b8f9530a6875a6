package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Port;
import java.util.BitSet;

/**
 * Finds what a pad reaches with no operator between. Simulators can pass a weak pull on along such
 * a way, and a pad at its end would then be driven weakly; a plain assignment stops that.
 */
final class WeakPaths {
  private final LoweredModule module;
  private final Nodes nodes;
  private final Graph graph;
  private final BitSet reached = new BitSet();

  /** Nodes are looked at only when asked for, since few modules drive a pad. */
  private int next;

  WeakPaths(LoweredModule module, Nodes nodes) {
    this.module = module;
    this.nodes = nodes;
    this.graph = nodes.graph;
  }

  boolean reach(int node) {
    for (; next <= node; next++) {
      reached.set(next, isReached(next));
    }
    return reached.get(node);
  }

  private boolean isReached(int node) {
    return switch (graph.op(node)) {
      case INPUT -> module.isPad(nodes.term(node));
      case INSTANCE_OUTPUT -> hasInout(graph.operand(node, 0));
      case MUX, CHOICE -> anyOperandIsReached(node, 1);
      case SLICE, CONCAT, ZEXT, SEXT, BUFFER -> anyOperandIsReached(node, 0);
      default -> false;
    };
  }

  private boolean hasInout(int instance) {
    return graph.detail(instance, Definition.class).ports().stream()
        .anyMatch(port -> port.direction() == Port.Direction.INOUT);
  }

  private boolean anyOperandIsReached(int node, int first) {
    for (int i = first; i < graph.operandCount(node); i++) {
      if (reached.get(graph.operand(node, i))) {
        return true;
      }
    }
    return false;
  }
}
