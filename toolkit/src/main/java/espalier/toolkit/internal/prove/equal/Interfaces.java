package espalier.toolkit.internal.prove.equal;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks that two circuits have ports that a proof can join. */
final class Interfaces {
  private static final int SHOWN = 8;

  private Interfaces() {}

  /** With {@code rolesKnown}, a clock of one side must be a clock of the other too. */
  static void requireSame(
      String first, List<Port> ports, String second, List<Port> others, boolean rolesKnown) {
    Map<String, Port> unmatched = byName(others);
    List<String> differences = new ArrayList<>();
    for (Port port : ports) {
      Port other = unmatched.remove(port.name());
      if (other == null) {
        differences.add("only the first has " + port.name());
      } else if (!kind(port, rolesKnown).equals(kind(other, rolesKnown))) {
        differences.add(
            port.name()
                + " is "
                + kind(port, rolesKnown)
                + " in the first and "
                + kind(other, rolesKnown)
                + " in the second");
      } else if (port.direction() == Port.Direction.INOUT) {
        throw new EspalierException(
            "cannot prove anything about "
                + first
                + ", as "
                + port.name()
                + " is an inout; prove the logic behind the pin instead");
      }
    }
    unmatched.keySet().forEach(name -> differences.add("only the second has " + name));
    if (!differences.isEmpty()) {
      int shown = Math.min(SHOWN, differences.size());
      throw new EspalierException(
          first
              + " and "
              + second
              + " have different ports: "
              + String.join(", ", differences.subList(0, shown))
              + (shown < differences.size()
                  ? ", and " + (differences.size() - shown) + " more"
                  : "")
              + "; give both the same names, directions and widths");
    }
  }

  static Map<String, Port> byName(List<Port> ports) {
    Map<String, Port> named = new LinkedHashMap<>();
    ports.forEach(port -> named.put(port.name(), port));
    return named;
  }

  private static String kind(Port port, boolean rolesKnown) {
    String bits = " of " + port.width() + (port.width() == 1 ? " bit" : " bits");
    return switch (port.direction()) {
      case IN -> rolesKnown && port.isClock() ? "a clock" : "an input" + bits;
      case OUT -> "an output" + bits;
      case INOUT -> "an inout" + bits;
    };
  }
}
