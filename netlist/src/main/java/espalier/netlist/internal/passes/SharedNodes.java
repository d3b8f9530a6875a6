package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the node that already computes a term: an open-addressed hash set of node ids. */
final class SharedNodes {
  private final Graph graph;

  /** A hash in the high half and one more than the node in the low half; zero is a free slot. */
  private long[] slots = new long[64];

  private int count;

  SharedNodes(Graph graph) {
    this.graph = graph;
  }

  /** The existing node for this term, or else a new one. */
  int intern(Op op, int width, int parameter, @Nullable Detail detail, Site site, int[] operands) {
    int hash = hash(op, width, parameter, detail, operands);
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int node = (int) slots[slot] - 1;
      if ((int) (slots[slot] >>> 32) == hash
          && graph.op(node) == op
          && graph.width(node) == width
          && graph.parameter(node) == parameter
          && sameOperands(node, operands)
          && Objects.equals(graph.detail(node), detail)) {
        return node;
      }
    }
    int node = graph.append(op, width, parameter, detail, site, operands);
    slots[slot] = ((long) hash << 32) | (node + 1L);
    if (++count > slots.length / 4 * 3) {
      grow();
    }
    return node;
  }

  private boolean sameOperands(int node, int[] operands) {
    if (graph.operandCount(node) != operands.length) {
      return false;
    }
    if (graph.op(node).isCommutative()
        && graph.operand(node, 0) == operands[1]
        && graph.operand(node, 1) == operands[0]) {
      return true;
    }
    for (int i = 0; i < operands.length; i++) {
      if (graph.operand(node, i) != operands[i]) {
        return false;
      }
    }
    return true;
  }

  private static int hash(Op op, int width, int parameter, @Nullable Detail detail, int[] inputs) {
    long hash = mix(mix(op.ordinal(), width), parameter);
    if (detail instanceof Detail.Constant constant) {
      hash = mix(hash, constant.value().hashCode());
    } else if (op.isCommutative()) {
      hash = mix(mix(hash, Math.min(inputs[0], inputs[1])), Math.max(inputs[0], inputs[1]));
    } else {
      for (int operand : inputs) {
        hash = mix(hash, operand);
      }
    }
    return (int) (hash >>> 32);
  }

  private static long mix(long hash, int value) {
    return (Long.rotateLeft(hash, 23) + value + 1) * 0x9E3779B97F4A7C15L;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[old.length * 2];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }
}
