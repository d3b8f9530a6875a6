package espalier.toolkit.internal.verify;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.toolkit.internal.values.ValueText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a simulator did not pass.
 *
 * @param cycle the first that went wrong, or {@link #NO_CYCLE}
 * @param explanation one line or more
 */
record Failure(long cycle, String explanation) {
  static final long NO_CYCLE = -1;

  private static final int SHOWN_PORTS = 8;

  /** An output that differs. The actual value is null if it has unknown bits, which digits show. */
  record Difference(
      Port port,
      Expectation.Origin origin,
      @Nullable BV expected,
      @Nullable BV actual,
      String digits) {}

  static Failure mismatch(Netlist top, long cycle, List<BV> inputs, List<Difference> differences) {
    StringBuilder text = new StringBuilder();
    for (Difference difference :
        differences.subList(0, Math.min(SHOWN_PORTS, differences.size()))) {
      text.append(describe(difference)).append('\n');
    }
    if (differences.size() > SHOWN_PORTS) {
      text.append(differences.size() - SHOWN_PORTS).append(" more outputs differ\n");
    }
    return new Failure(cycle, text + ValueText.inputs(top, inputs));
  }

  private static String describe(Difference difference) {
    Port port = difference.port;
    BV expected = difference.expected;
    BV actual = difference.actual;
    String text =
        port.name()
            + " is "
            + (actual == null
                ? ValueText.cut("0x" + difference.digits) + " (X or Z)"
                : ValueText.of(port, actual))
            + ", but "
            + (expected == null
                ? "every bit must be 0 or 1"
                : difference.origin.phrase() + " gives " + ValueText.of(port, expected));
    if (expected != null && actual != null && port.width() > Long.SIZE) {
      text += "; the lowest bit that differs is " + expected.xor(actual).ctz();
    }
    return text;
  }
}
