package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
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

  Updates(WordLowering lowering) {
    this.lowering = lowering;
    this.graph = lowering.graph();
    this.builder = lowering.builder();
    this.operators = lowering.operators();
  }

  /** One edge of every clock, or else of those whose slots say that they tick. */
  void edge(Clocks clocks, boolean falling, boolean allTick) {
    int[] ticks = new int[clocks.count()];
    for (int clock = 0; clock < ticks.length; clock++) {
      ticks[clock] =
          allTick
              ? builder.constant(-1)
              : Value.load(builder, StateLayout.tickSlot(clock), 1).truth(builder);
    }
    int failure = builder.constant(0);
    for (int node = graph.size() - 1; node >= 0; node--) {
      if (Monitors.canFail(graph, node) && isAt(node, falling)) {
        int fails = builder.and(ticks[clocks.driving(node)], builder.not(truth(node, Op.HOLDS)));
        failure = builder.select(fails, builder.constant(node + 1L), failure);
      }
    }
    builder.store(StateLayout.FAILURE, failure);
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.WRITE && isAt(node, falling)) {
        write(node, ticks[clocks.driving(node)]);
      } else if (StateLayout.holdsValue(graph.op(node)) && isAt(node, falling)) {
        change(node, ticks[clocks.driving(node)], next(node));
      }
    }
  }

  private boolean isAt(int node, boolean falling) {
    return graph.detail(node) instanceof Detail.Timed timed && timed.fallingEdge() == falling;
  }

  private Value next(int node) {
    Value held = lowering.value(node);
    if (graph.op(node) == Op.SYNC_READ) {
      Value word =
          lowering.read(
              graph.operand(node, Op.PORT_MEMORY), lowering.operand(node, Op.PORT_ADDRESS));
      return operators.select(truth(node, Op.SYNC_READ_ENABLE), word, held);
    }
    Value taken = operators.select(truth(node, Op.ENABLE), lowering.operand(node, Op.NEXT), held);
    return operators.select(inReset(node), lowering.operand(node, Op.RESET_VALUE), taken);
  }

  private void change(int node, int when, Value next) {
    operators.select(when, next, lowering.value(node)).store(builder, lowering.layout().slot(node));
  }

  private int inReset(int register) {
    int high = truth(register, Op.RESET);
    boolean activeLow = graph.detail(register, Detail.Register.class).resetActiveLow();
    return activeLow ? builder.not(high) : high;
  }

  private void write(int port, int ticks) {
    int memory = graph.operand(port, Op.PORT_MEMORY);
    Value address = lowering.operand(port, Op.PORT_ADDRESS);
    Value data = lowering.operand(port, Op.WRITE_DATA);
    int depth = builder.constant(graph.detail(memory, Detail.Memory.class).depth());
    Value mask = lowering.operand(port, Op.WRITE_MASK);
    int enabled =
        mask.width() == 1
            ? mask.truth(builder)
            : builder.not(
                builder.isZero(
                    operators.difference(mask, lowering.constant(BV.zero(mask.width())))));
    int inRange = builder.isLess(address.unsigned(builder, 0), depth, false);
    int writes = builder.and(builder.and(ticks, inRange), enabled);
    Value bits = enabledBits(mask, data.width());
    // The selects let a branch skip the logic of a port that is idle.
    int idle = builder.constant(0);
    for (int i = 0; i < data.count(); i++) {
      builder.plain(
          WordOp.WRITE,
          lowering.layout().slot(memory),
          builder.select(writes, lowering.index(memory, address, i), idle),
          builder.select(writes, data.raw(i), idle),
          builder.select(writes, bits.unsigned(builder, i), idle));
    }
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
        int active = inReset(node);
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
        change(node, inReset(node), lowering.operand(node, Op.RESET_VALUE));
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
