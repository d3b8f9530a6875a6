package espalier.report.internal;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.timing.CostModel;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A running sum of the hardware in some nodes. */
public final class Size {
  private final Map<String, Long> operators = new TreeMap<>();
  private long gates;
  private long registerBits;
  private long memoryBits;

  /** Adds a node; what is inside an instance is left out. */
  public void add(Graph graph, int node) {
    Op op = graph.op(node);
    if (Operators.isOperator(op)) {
      operators.merge(Operators.word(op), 1L, Long::sum);
      gates += CostModel.gates(graph, node);
    }
    if (op == Op.REGISTER || op == Op.SYNC_READ) {
      registerBits += graph.width(node);
    } else if (op == Op.MEMORY) {
      memoryBits += (long) graph.width(node) * graph.detail(node, Detail.Memory.class).depth();
    }
  }

  void add(Size other) {
    other.operators.forEach((word, count) -> operators.merge(word, count, Long::sum));
    gates += other.gates;
    registerBits += other.registerBits;
    memoryBits += other.memoryBits;
  }

  /** The count of each operator, in alphabetical order. */
  public Map<String, Long> operators() {
    return Collections.unmodifiableMap(operators);
  }

  public long operatorCount() {
    long sum = 0;
    for (long count : operators.values()) {
      sum += count;
    }
    return sum;
  }

  public long gates() {
    return gates;
  }

  public long registerBits() {
    return registerBits;
  }

  public long memoryBits() {
    return memoryBits;
  }
}
