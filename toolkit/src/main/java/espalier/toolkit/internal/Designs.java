package espalier.toolkit.internal;

import espalier.dsl.Design;
import espalier.dsl.internal.Dsl;
import espalier.importer.internal.BlackBoxCheck;
import espalier.netlist.internal.Netlist;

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
