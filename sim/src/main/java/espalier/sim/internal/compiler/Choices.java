package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Lowers a choice to a look-up if its values are constants, and else to a tree of selects on the
 * bits of its selector. Choices on one selector get one tree, so that they can share its branches.
 */
final class Choices {
  /** A table may have this many entries for each label, and a few however few the labels are. */
  private static final int ENTRIES_PER_LABEL = 8;

  /** The number of its values must fit a long. */
  private static final int WIDEST_SELECTOR = 62;

  private static final int SMALL_TABLE = 256;
  private static final int MOST_SHARED_LABELS = 64;

  private final Graph graph;
  private final WordBuilder builder;
  private final WordOperators operators;
  private final Labels shared;

  /** The labels of all the choices on each selector. */
  static final class Labels {
    private final Map<Integer, Set<Long>> bySelector = new HashMap<>();

    Labels(Graph graph) {
      for (int node = 0; node < graph.size(); node++) {
        if (graph.op(node) == Op.CHOICE) {
          Set<Long> labels =
              bySelector.computeIfAbsent(
                  graph.operand(node, Op.SELECTOR), unused -> new HashSet<>());
          for (int i = Op.FIRST_LABEL; i < graph.operandCount(node); i += 2) {
            labels.add(label(graph, node, i));
          }
        }
      }
    }
  }

  Choices(Graph graph, Labels shared, WordBuilder builder, WordOperators operators) {
    this.graph = graph;
    this.shared = shared;
    this.builder = builder;
    this.operators = operators;
  }

  /** The operands are those of the node, lowered. */
  Value lower(int node, Value[] operands) {
    Value selector = operands[Op.SELECTOR];
    if (selector.width() > WIDEST_SELECTOR) {
      return chain(operands);
    }
    Map<Long, Value> values = new HashMap<>();
    long last = 0;
    boolean constant = true;
    for (int i = Op.FIRST_LABEL; i < operands.length; i += 2) {
      last = label(graph, node, i);
      values.put(last, operands[i + 1]);
      constant &= isConstant(operands[i + 1]);
    }
    Cases cases = new Cases(selector, values, operands[Op.DEFAULT]);
    boolean complete = values.size() == 1L << selector.width();
    long limit = Math.max(SMALL_TABLE, (long) ENTRIES_PER_LABEL * values.size());
    if (constant
        && (complete || isConstant(cases.otherwise))
        && values.size() > 2
        && last < limit) {
      return cases.lookUp(
          (int) (1L << selector.width() <= limit ? 1L << selector.width() : last + 2));
    }
    Set<Long> labels = shared.bySelector.getOrDefault(graph.operand(node, Op.SELECTOR), Set.of());
    long[] sorted = sorted(labels.size() <= MOST_SHARED_LABELS ? labels : values.keySet());
    return sorted.length == 0 ? cases.otherwise : cases.tree(sorted, 0, sorted.length, 0);
  }

  private Value chain(Value[] operands) {
    Value chosen = operands[Op.DEFAULT];
    for (int i = operands.length - 2; i >= Op.FIRST_LABEL; i -= 2) {
      int matches = builder.isZero(operators.difference(operands[Op.SELECTOR], operands[i]));
      chosen = operators.select(matches, operands[i + 1], chosen);
    }
    return chosen;
  }

  private static long label(Graph graph, int choice, int position) {
    return graph.detail(graph.operand(choice, position), Detail.Constant.class).value().longValue();
  }

  private boolean isConstant(Value value) {
    for (int i = 0; i < value.count(); i++) {
      if (!builder.graph().isConstant(value.raw(i))) {
        return false;
      }
    }
    return true;
  }

  private static long[] sorted(Set<Long> labels) {
    long[] sorted = new long[labels.size()];
    int next = 0;
    for (long label : labels) {
      sorted[next++] = label;
    }
    Arrays.sort(sorted);
    return sorted;
  }

  private final class Cases {
    private final int bits;
    private final int selector;
    private final Map<Long, Value> values;
    private final Value otherwise;

    Cases(Value selector, Map<Long, Value> values, Value otherwise) {
      this.bits = selector.width();
      this.selector = selector.unsigned(builder, 0);
      this.values = values;
      this.otherwise = otherwise;
    }

    /** If the selector can pass the table's end, the last entry is the default. */
    Value lookUp(int entries) {
      int end = builder.constant(entries - 1L);
      int index =
          entries == 1L << bits
              ? selector
              : builder.blend(builder.isLess(selector, end, false), selector, end);
      int[] words = new int[otherwise.count()];
      for (int word = 0; word < words.length; word++) {
        long[] table = new long[entries];
        for (int i = 0; i < entries; i++) {
          Value entry = values.getOrDefault((long) i, otherwise);
          table[i] = builder.graph().immediate(entry.unsigned(builder, word));
        }
        words[word] = builder.lookUp(table, index);
      }
      return new Value(otherwise.width(), words);
    }

    /** Splits at the highest bit in which the labels differ. It recurses once for each bit. */
    Value tree(long[] labels, int from, int to, int bitsTested) {
      if (to - from == 1) {
        Value value = values.getOrDefault(labels[from], otherwise);
        int matches = builder.isZero(builder.xor(selector, builder.constant(labels[from])));
        return bitsTested == bits ? value : operators.select(matches, value, otherwise);
      }
      int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(labels[from] ^ labels[to - 1]);
      int split = from;
      while ((labels[split] >>> bit & 1) == 0) {
        split++;
      }
      return operators.select(
          builder.signExtend(builder.shiftRight(selector, bit), 1),
          tree(labels, split, to, bitsTested + 1),
          tree(labels, from, split, bitsTested + 1));
    }
  }
}
