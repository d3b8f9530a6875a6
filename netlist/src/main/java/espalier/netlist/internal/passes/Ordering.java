package espalier.netlist.internal.passes;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sorts nodes so that each follows its operands, or finds a combinational loop. Nodes keep the
 * order in which they were made wherever they can, so that the HDL reads like the design.
 */
final class Ordering {
  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  private final Graph graph;
  private final @Nullable IntFunction<int @Nullable []> dependencies;
  private final byte[] state;
  private final IntList path = new IntList();
  private final IntList nextOperand = new IntList();
  private final int[] order;
  private final int looping;
  private int placed;

  Ordering(Graph graph) {
    this(graph, null);
  }

  /** Where the function gives any nodes, a node depends on those in place of its operands. */
  Ordering(Graph graph, @Nullable IntFunction<int @Nullable []> dependencies) {
    this.graph = graph;
    this.dependencies = dependencies;
    this.state = new byte[graph.size()];
    this.order = new int[graph.size()];
    this.looping = sort();
  }

  boolean hasLoop() {
    return looping != Graph.NONE;
  }

  /** All nodes, if there is no loop. */
  int[] order() {
    return order;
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
        int operand = dependency(node, position);
        if (operand == Graph.NONE) {
          state[node] = DONE;
          order[placed++] = path.removeLast();
          nextOperand.removeLast();
          continue;
        }
        nextOperand.set(path.size() - 1, position + 1);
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

  private int dependency(int node, int position) {
    int[] given = dependencies == null ? null : dependencies.apply(node);
    if (given != null) {
      return position < given.length ? given[position] : Graph.NONE;
    }
    return position == graph.operandCount(node) || graph.op(node).breaksOrder()
        ? Graph.NONE
        : graph.operand(node, graph.op(node) == Op.CHOICE ? visited(node, position) : position);
  }

  /**
   * An input is placed where it is first met, and users rely on the order of their ports. So a
   * choice is walked as its muxes would be: a chain over an enum's members, or a tree from the last
   * value down.
   */
  private int visited(int choice, int step) {
    int last = graph.operandCount(choice) - 1;
    if (step == Op.SELECTOR) {
      return step;
    }
    if (graph.detail(graph.operand(choice, last - 1)) instanceof Detail.Constant label
        && label.symbol() != null) {
      return step == last ? Op.DEFAULT : step + 1;
    }
    return step == Op.DEFAULT ? step : last + Op.FIRST_LABEL - step;
  }

  private void enter(int node) {
    state[node] = OPEN;
    path.add(node);
    nextOperand.add(0);
  }

  /** Lists the lines of the loop, by the nodes that those on it were made from. */
  EspalierException loopError(IntUnaryOperator origin) {
    Map<Site, String> lines = new LinkedHashMap<>();
    note(lines, origin.applyAsInt(looping));
    for (int i = path.size() - 1; path.get(i) != looping; i--) {
      note(lines, origin.applyAsInt(path.get(i)));
    }
    StringBuilder message =
        new StringBuilder(graph.site(looping).toString())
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
