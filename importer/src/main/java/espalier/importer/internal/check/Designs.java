package espalier.importer.internal.check;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.cells.Conversion;
import espalier.importer.internal.project.ProjectIndex;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.process.Tools;
import java.util.function.Predicate;

/** Where every job that prints HDL gets its netlist. */
public final class Designs {
  private Designs() {}

  /** Elaborates a design, and checks its black boxes against their source files. */
  public static Netlist elaborate(Design design) {
    Netlist top = Dsl.get().elaborate(design);
    BlackBoxCheck.check(top);
    return top;
  }

  /** A box's project with the library of each VHDL file settled, where its text shows one. */
  public static External.Project withLibraries(External.Project project) {
    return new ProjectIndex(project).settled();
  }

  /**
   * The design with an ordinary module in place of each black box that has sources and no model.
   * That takes Yosys, and GHDL for VHDL; a design with no such box is given back as it is.
   */
  public static Netlist withBoxesFromSources(Netlist top) {
    return withBoxesFromSources(top, Tools.installed(), box -> box.model() == null);
  }

  /** Whether a module was made from a black box's sources, and so has the names of that HDL. */
  public static boolean isConverted(Netlist module) {
    return !module.attributes().isEmpty() && module.attributes().contains(Conversion.CONVERTED);
  }

  /**
   * Makes modules of those boxes with sources that are chosen, whether or not they have a model.
   */
  public static Netlist withBoxesFromSources(Netlist top, Tools tools, Predicate<External> chosen) {
    BoxModules modules = new BoxModules(tools);
    return BoxReplacement.apply(
        top, box -> !box.sources().isEmpty() && chosen.test(box) ? modules.of(box) : box);
  }
}
