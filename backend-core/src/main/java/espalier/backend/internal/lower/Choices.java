package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lowers a choice among many values. Several among the same constants share a table. */
final class Choices {
  /** A label of VHDL-93 is one string of bits, which must fit a line. */
  static final int WIDEST_SELECTOR = 64;

  private final LoweredModule module;
  private final Nodes nodes;
  private final Graph graph;
  private final Terms terms;
  private final Radix radix;

  /** The number of choices that have each table, by the nodes of its default, labels and values. */
  private final Map<List<Integer>, Integer> lookUps = new HashMap<>();

  private final Map<List<Integer>, Term> tables = new HashMap<>();

  Choices(LoweredModule module, Nodes nodes, Terms terms, Radix radix) {
    this.module = module;
    this.nodes = nodes;
    this.graph = nodes.graph;
    this.terms = terms;
    this.radix = radix;
    for (int node = 0; node < graph.size(); node++) {
      List<Integer> contents = graph.op(node) == Op.CHOICE ? constants(node) : List.of();
      if (!contents.isEmpty()) {
        lookUps.put(contents, lookUps.getOrDefault(contents, 0) + 1);
      }
    }
  }

  /** The operands after the selector, if they are all constant; or else none. */
  private List<Integer> constants(int node) {
    List<Integer> contents = new ArrayList<>();
    for (int i = Op.DEFAULT; i < graph.operandCount(node); i++) {
      if (graph.op(graph.operand(node, i)) != Op.CONSTANT) {
        return List.of();
      }
      contents.add(graph.operand(node, i));
    }
    return contents;
  }

  Term lower(int node) {
    boolean varies = false;
    for (int i = Op.FIRST_LABEL + 1; i < graph.operandCount(node); i += 2) {
      varies |= graph.operand(node, i) != graph.operand(node, Op.DEFAULT);
    }
    Term selector = nodes.operand(node, Op.SELECTOR);
    List<Integer> contents = constants(node);
    // A function is no always block, and so is safe on a loop.
    boolean isFunction =
        !contents.isEmpty() && (lookUps.getOrDefault(contents, 0) > 1 || module.isOnALoop());
    if (!varies || selector.width > WIDEST_SELECTOR || (!isFunction && module.isOnALoop())) {
      return muxes(node);
    } else if (!isFunction) {
      return add(
          Form.CHOICE,
          contents.isEmpty() ? grouped(node) : entries(node),
          selector(graph.operand(node, Op.SELECTOR)));
    }
    Term table = tables.get(contents);
    if (table == null) {
      table = add(Form.TABLE, entries(node));
      tables.put(contents, table);
    }
    return terms.add(Form.LOOKUP, table.width, table, terms.signal(selector));
  }

  /** Whether the node may be printed as a case statement in a clocked block. */
  boolean suitsAStatement(int node) {
    return nodes.term(node).form != Form.LOOKUP
        && nodes.operand(node, Op.SELECTOR).width <= WIDEST_SELECTOR;
  }

  /** VHDL-93 selects only by a signal. */
  Term selector(int node) {
    return terms.level(nodes.term(node), module);
  }

  /** Labels that count up from zero are positions, and others may be codes. */
  Term label(int selector, int label, boolean counted) {
    return counted ? nodes.term(label) : radix.label(selector, label);
  }

  private Term label(int node, int position) {
    int last = graph.operandCount(node) - 2;
    boolean counted = nodes.operand(node, last).value().longValue() == last / 2 - 1;
    return label(graph.operand(node, Op.SELECTOR), graph.operand(node, position), counted);
  }

  private Choice grouped(int node) {
    Map<Integer, Choice.Arm> arms = new LinkedHashMap<>();
    for (int i = Op.FIRST_LABEL; i < graph.operandCount(node); i += 2) {
      int value = graph.operand(node, i + 1);
      if (value != graph.operand(node, Op.DEFAULT)) {
        if (!arms.containsKey(value)) {
          arms.put(value, new Choice.Arm(new ArrayList<>(1), radix.arm(node, value)));
        }
        arms.get(value).labels().add(label(node, i));
      }
    }
    return new Choice(List.copyOf(arms.values()), radix.arm(node, graph.operand(node, Op.DEFAULT)));
  }

  /** One line for each label, as a reader would look it up. */
  private Choice entries(int node) {
    List<Choice.Arm> arms = new ArrayList<>();
    int selector = graph.operand(node, Op.SELECTOR);
    for (int i = Op.FIRST_LABEL; i < graph.operandCount(node); i += 2) {
      Term label = radix.label(selector, graph.operand(node, i));
      arms.add(new Choice.Arm(List.of(label), radix.entry(node, graph.operand(node, i + 1))));
    }
    return new Choice(arms, radix.entry(node, graph.operand(node, Op.DEFAULT)));
  }

  private Term add(Form form, Choice choice, Term... first) {
    List<Term> operands = new ArrayList<>(List.of(first));
    operands.add(choice.otherwise());
    for (Choice.Arm arm : choice.arms()) {
      operands.addAll(arm.labels());
      operands.add(arm.value());
    }
    Term term = terms.add(form, choice.otherwise().width, operands.toArray(new Term[0]));
    module.choices.put(term, choice);
    return term;
  }

  private Term muxes(int node) {
    Term selector = terms.signal(nodes.operand(node, Op.SELECTOR));
    Term rest = nodes.operand(node, Op.DEFAULT);
    for (int i = graph.operandCount(node) - 2; i >= Op.FIRST_LABEL; i -= 2) {
      Term test = terms.apply(Form.EQ, false, 1, selector, label(node, i));
      rest = terms.mux(test, nodes.operand(node, i + 1), rest);
    }
    return rest;
  }
}
