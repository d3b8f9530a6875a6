package espalier.sim.internal.engine;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What depends on what within a cycle, through logic alone. */
public final class Cones {
  private final Graph graph;
  private @Nullable BitSet followingInputs;

  Cones(Graph graph) {
    this.graph = graph;
  }

  /** Whether the node's value follows from its operands', in the same cycle. */
  public static boolean isLogic(Op op) {
    return op.isPure() || op == Op.BUFFER || op == Op.OUTPUT || op == Op.READ;
  }

  /** Whether an input, or the output of a black box, can change a node without an edge. */
  boolean followsInputs(int node) {
    if (followingInputs == null) {
      followingInputs = new BitSet();
      for (int each = 0; each < graph.size(); each++) {
        Op op = graph.op(each);
        boolean follows = op == Op.INPUT || op == Op.INSTANCE_OUTPUT;
        for (int i = 0; !follows && isLogic(op) && i < graph.operandCount(each); i++) {
          follows = followingInputs.get(graph.operand(each, i));
        }
        if (follows) {
          followingInputs.set(each);
        }
      }
    }
    return followingInputs.get(node);
  }

  /** The roots and all that feeds them, as far as inputs, registers, memories and black boxes. */
  public static BitSet feeding(Graph graph, BitSet roots) {
    BitSet cone = (BitSet) roots.clone();
    for (int node = cone.length() - 1; node >= 0; node = cone.previousSetBit(node - 1)) {
      for (int i = 0; isLogic(graph.op(node)) && i < graph.operandCount(node); i++) {
        cone.set(graph.operand(node, i));
      }
    }
    return cone;
  }
}
