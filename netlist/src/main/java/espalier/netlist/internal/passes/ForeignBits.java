package espalier.netlist.internal.passes;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Which bits of each node of a flat graph depend, within a cycle, on some sources. */
final class ForeignBits {
  private final Graph graph;

  /** Null where no bit does. */
  private final @Nullable BV[] masks;

  private final Map<Integer, BV> fullMasks = new HashMap<>();

  /** No path goes on through a node that is a barrier. */
  ForeignBits(Graph graph, IntPredicate isSource, IntPredicate isBarrier) {
    this.graph = graph;
    this.masks = new BV[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      if (isSource.test(node)) {
        masks[node] = full(node);
      } else if (!graph.op(node).breaksOrder()
          && reachedOperand(node) != Graph.NONE
          && !isBarrier.test(node)) {
        BV mask = spread(node);
        masks[node] = mask.isZero() ? null : mask;
      }
    }
  }

  boolean reach(int node) {
    return masks[node] != null;
  }

  /** The first operand that the sources reach, or NONE. */
  int reachedOperand(int node) {
    for (int i = 0; i < graph.operandCount(node); i++) {
      if (reach(graph.operand(node, i))) {
        return graph.operand(node, i);
      }
    }
    return Graph.NONE;
  }

  private BV spread(int node) {
    Op op = graph.op(node);
    int[] operands = graph.operands(node);
    BV[] inputs = new BV[operands.length];
    Arrays.setAll(inputs, i -> maskOf(operands[i]));
    BV second = operands.length > 1 ? graph.constant(operands[1]) : null;
    return switch (op.kind()) {
      case WIRE -> inputs[0];
      case CONCAT, SLICE, EXTEND ->
          Semantics.evaluate(op, graph.width(node), graph.parameter(node), inputs);
      case SHIFT ->
          second == null
              ? full(node)
              : Semantics.evaluate(op, graph.width(node), 0, inputs[0], second);
      case LOGIC ->
          op == Op.NOT
              ? inputs[0]
              : inputs[0].or(inputs[1]).and(passing(op, operands[0])).and(passing(op, operands[1]));
      case MUX -> {
        BV mask = reach(operands[0]) ? full(node) : inputs[1];
        for (int value = op == Op.MUX ? 2 : Op.FIRST_LABEL + 1; value < inputs.length; value += 2) {
          mask = mask.or(inputs[value]);
        }
        yield mask;
      }
      default -> full(node);
    };
  }

  /** The bits in which this operand of a gate lets the other one through. */
  private BV passing(Op gate, int operand) {
    BV constant = graph.constant(operand);
    return constant == null || gate == Op.XOR
        ? full(operand)
        : gate == Op.AND ? constant : constant.complement();
  }

  private BV maskOf(int node) {
    BV mask = masks[node];
    return mask == null ? BV.zero(graph.width(node)) : mask;
  }

  private BV full(int node) {
    return fullMasks.computeIfAbsent(graph.width(node), BV::maxUnsigned);
  }
}
