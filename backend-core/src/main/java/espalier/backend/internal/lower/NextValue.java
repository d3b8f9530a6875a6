package espalier.backend.internal.lower;

import espalier.backend.internal.lower.Statement.Update;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the designer's decisions in the muxes and choices that feed some bits of a register. Those
 * that have a name or other readers stay as values. Recursion is no deeper than a {@link Reach}.
 */
final class NextValue {
  /** The steps that are left before a chain is too long for tools, or too far in for a line. */
  private record Reach(int length, int indent) {
    static final Reach WHOLE = new Reach(32, 17);

    /** For muxes that are printed once for each reader, to spare an arm that keeps the value. */
    static final Reach SHARED = new Reach(3, 3);

    Reach next(int indented) {
      return new Reach(length - 1, indent - indented);
    }

    boolean isSpent() {
      return length <= 0 || indent <= 0;
    }
  }

  private final Nodes nodes;
  private final Graph graph;
  private final Terms terms;
  private final Radix radix;
  private final Choices choices;
  private final int register;
  private final int low;
  private final Term target;

  /** The value that an earlier statement has given, and that needs no arm; or else NONE. */
  private int given = Graph.NONE;

  /** Whether the tree at hand is what a later one overrides, and so has all its readers there. */
  private boolean inherited;

  /** The target is the register, or its slice from this bit. */
  NextValue(
      Nodes nodes, Terms terms, Radix radix, Choices choices, int register, int low, int width) {
    this.nodes = nodes;
    this.graph = nodes.graph;
    this.terms = terms;
    this.radix = radix;
    this.choices = choices;
    this.register = register;
    this.low = low;
    this.target = terms.slice(nodes.term(register), low, width);
  }

  /** Decisions that give the target this value. Each one overrides those after it. */
  List<Decision> decisions(int next) {
    List<Decision> layers = new ArrayList<>(1);
    for (int root = next; root != Graph.NONE; root = given) {
      given = opens(root, true) ? fallback(root) : Graph.NONE;
      Decision decision =
          opens(root, true) ? open(root, Reach.WHOLE) : decide(root, Reach.WHOLE, register);
      if (decision != null) {
        layers.add(decision);
      }
      inherited = true;
    }
    return layers;
  }

  /** Whether the value is the target's own, at least in some cases. */
  boolean mayKeep(int value) {
    return mayKeep(value, Reach.WHOLE, false);
  }

  boolean isKept(int value) {
    return graph.width(value) == target.width
        && (value == register
            || (graph.op(value) == Op.SLICE
                && graph.operand(value, 0) == register
                && graph.parameter(value) == low));
  }

  private boolean mayKeep(int value, Reach reach, boolean shared) {
    if (isKept(value)) {
      return true;
    } else if (reach.isSpent() || !isBranching(value) || (!shared && nodes.readers(value) > 1)) {
      return false;
    }
    for (int arm : isGate(value) ? graph.operands(value) : arms(value)) {
      if (mayKeep(arm, reach.next(0), shared)) {
        return true;
      }
    }
    return false;
  }

  private boolean isBranching(int node) {
    Op op = graph.op(node);
    return nodes.isAnonymous(node)
        && (op == Op.MUX || isGate(node) || (op == Op.CHOICE && choices.suitsAStatement(node)));
  }

  /** A mux of single bits is simplified to a gate, if one of its arms is constant. */
  private boolean isGate(int node) {
    return graph.width(node) == 1 && (graph.op(node) == Op.AND || graph.op(node) == Op.OR);
  }

  /** The operand of a gate that leads to the register's own value, or else -1. */
  private int keepingSide(int gate) {
    for (int side = 1; side >= 0; side--) {
      if (mayKeep(graph.operand(gate, side))) {
        return side;
      }
    }
    return -1;
  }

  /** Whether the node becomes a decision. */
  private boolean opens(int node, boolean isRoot) {
    return (nodes.readers(node) == 1 || (isRoot && inherited))
        && isBranching(node)
        && (!isGate(node) || keepingSide(node) >= 0);
  }

  /** The distinct values between which an open node chooses, the last being its default. */
  private int[] arms(int node) {
    if (isGate(node)) {
      return new int[] {graph.operand(node, keepingSide(node))};
    } else if (graph.op(node) == Op.MUX) {
      return new int[] {graph.operand(node, 1), graph.operand(node, 2)};
    }
    int[] values = new int[graph.operandCount(node) / 2];
    int count = 0;
    Set<Integer> seen = new HashSet<>(List.of(graph.operand(node, Op.DEFAULT)));
    for (int i = Op.FIRST_LABEL + 1; i < graph.operandCount(node); i += 2) {
      if (seen.add(graph.operand(node, i))) {
        values[count++] = graph.operand(node, i);
      }
    }
    values[count++] = graph.operand(node, Op.DEFAULT);
    return Arrays.copyOf(values, count);
  }

  /** What is left on the way to an arm. Only an else that follows some update stays level. */
  private Reach toward(int node, int arm, Reach reach) {
    if (graph.op(node) == Op.CHOICE) {
      return reach.next(2);
    }
    boolean level = graph.op(node) == Op.MUX && arm == graph.operand(node, 2);
    return reach.next(level && !isKept(graph.operand(node, 1)) ? 0 : 1);
  }

  /**
   * The value to give first, so that the tree need only override it: an earlier decision, the rest
   * of a long chain, or a default. A tree that may keep the register's value can have none.
   */
  private int fallback(int root) {
    Map<Integer, Integer> leaves = new LinkedHashMap<>();
    int last = countLeaves(root, Reach.WHOLE, leaves);
    int earlier = Graph.NONE;
    for (Map.Entry<Integer, Integer> leaf : leaves.entrySet()) {
      int node = leaf.getKey();
      if (isKept(node)) {
        return Graph.NONE;
      } else if (isBranching(node)
          && leaf.getValue() == nodes.readers(node)
          && (!isGate(node) || keepingSide(node) >= 0)) {
        earlier = node;
      }
    }
    boolean isDefault = leaves.getOrDefault(last, 0) > 1 || isDefaultAlone(root, last);
    return earlier == Graph.NONE && isDefault ? last : earlier;
  }

  private boolean isDefaultAlone(int root, int value) {
    if (graph.op(root) != Op.CHOICE || graph.op(value) != Op.CONSTANT) {
      return false;
    }
    for (int i = Op.FIRST_LABEL + 1; i < graph.operandCount(root); i += 2) {
      if (graph.operand(root, i) == value) {
        return false;
      }
    }
    return graph.operand(root, Op.DEFAULT) == value;
  }

  /** Returns the leaf that applies if no test holds. */
  private int countLeaves(int node, Reach reach, Map<Integer, Integer> leaves) {
    int last = Graph.NONE;
    for (int arm : arms(node)) {
      Reach left = toward(node, arm, reach);
      if (!left.isSpent() && opens(arm, false)) {
        last = countLeaves(arm, left, leaves);
      } else {
        leaves.put(arm, leaves.getOrDefault(arm, 0) + 1);
        last = arm;
      }
    }
    return last;
  }

  private @Nullable Decision decide(int value, Reach reach, int user) {
    if (given == Graph.NONE ? isKept(value) : value == given) {
      return null;
    } else if (!reach.isSpent() && opens(value, false)) {
      return open(value, reach);
    }
    boolean repeats =
        given == Graph.NONE
            && !reach.isSpent()
            && graph.op(value) == Op.MUX
            && mayKeep(value, Reach.SHARED, true);
    return repeats
        ? open(value, reach.length < Reach.SHARED.length ? reach : Reach.SHARED)
        : leaf(radix.arm(register, value), user);
  }

  private Decision leaf(Term value, int user) {
    return new Decision.Leaf(nodes.term(register), new Update(target, value, graph.site(user)));
  }

  private Decision open(int node, Reach reach) {
    if (graph.op(node) == Op.CHOICE) {
      return openChoice(node, reach);
    } else if (graph.op(node) == Op.MUX) {
      return new Decision.Fork(
          nodes.term(register),
          graph.operand(node, 0),
          arm(node, graph.operand(node, 1), reach),
          arm(node, graph.operand(node, 2), reach));
    }
    int side = keepingSide(node);
    int test = graph.operand(node, 1 - side);
    Decision rest = arm(node, graph.operand(node, side), reach);
    boolean sets = graph.op(node) == Op.OR;
    Decision forced = leaf(terms.literal(BV.bool(sets)), node);
    return sets
        ? new Decision.Fork(nodes.term(register), test, forced, rest)
        : new Decision.Fork(nodes.term(register), test, rest, forced);
  }

  private @Nullable Decision arm(int node, int value, Reach reach) {
    return decide(value, toward(node, value, reach), node);
  }

  private Decision openChoice(int node, Reach reach) {
    Map<Integer, @Nullable Decision> byValue = new HashMap<>();
    int size = 0;
    for (int value : arms(node)) {
      byValue.put(value, arm(node, value, reach));
      size += Decision.size(byValue.get(value));
    }
    List<Decision.Case> cases = new ArrayList<>();
    for (int i = Op.FIRST_LABEL; i < graph.operandCount(node); i += 2) {
      cases.add(new Decision.Case(graph.operand(node, i), byValue.get(graph.operand(node, i + 1))));
    }
    Decision otherwise = byValue.get(graph.operand(node, Op.DEFAULT));
    return new Decision.Switch(
        nodes.term(register), graph.operand(node, Op.SELECTOR), cases, otherwise, size);
  }
}
