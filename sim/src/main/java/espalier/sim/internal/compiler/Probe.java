package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;

/**
 * Works out, on demand, the inner values that generated code does not keep. So a run pays for a
 * signal only while someone looks at it.
 */
final class Probe {
  private final Graph graph;
  private final StateLayout layout;
  private final IntList pending = new IntList();
  private BV[] values = new BV[0];
  private long[] validIn = new long[0];
  private long generation;

  Probe(Graph graph, StateLayout layout) {
    this.graph = graph;
    this.layout = layout;
  }

  /** What was worked out for the same version of the state is used again. */
  BV value(int root, long version) {
    if (values.length == 0) {
      values = new BV[graph.size()];
      validIn = new long[graph.size()];
    }
    generation = version + 1;
    pending.add(root);
    while (!pending.isEmpty()) {
      int node = pending.last();
      if (validIn[node] == generation) {
        pending.removeLast();
      } else if (StateLayout.holdsValue(graph.op(node)) || !pushMissingOperands(node)) {
        values[node] = compute(node);
        validIn[node] = generation;
      }
    }
    return values[root];
  }

  private boolean pushMissingOperands(int node) {
    int before = pending.size();
    for (int i = 0; i < graph.operandCount(node); i++) {
      int operand = graph.operand(node, i);
      if (validIn[operand] != generation && graph.op(operand) != Op.MEMORY) {
        pending.add(operand);
      }
    }
    return pending.size() > before;
  }

  private BV compute(int node) {
    Op op = graph.op(node);
    BV constant = graph.constant(node);
    if (constant != null || StateLayout.holdsValue(op)) {
      return constant != null ? constant : layout.get(node);
    }
    BV[] operands = new BV[graph.operandCount(node)];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = values[graph.operand(node, i)];
    }
    if (op == Op.READ) {
      return layout.read(
          graph.operand(node, Op.READ_MEMORY), (int) operands[Op.READ_ADDRESS].longValue());
    }
    return op.isPure()
        ? Semantics.evaluate(op, graph.width(node), graph.parameter(node), operands)
        : operands[0];
  }
}
