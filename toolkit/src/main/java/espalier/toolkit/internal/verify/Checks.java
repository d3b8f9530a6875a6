package espalier.toolkit.internal.verify;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Netlist;

/** Says whether running a design can show anything to be wrong. */
public final class Checks {
  private Checks() {}

  /** Whether it can fail by itself, with nothing to compare its outputs with. */
  public static boolean areBuiltInto(Design design) {
    Netlist top = Dsl.get().elaborate(design);
    return hasAssertion(top) || !top.blackBoxes().isEmpty();
  }

  /** Throws if every run of the design would pass. */
  public static void requireSome(Netlist top) {
    if (top.outputs().isEmpty() && !hasAssertion(top)) {
      throw new EspalierException(
          top.description()
              + " has no output of one bit or more, so there is nothing to check; give it one");
    }
  }

  private static boolean hasAssertion(Netlist top) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        for (int node = 0; node < module.graph().size(); node++) {
          if (module.graph().detail(node) instanceof Detail.Assertion assertion
              && assertion.kind() != Detail.Assertion.Kind.COVER) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
