package espalier.importer.internal.check;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.project.ProjectIndex;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import java.nio.file.Path;
import java.util.Map;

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
    Map<Path, String> libraries = new ProjectIndex(project).libraries("work");
    return new External.Project(
        project.files(), project.includeFolders(), project.macros(), libraries);
  }
}
