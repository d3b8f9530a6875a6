package espalier.toolkit.internal.values;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.List;

/** The values of ports as reports show them, which is never at great length. */
public final class ValueText {
  private static final int SHOWN_INPUTS = 32;
  private static final int SHOWN_DIGITS = 130;

  private ValueText() {}

  /** In decimal, or in hex if the port is wide. */
  public static String of(Port port, BV value) {
    return port.width() > Long.SIZE ? cut("0x" + value.toString(16)) : port.format(value);
  }

  /** A line with the inputs of a row. A lone clock is left out if it ticks. */
  public static String inputs(Netlist top, List<BV> values) {
    boolean oneClock = top.clocks().size() == 1;
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Port port = top.inputs().get(i);
      if (shown.size() == SHOWN_INPUTS) {
        shown.add("and " + (values.size() - i) + " more");
        break;
      } else if (!port.isClock() || !oneClock || values.get(i).isZero()) {
        shown.add(port.name() + " = " + of(port, values.get(i)));
      }
    }
    return "inputs: " + (shown.isEmpty() ? "none" : String.join(", ", shown));
  }

  /** Leaves out the middle of a long number. */
  public static String cut(String digits) {
    int half = SHOWN_DIGITS / 2;
    return digits.length() <= SHOWN_DIGITS
        ? digits
        : digits.substring(0, half) + "..." + digits.substring(digits.length() - half);
  }
}
