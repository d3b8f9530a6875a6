package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Reset;
import espalier.backend.internal.lower.Statement.Update;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers registers in one block for each clock and reset. */
final class Registers {
  /** The decisions of a block's registers, in layers of which each overrides those after it. */
  private record Pending(Block block, List<List<Decision>> layers) {}

  private final Statements statements;
  private final Nodes nodes;
  private final Graph graph;
  private final Terms terms;
  private final Radix radix;
  private final Choices choices;
  private final Map<List<Integer>, Pending> blocks = new LinkedHashMap<>();

  Registers(Statements statements, Nodes nodes, Terms terms, Radix radix, Choices choices) {
    this.statements = statements;
    this.nodes = nodes;
    this.graph = nodes.graph;
    this.terms = terms;
    this.radix = radix;
    this.choices = choices;
  }

  void add(int node) {
    Term register = nodes.term(node);
    Pending pending = pending(node);
    Reset reset = pending.block.reset();
    Term initial = radix.arm(node, graph.operand(node, Op.RESET_VALUE));
    if (reset != null) {
      statements.use(initial, Place.CLOCKED, register, "reset");
      pending.block.resets().add(new Update(register, initial, graph.site(node)));
    }
    boolean startsReset = reset != null && graph.powerUp(node).equals(initial.value());
    register.initial = startsReset ? initial : terms.literal(graph.powerUp(node));

    int next = graph.operand(node, Op.NEXT);
    if (next == node) {
      // GHDL would take a register that never leaves an asynchronous reset's value for a latch.
      Term value = reset != null && reset.asynchronous() ? initial : register;
      add(
          pending,
          node,
          List.of(new Decision.Leaf(register, new Update(register, value, graph.site(node)))));
    } else if (isSetInParts(node, next)) {
      int low = register.width;
      for (int part : graph.operands(next)) {
        low -= graph.width(part);
        add(pending, node, nextValue(node, low, part).decisions(part));
      }
    } else {
      add(pending, node, nextValue(node, 0, next).decisions(next));
    }
  }

  private NextValue nextValue(int register, int low, int value) {
    return new NextValue(nodes, terms, radix, choices, register, low, graph.width(value));
  }

  /** Whether each part changes at some time, and one keeps its value at another. */
  private boolean isSetInParts(int register, int next) {
    if (graph.op(next) != Op.CONCAT || !nodes.isPrivate(next)) {
      return false;
    }
    boolean anyKeeps = false;
    int low = graph.width(next);
    for (int part : graph.operands(next)) {
      low -= graph.width(part);
      NextValue value = nextValue(register, low, part);
      if (value.isKept(part)) {
        return false;
      }
      anyKeeps |= value.mayKeep(part);
    }
    return anyKeeps;
  }

  private void add(Pending pending, int register, List<Decision> layers) {
    Term enable = nodes.operand(register, Op.ENABLE);
    boolean always = enable.value != null && enable.value.isAllOnes();
    for (int i = 0; i < layers.size(); i++) {
      if (i == pending.layers.size()) {
        pending.layers.add(new ArrayList<>());
      }
      Decision decision = layers.get(i);
      int test = graph.operand(register, Op.ENABLE);
      pending
          .layers
          .get(i)
          .add(always ? decision : new Decision.Fork(decision.register, test, decision, null));
    }
  }

  private Pending pending(int node) {
    Detail.Register detail = graph.detail(node, Detail.Register.class);
    int reset = graph.hasReset(node) ? graph.operand(node, Op.RESET) : Graph.NONE;
    int style = detail.fallingEdge() ? 1 : 0;
    if (reset != Graph.NONE) {
      style += (detail.asynchronousReset() ? 2 : 0) + (detail.resetActiveLow() ? 4 : 0);
    }
    List<Integer> key = List.of(graph.operand(node, Op.CLOCK), reset, style);
    Pending pending = blocks.get(key);
    if (pending == null) {
      Reset how =
          reset == Graph.NONE
              ? null
              : new Reset(
                  statements.reset(reset), detail.asynchronousReset(), detail.resetActiveLow());
      Block block = new Block(statements.edge(node), how, new ArrayList<>(), new ArrayList<>());
      pending = new Pending(block, new ArrayList<>());
      blocks.put(key, pending);
    }
    return pending;
  }

  /** The blocks, once every register has been added. */
  List<Block> finish(Merger merger) {
    List<Block> finished = new ArrayList<>();
    for (Pending pending : blocks.values()) {
      for (int i = pending.layers.size() - 1; i >= 0; i--) {
        pending.block.body().addAll(merger.merge(pending.layers.get(i)));
      }
      finished.add(pending.block);
    }
    return finished;
  }
}
