package espalier.backend.internal.lower;

import espalier.backend.internal.lower.Decision.Fork;
import espalier.backend.internal.lower.Decision.Leaf;
import espalier.backend.internal.lower.Decision.Switch;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns the decisions of several registers into statements, in which each test and each selector
 * stands once for all the registers that it governs. Recursion is as deep as the decisions.
 */
final class Merger {
  /** Sharing a case statement may repeat updates, up to this many and as many as there were. */
  private static final int FREE_REPEATS = 16;

  /** What all registers do at one label. */
  private record Label(int node, List<Decision> decisions) {}

  private final Nodes nodes;
  private final Graph graph;
  private final Terms terms;
  private final Choices choices;
  private final List<Use> uses;

  Merger(Nodes nodes, Terms terms, Choices choices, List<Use> uses) {
    this.nodes = nodes;
    this.graph = nodes.graph;
    this.terms = terms;
    this.choices = choices;
    this.uses = uses;
  }

  /** The decisions are for different targets, so their order is free. */
  List<Statement> merge(List<Decision> decisions) {
    Set<Integer> selectors = new HashSet<>();
    for (Decision decision : decisions) {
      if (decision instanceof Switch cases) {
        selectors.add(cases.selector);
      }
    }
    List<Statement> statements = new ArrayList<>();
    // By the node of the test, or by the complement of the selector's.
    Map<Integer, List<Decision>> groups = new LinkedHashMap<>();
    for (Decision given : decisions) {
      Decision decision = given instanceof Fork fork ? normal(fork, selectors) : given;
      if (decision instanceof Leaf leaf) {
        uses.add(new Use(leaf.update.value(), Place.CLOCKED, leaf.register, "next"));
        statements.add(leaf.update);
      } else {
        int key = decision instanceof Fork fork ? fork.test : ~((Switch) decision).selector;
        groups.computeIfAbsent(key, first -> new ArrayList<>(1)).add(decision);
      }
    }
    for (Map.Entry<Integer, List<Decision>> group : groups.entrySet()) {
      if (group.getKey() >= 0) {
        addIf(group.getKey(), group.getValue(), statements);
      } else {
        addCases(~group.getKey(), group.getValue(), statements);
      }
    }
    return statements;
  }

  /** Takes a negation off the test, and makes a test of one of these selectors into a case. */
  private Decision normal(Fork given, Set<Integer> selectors) {
    Fork fork =
        graph.op(given.test) == Op.NOT && nodes.isAnonymous(given.test)
            ? new Fork(
                given.register,
                graph.operand(given.test, 0),
                /* ifSet= */ given.ifClear,
                /* ifClear= */ given.ifSet)
            : given;
    for (int side = 0; side < 2 && graph.op(fork.test) == Op.EQ && fork.ifClear == null; side++) {
      int selector = graph.operand(fork.test, side);
      int label = graph.operand(fork.test, 1 - side);
      if (selectors.contains(selector) && graph.op(label) == Op.CONSTANT) {
        return new Switch(
            fork.register,
            selector,
            List.of(new Decision.Case(label, fork.ifSet)),
            null,
            fork.size);
      }
    }
    return fork;
  }

  private void addIf(int test, List<Decision> forks, List<Statement> statements) {
    List<Decision> ifSet = new ArrayList<>();
    List<Decision> ifClear = new ArrayList<>();
    for (Decision fork : forks) {
      add(((Fork) fork).ifSet, ifSet);
      add(((Fork) fork).ifClear, ifClear);
    }
    List<Statement> then = merge(ifSet);
    List<Statement> otherwise = merge(ifClear);
    terms.at(test);
    Term signal = terms.signal(nodes.term(test));
    if (!then.isEmpty()) {
      statements.add(new Statement.If(use(signal, Place.TEST, forks, "enable"), then, otherwise));
    } else if (!otherwise.isEmpty()) {
      Term clear = use(negation(test, signal), Place.TEST, forks, "enable");
      statements.add(new Statement.If(clear, otherwise, List.of()));
    }
  }

  /** Inverting a comparison that has other readers would build a second comparator. */
  private Term negation(int node, Term test) {
    boolean isCheap = test.form == Form.EQ || test.form == Form.NE || nodes.readers(node) == 1;
    return test.form.isComparison() && isCheap && nodes.isAnonymous(node) && test.node == node
        ? terms.opposite(test)
        : terms.apply(Form.NOT, test);
  }

  private void addCases(int selector, List<Decision> switches, List<Statement> statements) {
    if (!addCase(selector, switches, statements)) {
      for (Decision one : switches) {
        addCase(selector, List.of(one), statements);
      }
    }
  }

  /** Adds one statement for all the switches, unless it would repeat too much of them. */
  private boolean addCase(int selector, List<Decision> switches, List<Statement> statements) {
    Map<BigInteger, Label> labels = new TreeMap<>();
    List<Decision> defaults = new ArrayList<>();
    long allowed = FREE_REPEATS;
    for (Decision one : switches) {
      add(((Switch) one).otherwise, defaults);
      allowed += 2L * Math.max(one.size, ((Switch) one).cases.size());
      for (Decision.Case given : ((Switch) one).cases) {
        labels.putIfAbsent(valueOf(given.label()), new Label(given.label(), new ArrayList<>(1)));
      }
    }
    if (switches.size() > 1 && (long) labels.size() * defaults.size() > allowed) {
      return false;
    }
    for (Decision one : switches) {
      distribute((Switch) one, labels);
    }
    Map<List<Decision>, List<Integer>> arms = new LinkedHashMap<>();
    for (Label label : labels.values()) {
      arms.computeIfAbsent(label.decisions, first -> new ArrayList<>(1)).add(label.node);
    }
    List<Integer> rest = arms.remove(defaults);
    for (List<Decision> arm : arms.keySet()) {
      for (Decision decision : arm) {
        allowed -= decision.size;
      }
    }
    if (switches.size() > 1 && allowed < 0) {
      return false;
    }
    boolean counted =
        labels.size() > 2
            && labels.containsKey(BigInteger.valueOf(labels.size() - 1))
            && labels.containsKey(BigInteger.ZERO);
    List<Statement.Arm> bodies = new ArrayList<>();
    for (Map.Entry<List<Decision>, List<Integer>> arm : arms.entrySet()) {
      List<Term> labelTerms = new ArrayList<>();
      for (int label : arm.getValue()) {
        labelTerms.add(use(choices.label(selector, label, counted), Place.ATOM, switches, "label"));
      }
      bodies.add(new Statement.Arm(labelTerms, merge(arm.getKey())));
    }
    List<Statement> otherwise = merge(defaults);
    if (bodies.isEmpty()) {
      statements.addAll(otherwise);
    } else {
      terms.at(selector);
      Term signal = use(choices.selector(selector), Place.ATOM, switches, "selector");
      statements.add(new Statement.Case(signal, bodies, otherwise, onlyMember(rest)));
    }
    return true;
  }

  /** Gives each label the switch's decision for it. */
  private void distribute(Switch one, Map<BigInteger, Label> labels) {
    Map<BigInteger, @Nullable Decision> own = new HashMap<>();
    for (Decision.Case given : one.cases) {
      own.put(valueOf(given.label()), given.decision());
    }
    for (BigInteger value : one.otherwise == null ? own.keySet() : labels.keySet()) {
      Decision decision = own.containsKey(value) ? own.get(value) : one.otherwise;
      add(decision, Objects.requireNonNull(labels.get(value)).decisions);
    }
  }

  private @Nullable String onlyMember(@Nullable List<Integer> labels) {
    return labels != null && labels.size() == 1
        ? graph.detail(labels.get(0), Detail.Constant.class).symbol()
        : null;
  }

  private BigInteger valueOf(int label) {
    return graph.detail(label, Detail.Constant.class).value().asUnsigned();
  }

  private Term use(Term term, Place place, List<Decision> governed, String role) {
    uses.add(new Use(term, place, governed.get(0).register, role));
    return term;
  }

  private static void add(@Nullable Decision decision, List<Decision> decisions) {
    if (decision != null) {
      decisions.add(decision);
    }
  }
}
