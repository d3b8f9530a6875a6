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
  private final BV[] values;
  private final long[] validIn;
  private final IntList pending = new IntList();
  private long generation = 1;

  Probe(Graph graph, StateLayout layout) {
    this.graph = graph;
    this.layout = layout;
    this.values = new BV[graph.size()];
    this.validIn = new long[graph.size()];
  }

  void forget() {
    generation++;
  }

  /** The slots of the layout must be up to date. */
  BV value(int root) {
    pending.add(root);
    while (!pending.isEmpty()) {
      int node = pending.last();
      if (validIn[node] == generation) {
        pending.removeLast();
      } else if (layout.hasSlot(node) || !pushMissingOperands(node)) {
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
    if (constant != null || layout.hasSlot(node)) {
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
