package espalier.netlist.internal.passes;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Site;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Sorts nodes so that each follows its operands, and finds combinational loops. Nodes keep the
 * order in which they were made wherever they can, so that the HDL reads like the design.
 */
final class Ordering {
  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  private final Graph graph;
  private final boolean throughInstances;
  private final byte[] state;
  private final IntList path = new IntList();
  private final IntList nextOperand = new IntList();
  private final int[] order;
  private int placed;

  private Ordering(Graph graph, boolean throughInstances) {
    this.graph = graph;
    this.throughInstances = throughInstances;
    this.state = new byte[graph.size()];
    this.order = new int[graph.size()];
  }

  /** All nodes in order, or an error that lists the lines of a loop. */
  static int[] of(Graph graph) {
    Ordering ordering = new Ordering(graph, false);
    int looping = ordering.sort();
    if (looping != Graph.NONE) {
      throw ordering.loopError(looping);
    }
    return ordering.order;
  }

  /** Whether there would be a loop if each output of a module depended on all of its inputs. */
  static boolean mayLoopThroughInstances(Graph graph) {
    return new Ordering(graph, true).sort() != Graph.NONE;
  }

  /** Gives a node on a loop, leaving the loop at the end of the path, or else NONE. */
  private int sort() {
    for (int root = 0; root < graph.size(); root++) {
      if (state[root] != DONE) {
        enter(root);
      }
      while (!path.isEmpty()) {
        int node = path.last();
        int position = nextOperand.last();
        if (position == graph.operandCount(node) || !followsOperands(node)) {
          state[node] = DONE;
          order[placed++] = path.removeLast();
          nextOperand.removeLast();
          continue;
        }
        nextOperand.set(path.size() - 1, position + 1);
        int operand = graph.operand(node, position);
        if (state[operand] == OPEN) {
          return operand;
        }
        if (state[operand] != DONE) {
          enter(operand);
        }
      }
    }
    return Graph.NONE;
  }

  private void enter(int node) {
    state[node] = OPEN;
    path.add(node);
    nextOperand.add(0);
  }

  private boolean followsOperands(int node) {
    return !graph.op(node).breaksOrder()
        || (throughInstances && graph.detail(node) instanceof Netlist);
  }

  private EspalierException loopError(int start) {
    Map<Site, String> lines = new LinkedHashMap<>();
    note(lines, start);
    for (int i = path.size() - 1; path.get(i) != start; i--) {
      note(lines, path.get(i));
    }
    StringBuilder message =
        new StringBuilder(graph.site(start).toString())
            .append(": a signal depends on itself with no register between;")
            .append(" put a register on the loop, which runs through");
    lines.forEach((site, name) -> message.append("\n  ").append(site).append(name));
    return new EspalierException(message.toString());
  }

  private void note(Map<Site, String> lines, int node) {
    if (lines.getOrDefault(graph.site(node), "").isEmpty()) {
      lines.put(graph.site(node), Passes.nameInBrackets(graph, node));
    }
  }
}
