package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import java.util.ArrayList;
import java.util.List;

/** Finds the groups of nodes that depend on each other combinationally, by Tarjan's algorithm. */
final class Cycles {
  private static final int CLOSED = Integer.MAX_VALUE;

  private Cycles() {}

  /** The strongly connected components that hold a loop. */
  static List<int[]> of(Graph graph) {
    List<int[]> groups = new ArrayList<>();
    int[] visit = new int[graph.size()];
    int[] earliest = new int[graph.size()];
    int[] nextOperand = new int[graph.size()];
    IntList path = new IntList();
    IntList open = new IntList();
    int visits = 0;
    for (int root = 0; root < graph.size(); root++) {
      if (visit[root] == 0) {
        path.add(root);
      }
      while (!path.isEmpty()) {
        int node = path.last();
        if (visit[node] == 0) {
          visit[node] = ++visits;
          earliest[node] = visits;
          open.add(node);
        }
        if (nextOperand[node] < graph.operandCount(node) && !graph.op(node).breaksOrder()) {
          int operand = graph.operand(node, nextOperand[node]);
          if (visit[operand] == 0) {
            path.add(operand);
          } else {
            earliest[node] = Math.min(earliest[node], earliest[operand]);
            nextOperand[node]++;
          }
          continue;
        }
        path.removeLast();
        if (earliest[node] == visit[node]) {
          IntList group = new IntList();
          while (earliest[node] != CLOSED) {
            earliest[open.last()] = CLOSED;
            group.add(open.removeLast());
          }
          if (group.size() > 1) {
            groups.add(group.toArray());
          }
        }
      }
    }
    return groups;
  }
}
