package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What lowering knows of the nodes of a graph: their terms, and whether it may rewrite them. */
final class Nodes {
  final Graph graph;

  private final @Nullable Term[] images;
  private final int[] readers;

  Nodes(LoweredModule module) {
    this.graph = module.netlist().graph();
    this.images = module.images;
    this.readers = new int[graph.size()];
    Map<Integer, Integer> lastChoice = new HashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      boolean isChoice = graph.op(node) == Op.CHOICE;
      for (int i = 0; i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        boolean repeats =
            isChoice && i != Op.SELECTOR && Objects.equals(lastChoice.put(operand, node), node);
        readers[operand] += repeats ? 0 : 1;
      }
    }
  }

  /** A choice counts once for a value that several of its labels share. */
  int readers(int node) {
    return readers[node];
  }

  /** Whether the node's one reader may rewrite it without a name or any sharing being lost. */
  boolean isPrivate(int node) {
    return readers[node] == 1 && isAnonymous(node) && term(node).node == node;
  }

  boolean isAnonymous(int node) {
    return graph.labels().strength(node).compareTo(Strength.VARIABLE) < 0
        && graph.labels().attributes(node).isEmpty();
  }

  Term operand(int node, int position) {
    return term(graph.operand(node, position));
  }

  Term term(int node) {
    return Objects.requireNonNull(images[node]);
  }
}
