package espalier.netlist.internal.passes;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What plainly follows from one-bit conditions that are built with "and". A no means "not known".
 */
public final class Conjunctions {
  private static final int MAX_STEPS = 256;

  private Conjunctions() {}

  public static boolean implies(Graph graph, int premise, int conclusion) {
    return literals(graph, premise).containsAll(literals(graph, conclusion));
  }

  public static boolean areExclusive(Graph graph, int first, int second) {
    Set<Integer> others = literals(graph, second);
    for (int literal : literals(graph, first)) {
      for (int other : others) {
        if (literal == ~other
            || (literal >= 0 && other >= 0 && wantDifferentValues(graph, literal, other))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean wantDifferentValues(Graph graph, int a, int b) {
    if (graph.op(a) != Op.EQ || graph.op(b) != Op.EQ) {
      return false;
    }
    BV first = graph.constant(graph.operand(a, 1));
    BV second = graph.constant(graph.operand(b, 1));
    return first != null
        && second != null
        && !first.equals(second)
        && source(graph, graph.operand(a, 0)) == source(graph, graph.operand(b, 0));
  }

  /** The nodes that must be set, and the complements of those that must be clear. */
  private static Set<Integer> literals(Graph graph, int condition) {
    Set<Integer> literals = new LinkedHashSet<>();
    IntList pending = new IntList();
    pending.add(condition);
    for (int step = 0; !pending.isEmpty(); step++) {
      int literal = pending.removeLast();
      int inverse = literal < 0 ? -1 : 0;
      int node = source(graph, literal ^ inverse);
      Op op = step < MAX_STEPS ? graph.op(node) : Op.INPUT;
      if (op == Op.NOT) {
        pending.add(graph.operand(node, 0) ^ ~inverse);
      } else if (op == (literal < 0 ? Op.OR : Op.AND)) {
        pending.add(graph.operand(node, 0) ^ inverse);
        pending.add(graph.operand(node, 1) ^ inverse);
      } else {
        literals.add(node ^ inverse);
      }
    }
    return literals;
  }

  /** Looks through wires, which may be undriven or form a loop. */
  private static int source(Graph graph, int node) {
    int source = node;
    for (int step = 0;
        step < MAX_STEPS && graph.op(source) == Op.WIRE && graph.operand(source, 0) != Graph.NONE;
        step++) {
      source = graph.operand(source, 0);
    }
    return source;
  }
}
