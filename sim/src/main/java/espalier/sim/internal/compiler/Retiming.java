package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Words;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Cones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Moves registers that nothing uses, such as those of a trace port that is left open, back over
 * their logic. They cannot be dropped, since a test may read them. But an edge then only copies
 * what that logic reads, and the logic runs when someone looks.
 *
 * <p>Each node keeps its number. A register that has moved becomes a buffer of new nodes at the
 * end.
 */
final class Retiming {
  /** How many nodes of logic must be spared for each word that is copied. */
  private static final int NODES_PER_COPY = 6;

  private final Graph source;
  private final BitSet ports = new BitSet();

  /** For the first register of each set that has moved, the registers that took their place. */
  private final Map<Integer, int[]> replacements = new HashMap<>();

  private final BitSet moved = new BitSet();
  private Graph graph;

  Retiming(Flat flat, Tuning tuning) {
    this.source = flat.graph();
    this.graph = source;
    if (flat.scopes().size() == 1) {
      return;
    }
    List<Move> moves = new ArrayList<>();
    for (IntList registers : unusedRegisters(flat)) {
      Move move = new Move(registers.toArray());
      if (tuning.eager() || move.pays()) {
        moves.add(move);
        for (int register : move.registers) {
          moved.set(register);
        }
      }
    }
    if (!moves.isEmpty()) {
      copySource();
      moves.forEach(Move::apply);
    }
  }

  Graph graph() {
    return graph;
  }

  /** The state that stands for a register, a memory or a port of one in the flat graph. */
  int[] stateFor(int node) {
    return moved.get(node) ? replacements.getOrDefault(node, new int[0]) : new int[] {node};
  }

  /** In sets that belong to one instance and have the same controls. */
  private Collection<IntList> unusedRegisters(Flat flat) {
    BitSet roots = new BitSet();
    for (int i = 0; i < flat.top().outputs().size(); i++) {
      roots.set(flat.outputNode(i));
    }
    for (int node = 0; node < source.size(); node++) {
      for (int i = 0; source.op(node).breaksOrder() && i < source.operandCount(node); i++) {
        roots.set(source.operand(node, i));
      }
    }
    BitSet used = Cones.feeding(source, roots);
    Map<List<Object>, IntList> sets = new LinkedHashMap<>();
    for (Flat.Scope scope : flat.scopes()) {
      Graph module = scope.module().graph();
      for (int inner = 0; inner < module.size(); inner++) {
        int node = scope.flatNode(inner);
        if (module.op(inner) == Op.INPUT) {
          ports.set(node);
        } else if (module.detail(inner) instanceof Detail.Register style
            && !used.get(node)
            && !style.asynchronousReset()
            && style.powerUp() == null) {
          List<Object> controls =
              List.of(
                  scope,
                  style.fallingEdge(),
                  style.resetActiveLow(),
                  source.operand(node, Op.CLOCK),
                  source.operand(node, Op.ENABLE),
                  source.operand(node, Op.RESET));
          sets.computeIfAbsent(controls, unused -> new IntList()).add(node);
        }
      }
    }
    return sets.values();
  }

  private void copySource() {
    graph = new Graph(source.size());
    for (int node = 0; node < source.size(); node++) {
      if (moved.get(node)) {
        graph.append(Op.BUFFER, source.width(node), 0, null, source.site(node), new int[1]);
      } else {
        graph.append(
            source.op(node),
            source.width(node),
            source.parameter(node),
            source.detail(node),
            source.site(node),
            source.operands(node));
      }
    }
  }

  /**
   * Some registers, their logic, and what that reads: state, memories and the ports of instances.
   */
  private final class Move {
    final int[] registers;
    private final TreeSet<Integer> cone = new TreeSet<>();

    Move(int[] registers) {
      this.registers = registers;
      IntList pending = new IntList();
      for (int register : registers) {
        pending.add(source.operand(register, Op.NEXT));
      }
      while (!pending.isEmpty()) {
        int node = pending.removeLast();
        if (cone.add(node) && isRepeated(node)) {
          for (int operand : source.operands(node)) {
            pending.add(operand);
          }
        }
      }
    }

    private boolean isRepeated(int node) {
      return source.op(node).isPure() && !ports.get(node);
    }

    private boolean isCopied(int node) {
      return !isRepeated(node) && source.op(node) != Op.CONSTANT;
    }

    boolean pays() {
      long gain = -NODES_PER_COPY;
      for (int node : cone) {
        gain +=
            isRepeated(node)
                ? 1
                : isCopied(node) ? -NODES_PER_COPY * Words.count(source.width(node)) : 0;
      }
      return gain > 0;
    }

    void apply() {
      int first = registers[0];
      int low = constant(BV.bool(false));
      boolean activeLow = source.detail(first, Detail.Register.class).resetActiveLow();
      int noReset = constant(BV.bool(activeLow));
      IntList state = new IntList();
      int loaded = register(constant(BV.bool(true)), source.operand(first, Op.RESET), low);
      state.add(loaded);
      Map<Integer, Integer> images = new HashMap<>();
      for (int node : cone) {
        if (isCopied(node)) {
          state.add(register(node, noReset, constant(BV.zero(source.width(node)))));
          images.put(node, state.last());
        } else if (isRepeated(node)) {
          int[] operands = source.operands(node);
          Arrays.setAll(operands, i -> images.getOrDefault(operands[i], operands[i]));
          images.put(
              node,
              add(source.op(node), source.width(node), source.parameter(node), null, operands));
        }
      }
      for (int register : registers) {
        int next = source.operand(register, Op.NEXT);
        int start = source.operand(register, Op.RESET_VALUE);
        int value =
            add(
                Op.MUX,
                source.width(register),
                0,
                null,
                loaded,
                images.getOrDefault(next, next),
                start);
        graph.setOperand(register, 0, value);
      }
      replacements.put(first, state.toArray());
    }

    private int register(int next, int reset, int start) {
      int first = registers[0];
      return add(
          Op.REGISTER,
          graph.width(next),
          0,
          source.detail(first),
          source.operand(first, Op.CLOCK),
          next,
          source.operand(first, Op.ENABLE),
          reset,
          start);
    }

    private int constant(BV value) {
      return add(Op.CONSTANT, value.width(), 0, new Detail.Constant(value, null));
    }

    private int add(Op op, int width, int parameter, @Nullable Detail detail, int... operands) {
      return graph.append(op, width, parameter, detail, source.site(registers[0]), operands);
    }
  }
}
