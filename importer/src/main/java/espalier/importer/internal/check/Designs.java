package espalier.importer.internal.check;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.internal.ir.Netlist;

/** Where every job that prints HDL gets its netlist. */
public final class Designs {
  private Designs() {}

  /** Elaborates a design, and checks its black boxes against their source files. */
  public static Netlist elaborate(Design design) {
    Netlist top = Dsl.get().elaborate(design);
    BlackBoxCheck.check(top);
    return top;
  }
}
