package espalier.toolkit.internal.prove.claims;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.GraphBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A design at one moment of a cycle. It moves on as the simulator does, but its values are nodes of
 * a new graph, and so stand for all inputs and all states at once.
 */
final class Moment {
  private final Graph design;
  private final int[] cone;
  private final GraphBuilder model;

  /** The one word of each input and register, and all the words of each memory. */
  private final Map<Integer, int[]> words;

  private final int[] values;

  /** Only the nodes of the cone, which is in order, get a value. A clock's says if it ticks. */
  Moment(Graph design, int[] cone, GraphBuilder model, Map<Integer, int[]> words) {
    this.design = design;
    this.cone = cone;
    this.model = model;
    this.words = words;
    this.values = new int[design.size()];
    for (int node : cone) {
      values[node] = evaluate(node);
    }
  }

  private int evaluate(int node) {
    return switch (design.op(node)) {
      case INPUT, REGISTER, SYNC_READ -> words(node)[0];
      case CONSTANT -> model.constant(design.detail(node, Detail.Constant.class).value());
      case BUFFER -> operand(node, 0);
      case READ -> read(design.operand(node, Op.READ_MEMORY), operand(node, Op.READ_ADDRESS));
      case MEMORY, WRITE, ASSERT -> Graph.NONE;
      default ->
          model.pure(
              design.op(node),
              design.width(node),
              design.parameter(node),
              Arrays.stream(design.operands(node)).map(operand -> values[operand]).toArray());
    };
  }

  int operand(int node, int position) {
    return values[design.operand(node, position)];
  }

  int[] words(int node) {
    return words.getOrDefault(node, new int[0]);
  }

  /** Once the asynchronous resets that are active now have acted. They may raise others. */
  Moment afterResets() {
    Map<Integer, int[]> next = new HashMap<>(words);
    for (int node : cone) {
      if (design.detail(node) instanceof Detail.Register style && style.asynchronousReset()) {
        next.put(node, new int[] {unlessReset(node, values[node])});
      }
    }
    return new Moment(design, cone, model, next);
  }

  /** Just after this edge of the clocks that tick. */
  Moment afterEdge(boolean falling) {
    Map<Integer, int[]> next = new HashMap<>(words);
    for (int node : cone) {
      if (design.detail(node) instanceof Detail.Timed timed && timed.fallingEdge() == falling) {
        int ticks = operand(node, Op.CLOCK);
        if (design.op(node) == Op.WRITE) {
          next.computeIfPresent(
              design.operand(node, Op.PORT_MEMORY), (memory, old) -> written(node, ticks, old));
        } else if (design.op(node) != Op.ASSERT) {
          next.put(node, new int[] {mux(ticks, nextValue(node), values[node])});
        }
      }
    }
    return new Moment(design, cone, model, next);
  }

  private int nextValue(int node) {
    if (design.op(node) == Op.SYNC_READ) {
      int word = read(design.operand(node, Op.PORT_MEMORY), operand(node, Op.PORT_ADDRESS));
      return mux(operand(node, Op.SYNC_READ_ENABLE), word, values[node]);
    }
    return unlessReset(node, mux(operand(node, Op.ENABLE), operand(node, Op.NEXT), values[node]));
  }

  private int unlessReset(int register, int value) {
    int level = operand(register, Op.RESET);
    int reset = operand(register, Op.RESET_VALUE);
    return design.detail(register, Detail.Register.class).resetActiveLow()
        ? mux(level, value, reset)
        : mux(level, reset, value);
  }

  /** A tree of muxes, with the lowest bit of the address at its leaves. */
  private int read(int memory, int address) {
    int zero = model.constant(BV.zero(design.width(memory)));
    int[] level = words(memory);
    for (int bit = 0; bit < width(address); bit++) {
      int select = slice(address, bit, 1);
      int[] pairs = new int[(level.length + 1) / 2];
      for (int i = 0; i < pairs.length; i++) {
        pairs[i] = mux(select, 2 * i + 1 < level.length ? level[2 * i + 1] : zero, level[2 * i]);
      }
      level = pairs;
    }
    return level[0];
  }

  private int[] written(int port, int ticks, int[] old) {
    int address = operand(port, Op.PORT_ADDRESS);
    int data = operand(port, Op.WRITE_DATA);
    int mask = operand(port, Op.WRITE_MASK);
    int laneWidth = width(data) / width(mask);
    int[] written = new int[old.length];
    for (int at = 0; at < old.length; at++) {
      int here = model.pure(Op.EQ, 1, 0, address, model.constant(BV.of(width(address), at)));
      int[] lanes = new int[width(mask)];
      for (int lane = 0; lane < lanes.length; lane++) {
        lanes[lanes.length - 1 - lane] =
            mux(
                and(and(ticks, slice(mask, lane, 1)), here),
                slice(data, lane * laneWidth, laneWidth),
                slice(old[at], lane * laneWidth, laneWidth));
      }
      written[at] = lanes.length == 1 ? lanes[0] : model.pure(Op.CONCAT, width(data), 0, lanes);
    }
    return written;
  }

  private int and(int a, int b) {
    return model.pure(Op.AND, 1, 0, a, b);
  }

  private int mux(int select, int ifSet, int ifClear) {
    return model.pure(Op.MUX, width(ifSet), 0, select, ifSet, ifClear);
  }

  private int slice(int value, int lowest, int width) {
    return width == width(value) ? value : model.pure(Op.SLICE, width, lowest, value);
  }

  private int width(int value) {
    return model.graph().width(value);
  }
}
