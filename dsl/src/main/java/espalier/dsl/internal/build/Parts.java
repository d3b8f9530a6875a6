package espalier.dsl.internal.build;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Sets a part of a value by running backward through the logic that reads that part. The reading is
 * done on probes, which no other logic shares and nothing folds.
 */
public final class Parts {
  private final ModuleBuilder module;
  private final Graph graph;
  private final List<Net> probes = new ArrayList<>();
  private final Map<Integer, Integer> leafOfProbe = new HashMap<>();

  public Parts(ModuleBuilder module, List<Net> whole) {
    this.module = module;
    this.graph = module.graph();
    for (Net leaf : whole) {
      Net probe = module.wire(leaf.width());
      module.drive(probe, leaf);
      leafOfProbe.put(probe.node(), probes.size());
      probes.add(probe);
    }
  }

  /** They carry the whole value. */
  public List<Net> probes() {
    return probes;
  }

  /**
   * Reads a part, keeping muxes of single bits from becoming gates, which cannot be followed back.
   */
  public <T> T read(Supplier<T> reading) {
    return module.withMuxesUnfolded(reading);
  }

  /** What to change in the whole, so that a signal that was read from the probes gets a value. */
  public List<Piece> pieces(Net part, Net value) {
    List<Piece> pieces = new ArrayList<>();
    if (part.width() > 0) {
      scatter(module.nodeOf(part), 0, module.trace(value), Net.TRUE, pieces);
    }
    return pieces;
  }

  /** Sends a value to the bits of a node from {@code low} up. */
  private void scatter(int node, int low, Net value, Net enable, List<Piece> pieces) {
    Integer leaf = leafOfProbe.get(node);
    if (leaf != null) {
      pieces.add(new Piece(leaf, low, value, enable));
      return;
    }
    switch (graph.op(node)) {
      case SLICE ->
          scatter(graph.operand(node, 0), low + graph.parameter(node), value, enable, pieces);
      case CONCAT, ZEXT -> {
        int start = 0;
        for (int i = graph.operandCount(node) - 1; i >= 0; i--) {
          int part = graph.operand(node, i);
          int from = Math.max(low, start);
          int count = Math.min(low + value.width(), start + graph.width(part)) - from;
          if (count > 0) {
            Net mask = enable.width() == 1 ? enable : enable.select(from - low, count);
            scatter(part, from - start, value.select(from - low, count), mask, pieces);
          }
          start += graph.width(part);
        }
        if (low + value.width() > start) {
          dropOutOfRange(enable);
        }
      }
      case MUX -> {
        Net select = operand(node, 0);
        scatter(graph.operand(node, 1), low, value, only(select, enable), pieces);
        scatter(graph.operand(node, 2), low, value, only(select.not(), enable), pieces);
      }
      case CHOICE -> {
        Net none = Net.TRUE;
        int otherwise = graph.operand(node, Op.DEFAULT);
        for (int label = Op.FIRST_LABEL; label < graph.operandCount(node); label += 2) {
          Net chosen = operand(node, Op.SELECTOR).eq(operand(node, label));
          none = none.and(chosen.not());
          scatter(graph.operand(node, label + 1), low, value, only(chosen, enable), pieces);
        }
        scatter(otherwise, low, value, only(lastOrNone(node, none), enable), pieces);
      }
      case LSHR -> {
        int width = graph.width(node);
        Net amount = operand(node, 1);
        Net mask = enable.width() == value.width() ? enable : enable.resize(value.width(), true);
        scatter(
            graph.operand(node, 0),
            0,
            place(value, low, width, amount),
            place(mask, low, width, amount),
            pieces);
      }
      case CONSTANT -> dropOutOfRange(enable);
      default -> throw notAPart();
    }
  }

  /** If the labels count up from zero and the default is a part too, it is the next position. */
  private Net lastOrNone(int choice, Net none) {
    int labels = (graph.operandCount(choice) - Op.FIRST_LABEL) / 2;
    Net selector = operand(choice, Op.SELECTOR);
    boolean fillsSelector =
        selector.width() < Integer.SIZE - 1 && labels + 1 == 1 << selector.width();
    boolean counts =
        operand(choice, graph.operandCount(choice) - 2).value().longValue() == labels - 1;
    return fillsSelector && counts ? selector.all() : none;
  }

  private static Net place(Net bits, int low, int width, Net amount) {
    return bits.concat(Net.zero(low)).resize(width, false).shift(Op.SHL, amount);
  }

  private static Net only(Net condition, Net enable) {
    return enable.width() == 1
        ? condition.and(enable)
        : condition.mux(enable, Net.zero(enable.width()));
  }

  /** A position that is a signal may be out of range, and then nothing is set. */
  private static void dropOutOfRange(Net enable) {
    if (enable.isAllOnes()) {
      throw error(
          "some bits of this part are constant, or always out of range; pick a part that lies inside the whole");
    }
  }

  private Net operand(int node, int position) {
    return module.netOf(graph.operand(node, position));
  }

  private static RuntimeException notAPart() {
    return error(
        "this is not a part that can be set; pick one with accessors, at, bit, slice or select, and"
            + " compute the new value outside");
  }
}
