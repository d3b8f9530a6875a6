package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Monitors;
import java.util.LinkedHashMap;
import java.util.Map;

/** Adds to a {@link WordLowering} the ways in which state changes: clock edges and resets. */
final class Updates {
  private final WordLowering lowering;
  private final Graph graph;
  private final WordBuilder builder;
  private final WordOperators operators;
  private final Clocks clocks;

  /** For each clock, the truth of its ticking. */
  private final int[] ticks;

  Updates(WordLowering lowering, Clocks clocks, int[] ticks) {
    this.lowering = lowering;
    this.graph = lowering.graph();
    this.builder = lowering.builder();
    this.operators = lowering.operators();
    this.clocks = clocks;
    this.ticks = ticks;
  }

  /** Notes the first of these nodes that is an assertion and fails. */
  void checkAssertions(int[] nodes) {
    int failure = builder.constant(0);
    for (int i = nodes.length - 1; i >= 0; i--) {
      if (Monitors.canFail(graph, nodes[i])) {
        int fails = builder.and(ticks(nodes[i]), builder.not(truth(nodes[i], Op.HOLDS)));
        failure = builder.select(fails, builder.constant(nodes[i] + 1L), failure);
      }
    }
    builder.store(StateLayout.FAILURE, failure);
  }

  /** One edge for the registers and the ports of memories among these nodes. */
  void edge(int[] nodes) {
    Enables enables = new Enables(lowering, nodes);
    for (int node : nodes) {
      if (graph.op(node) == Op.WRITE) {
        write(node, enables);
      } else if (StateLayout.holdsValue(graph.op(node))) {
        Value held = lowering.value(node);
        change(node, ticks(node), operators.select(enables.guard(node), next(node, enables), held));
      }
    }
  }

  private int ticks(int node) {
    return ticks[clocks.at(graph.operand(node, Op.CLOCK))];
  }

  private Value next(int node, Enables enables) {
    Value held = lowering.value(node);
    if (graph.op(node) == Op.SYNC_READ) {
      Value word =
          lowering.read(
              graph.operand(node, Op.PORT_MEMORY), lowering.operand(node, Op.PORT_ADDRESS));
      return nest(enables.conditions(node), word, held);
    }
    Value taken = nest(enables.conditions(node), lowering.operand(node, Op.NEXT), held);
    return operators.select(lowering.inReset(node), lowering.operand(node, Op.RESET_VALUE), taken);
  }

  /** The value if all the truths hold, which are tested in their order. */
  private Value nest(IntList truths, Value value, Value otherwise) {
    Value nested = value;
    for (int i = truths.size() - 1; i >= 0; i--) {
      nested = operators.select(truths.get(i), nested, otherwise);
    }
    return nested;
  }

  private void change(int node, int when, Value next) {
    operators.select(when, next, lowering.value(node)).store(builder, lowering.frame().slot(node));
  }

  private void write(int port, Enables enables) {
    int memory = graph.operand(port, Op.PORT_MEMORY);
    Value address = lowering.operand(port, Op.PORT_ADDRESS);
    Value data = lowering.operand(port, Op.WRITE_DATA);
    int depth = builder.constant(graph.detail(memory, Detail.Memory.class).depth());
    Value mask = lowering.operand(port, Op.WRITE_MASK);
    IntList truths = new IntList();
    truths.add(ticks(port));
    truths.add(enables.guard(port));
    for (int truth : enables.conditions(port).toArray()) {
      truths.add(truth);
    }
    if (mask.width() > 1) {
      Value none = lowering.constant(BV.zero(mask.width()));
      truths.add(builder.not(builder.isZero(operators.difference(mask, none))));
    }
    truths.add(builder.isLess(address.unsigned(builder, 0), depth, false));
    Value bits =
        enabledBits(mask.width() == 1 ? lowering.constant(BV.bool(true)) : mask, data.width());
    for (int i = 0; i < data.count(); i++) {
      builder.plain(
          WordOp.WRITE,
          lowering.frame().slot(memory),
          unlessIdle(truths, lowering.index(memory, address, i), builder.any()),
          unlessIdle(truths, data.raw(i), builder.any()),
          unlessIdle(truths, bits.unsigned(builder, i), builder.constant(0)));
    }
  }

  /** The selects let a branch skip the logic of a port that is idle. */
  private int unlessIdle(IntList truths, int word, int idle) {
    return nest(truths, new Value(Long.SIZE, word), new Value(Long.SIZE, idle)).raw(0);
  }

  private Value enabledBits(Value mask, int width) {
    Value[] lanes = new Value[mask.width()];
    for (int lane = 0; lane < lanes.length; lane++) {
      Value enabled = operators.slice(mask, lane, 1);
      lanes[lanes.length - 1 - lane] = operators.extend(enabled, width / lanes.length, true);
    }
    return operators.concat(width, lanes);
  }

  /** Notes whether an active asynchronous reset has yet to change its register. */
  void checkAsynchronousResets() {
    Map<Integer, Integer> differences = new LinkedHashMap<>();
    int zero = builder.constant(0);
    for (int node = 0; node < graph.size(); node++) {
      if (resetsAsynchronously(node)) {
        int active = lowering.inReset(node);
        int difference =
            operators.difference(lowering.value(node), lowering.operand(node, Op.RESET_VALUE));
        differences.put(active, builder.or(differences.getOrDefault(active, zero), difference));
      }
    }
    int due = zero;
    for (Map.Entry<Integer, Integer> reset : differences.entrySet()) {
      due = builder.or(due, builder.select(reset.getKey(), reset.getValue(), zero));
    }
    builder.store(StateLayout.RESET_DUE, due);
  }

  /** One round of the asynchronous resets. */
  void resetAsynchronously() {
    for (int node = 0; node < graph.size(); node++) {
      if (resetsAsynchronously(node)) {
        change(node, lowering.inReset(node), lowering.operand(node, Op.RESET_VALUE));
      }
    }
  }

  private boolean resetsAsynchronously(int node) {
    return graph.detail(node) instanceof Detail.Register style && style.asynchronousReset();
  }

  private int truth(int node, int position) {
    return lowering.operand(node, position).truth(builder);
  }
}
