package espalier.backend.internal.lower;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;
import java.util.HashMap;
import java.util.Map;

/**
 * What the wires of a deep module hold at power-up while its inputs are zero. Wires that start at
 * zero instead all change in every delta cycle until the last has settled, which takes time
 * quadratic in the depth. A wrong value here costs only time.
 */
public final class SettledValues {
  /** Operators on a path, up to which settling is quick and zeros read better. */
  private static final int SHALLOW = 500;

  private SettledValues() {}

  /** Empty for a shallow module. Single bits are left out, as one may be a clock or a reset. */
  public static Map<Term, BV> of(LoweredModule module) {
    Graph graph = module.netlist().graph();
    if (LogicDepth.of(graph) <= SHALLOW) {
      return Map.of();
    }
    Map<Term, BV> settled = new HashMap<>();
    BV[] values = new BV[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      values[node] = evaluate(graph, node, values);
      Term term = module.images[node];
      if (term != null && term.named && term.width > 1 && isLogic(graph.op(node))) {
        settled.put(term, values[node]);
      }
    }
    return settled;
  }

  private static boolean isLogic(Op op) {
    return op.isPure() || op == Op.BUFFER;
  }

  private static BV evaluate(Graph graph, int node, BV[] values) {
    Op op = graph.op(node);
    if (op == Op.CONSTANT) {
      return graph.detail(node, Detail.Constant.class).value();
    } else if (op == Op.REGISTER) {
      return graph.powerUp(node);
    } else if (!isLogic(op)) {
      return BV.zero(graph.width(node));
    }
    BV[] operands = new BV[graph.operandCount(node)];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = values[graph.operand(node, i)];
    }
    return op == Op.BUFFER
        ? operands[0]
        : Semantics.evaluate(op, graph.width(node), graph.parameter(node), operands);
  }
}
