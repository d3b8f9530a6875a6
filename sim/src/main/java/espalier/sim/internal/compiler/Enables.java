package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Takes apart the enables of some state, so that a factor that many have in common, such as a clock
 * enable, is tested first and once. One branch can then skip all that it holds still.
 */
final class Enables {
  private static final int MOST_FACTORS = 12;
  private static final int FEWEST_SHARING = 3;
  private static final int MOST_LEVELS = 3;

  private final WordLowering lowering;
  private final Graph graph;
  private final WordBuilder builder;

  /** For each factor, how many enables have it. */
  private final Map<Integer, Integer> sharing = new HashMap<>();

  /** For each clocked node, the factors of its enable, the commonest first. */
  private final Map<Integer, List<Integer>> factors = new HashMap<>();

  /** For each factor that comes first, the truths of the resets under it; false stands for none. */
  private final Map<Integer, Set<Integer>> resets = new HashMap<>();

  Enables(WordLowering lowering, int[] nodes) {
    this.lowering = lowering;
    this.graph = lowering.graph();
    this.builder = lowering.builder();
    for (int node : nodes) {
      List<Integer> own = factorsOf(graph, lowering.frame(), node);
      if (!own.isEmpty()) {
        factors.put(node, own);
      }
      for (int factor : own) {
        sharing.put(factor, sharing(factor) + 1);
      }
    }
    for (int node : nodes) {
      List<Integer> own = factors.get(node);
      if (own != null) {
        own.sort((a, b) -> sharing(a) != sharing(b) ? sharing(b) - sharing(a) : a - b);
        resets
            .computeIfAbsent(own.get(0), unused -> new TreeSet<>())
            .add(graph.op(node) == Op.REGISTER ? lowering.inReset(node) : builder.constant(0));
      }
    }
  }

  private int sharing(int factor) {
    return sharing.getOrDefault(factor, 0);
  }

  /**
   * Nodes of one bit that are all set if a clocked node is enabled. What the frame holds is not
   * taken apart.
   */
  static List<Integer> factorsOf(Graph graph, Frame frame, int node) {
    int position =
        switch (graph.op(node)) {
          case REGISTER -> Op.ENABLE;
          case SYNC_READ -> Op.SYNC_READ_ENABLE;
          case WRITE -> Op.WRITE_MASK;
          default -> NONE;
        };
    List<Integer> found = new ArrayList<>();
    if (position == NONE) {
      return found;
    }
    Deque<Integer> pending = new ArrayDeque<>(List.of(graph.operand(node, position)));
    while (!pending.isEmpty()) {
      int next = pending.removeFirst();
      Op op = frame.slot(next) == NONE ? graph.op(next) : Op.INPUT;
      BV constant = graph.constant(next);
      if (op == Op.AND && found.size() + pending.size() < MOST_FACTORS) {
        pending.add(graph.operand(next, 0));
        pending.add(graph.operand(next, 1));
      } else if (op == Op.SEXT && graph.width(graph.operand(next, 0)) == 1) {
        pending.add(graph.operand(next, 0));
      } else if (op == Op.MUX
          && isZero(graph, graph.operand(next, 2))
          && found.size() + pending.size() < MOST_FACTORS) {
        pending.add(graph.operand(next, 0));
        pending.add(graph.operand(next, 1));
      } else if (graph.width(next) == 1
          && (constant == null || constant.isZero())
          && !found.contains(next)) {
        found.add(next);
      }
    }
    return found;
  }

  private static boolean isZero(Graph graph, int node) {
    BV constant = graph.constant(node);
    return constant != null && constant.isZero();
  }

  /**
   * A truth without which a node cannot change, to be tested outside its reset. It keeps state with
   * different resets under one branch, where the logic that they share can stand too.
   */
  int guard(int node) {
    List<Integer> own = factors.get(node);
    Set<Integer> under = own == null ? Set.of() : resets.getOrDefault(own.get(0), Set.of());
    if (own == null
        || under.size() < 2
        || under.size() > MOST_LEVELS
        || sharing(own.get(0)) < 2 * FEWEST_SHARING) {
      return builder.constant(-1);
    }
    int guard = truth(own.get(0));
    for (int reset : under) {
      guard = builder.or(guard, reset);
    }
    return guard;
  }

  /** Truths that all hold if the node is enabled; for an enable of one bit, only then. */
  IntList conditions(int node) {
    IntList truths = new IntList();
    Value rest = null;
    for (int factor : factors.getOrDefault(node, List.of())) {
      if (rest == null && truths.size() < MOST_LEVELS && sharing(factor) >= FEWEST_SHARING) {
        truths.add(truth(factor));
      } else {
        Value value = lowering.value(factor);
        rest = rest == null ? value : lowering.operators().apply(Op.AND, 1, 0, rest, value);
      }
    }
    if (rest != null) {
      truths.add(rest.truth(builder));
    }
    return truths;
  }

  private int truth(int node) {
    return lowering.value(node).truth(builder);
  }
}
