package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.BitSet;

/**
 * Tells codes and masks from numbers, which the netlist does not. Signals that pass their values to
 * each other are of one family. A family holds numbers if arithmetic or an order touches it; if
 * not, what it is compared with is a code, and if it is used bit by bit, what it is given is a
 * mask.
 */
final class Radix {
  private final Nodes nodes;
  private final Graph graph;
  private final Terms terms;

  /** A forest, with a tree for each family. Empty until some literal needs it. */
  private int[] parents = {};

  private final BitSet numbers = new BitSet();
  private final BitSet masks = new BitSet();

  Radix(Nodes nodes, Terms terms) {
    this.nodes = nodes;
    this.graph = nodes.graph;
    this.terms = terms;
  }

  private void findFamilies() {
    parents = new int[graph.size()];
    for (int node = 0; node < parents.length; node++) {
      parents[node] = node;
    }
    for (int node = 0; node < parents.length; node++) {
      joinSources(node);
    }
    for (int node = 0; node < parents.length; node++) {
      noteUses(node);
    }
  }

  /** A constant that a signal is compared with. Zero is the same in any radix. */
  Term compared(int signal, int constant) {
    Term term = nodes.term(constant);
    return term.isLiteral() && term.value().isZero() ? term : label(signal, constant);
  }

  Term label(int selector, int label) {
    return spelt(label, selector, false);
  }

  /** One of the values that a mux, a choice or a register takes. */
  Term arm(int user, int value) {
    return spelt(value, user, true);
  }

  Term entry(int lookUp, int value) {
    return spelt(value, lookUp, false);
  }

  private Term spelt(int node, int signal, boolean onlyAsMask) {
    Term term = nodes.term(node);
    if (!term.isLiteral() || term.width == 1) {
      return term;
    }
    if (parents.length == 0) {
      findFamilies();
    }
    int family = family(signal);
    if (numbers.get(family) || (onlyAsMask && !masks.get(family))) {
      return term;
    }
    Term pattern = terms.literal(term.value());
    pattern.pattern = true;
    return pattern;
  }

  private void joinSources(int node) {
    switch (graph.op(node)) {
      case BUFFER, ZEXT, SHL, LSHR -> join(node, 0);
      case REGISTER -> join(node, Op.NEXT);
      case MUX -> {
        join(node, 1);
        join(node, 2);
      }
      case CHOICE -> {
        for (int i = Op.DEFAULT; i < graph.operandCount(node); i += 2) {
          join(node, i);
        }
      }
      default -> {}
    }
  }

  private void noteUses(int node) {
    switch (graph.op(node)) {
      case ADD, SUB, MUL, UQUOT, UREM, SQUOT, SREM, ULT, SLT -> {
        numbers.set(family(node));
        numbers.set(family(graph.operand(node, 0)));
        numbers.set(family(graph.operand(node, 1)));
      }
      case AND, OR, XOR -> {
        masks.set(family(graph.operand(node, 0)));
        masks.set(family(graph.operand(node, 1)));
      }
      case WRITE -> masks.set(family(graph.operand(node, Op.WRITE_MASK)));
      case INPUT, OUTPUT -> {
        Port port = graph.detail(node, Port.class);
        if (port.signed() || port.bound() != 0) {
          numbers.set(family(graph.op(node) == Op.INPUT ? node : graph.operand(node, 0)));
        }
      }
      default -> {}
    }
  }

  /** What several signals share, such as a constant or a bus, may be a number to only one. */
  private void join(int node, int position) {
    int source = graph.operand(node, position);
    if (graph.op(source) != Op.CONSTANT && nodes.readers(source) == 1) {
      parents[family(node)] = family(source);
    }
  }

  private int family(int node) {
    int root = node;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
