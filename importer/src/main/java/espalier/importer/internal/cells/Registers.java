package espalier.importer.internal.cells;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Converts a flip-flop cell, whose bits may differ in what resets them. */
final class Registers {
  private static final int NEVER = Cell.ZERO;

  /**
   * What acts on one bit between edges.
   *
   * @param control the net that resets it, or NEVER
   * @param holds whether that keeps its value, as it does for a bit that a reset branch leaves out
   */
  private record Reset(int control, boolean activeLow, boolean holds) {
    static final Reset NONE = new Reset(NEVER, false, false);

    static Reset of(int control, boolean activeLow, boolean holds) {
      boolean isIdle = !Cell.isNet(control) && (control == Cell.ONE) == activeLow;
      return isIdle ? NONE : new Reset(control, activeLow, holds);
    }
  }

  private final Nets nets;
  private final Cell cell;
  private final int[] state;
  private final int[] resetValue;
  private final Reset[] resets;

  Registers(Nets nets, Cell cell) {
    this.nets = nets;
    this.cell = cell;
    this.state = cell.output();
    this.resetValue =
        cell.is("$adff") ? Cell.digits(cell.text("ARST_VALUE")) : new int[state.length];
    this.resets = new Reset[state.length];
    Arrays.setAll(resets, this::resetOf);
  }

  private Reset resetOf(int index) {
    return switch (cell.type) {
      case "$adff" -> control("ARST", 0, false);
      case "$aldff" -> loadOf(index);
      case "$dffsr" -> setOrClearOf(index);
      default -> Reset.NONE;
    };
  }

  private Reset control(String port, int index, boolean holds) {
    return Reset.of(cell.port(port)[index], !cell.flag(port + "_POLARITY"), holds);
  }

  private Reset loadOf(int index) {
    int loaded = cell.port("AD")[index];
    boolean holds = loaded == state[index];
    Reset reset = control("ALOAD", 0, holds);
    boolean varies = !nets.cells.drivers(loaded).isEmpty() || nets.input(loaded) != null;
    if (varies && !holds && !reset.equals(Reset.NONE)) {
      throw nets.refusal(name(index) + " is reset asynchronously to a value that is not constant");
    }
    resetValue[index] = loaded;
    return reset;
  }

  private Reset setOrClearOf(int index) {
    Reset set = control("SET", index, false);
    Reset clear = control("CLR", index, false);
    if (!set.equals(Reset.NONE) && !clear.equals(Reset.NONE)) {
      throw nets.refusal(name(index) + " has both an asynchronous set and an asynchronous reset");
    }
    resetValue[index] = set.equals(Reset.NONE) ? Cell.ZERO : Cell.ONE;
    return set.equals(Reset.NONE) ? clear : set;
  }

  private String name(int index) {
    return nets.cells.nameOf(state[index]);
  }

  int convert() {
    Edge edge = Edge.of(nets, cell.port("CLK")[0], cell.flag("CLK_POLARITY"));
    List<Integer> parts = new ArrayList<>();
    for (int start = 0, end; start < state.length; start = end) {
      end = start + 1;
      while (end < state.length && resets[end].equals(resets[start])) {
        end++;
      }
      parts.add(register(edge, start, end));
    }
    return nets.joined(parts);
  }

  private int register(Edge edge, int start, int end) {
    Reset reset = resets[start];
    BV initial = nets.cells.initial(Arrays.copyOfRange(state, start, end));
    boolean isReset = !reset.equals(Reset.NONE) && !reset.holds;
    BV value = isReset ? Cell.value(Arrays.copyOfRange(resetValue, start, end)) : initial;
    if (!edge.comes()) {
      if (!value.equals(initial)) {
        throw nets.refusal(name(start) + " has a reset and no clock, and so is a latch");
      }
      return nets.constant(initial);
    }
    int control = nets.bit(reset.control);
    int idle = reset.activeLow ? control : nets.not(control);
    Detail.Register detail =
        new Detail.Register(
            edge.falling(),
            isReset,
            isReset && reset.activeLow,
            value.equals(initial) ? null : initial);
    return nets.builder.add(
        Op.REGISTER,
        end - start,
        0,
        detail,
        edge.clock(),
        nets.word(Arrays.copyOfRange(cell.port("D"), start, end)),
        reset.holds ? idle : nets.constant(1, 1),
        isReset ? control : nets.constant(1, 0),
        nets.constant(value));
  }
}
