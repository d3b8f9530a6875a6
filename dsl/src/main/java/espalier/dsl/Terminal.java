package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.netlist.internal.ir.Site;
import org.jspecify.annotations.Nullable;

/** Where a port of a bundle is: its names, and the circuit that sees it from inside or outside. */
final class Terminal {
  /** In the HDL, such as {@code s_axi_awvalid}, and in Java, such as {@code sAxi.awvalid}. */
  String name = "";

  String path = "";

  /** What it is a part of, for the warning that none of that is used. */
  String declaration = "";

  String module = "";
  Site site = Site.UNKNOWN;
  @Nullable Circuit circuit;

  /** Null from inside. */
  @Nullable Instance instance;

  Circuit circuit() {
    if (circuit == null) {
      throw error(
          path.isEmpty()
              ? "this port is not part of a circuit yet; use it in build, not in ports"
              : "port "
                  + path
                  + " of "
                  + module
                  + " is in no circuit here; in a test, read and drive it through the bench");
    }
    return circuit;
  }

  /** Such as {@code input bus.valid of timer}, or {@code this module's input bus.valid}. */
  String title(String kind) {
    return instance == null
        ? "this module's " + kind + " " + path
        : kind + " " + path + " of " + module;
  }

  String describe(String kind) {
    return title(kind) + " (declared at " + site + ")";
  }
}
