package espalier.simtests.fuzz;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.importer.internal.check.Designs;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.internal.languages.Languages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A design that has been printed, and read back as a black box's sources are. */
final class ReadBack {
  private ReadBack() {}

  /** Has the ports of the design, in their order. */
  static Netlist of(Netlist top, Language language) {
    try (Workspace workspace = Tools.installed().workspace()) {
      List<Path> files = new ArrayList<>();
      top.blackBoxes().forEach(inner -> files.addAll(inner.sources()));
      files.removeIf(file -> file.toString().endsWith(".vhd") != (language == Language.VHDL));
      for (HdlFile file : Languages.print(language, top, PrintOptions.DEFAULT)) {
        files.add(workspace.resolve(workspace.write(file.name(), file.content())));
      }
      Map<String, String> environment = new HashMap<>(System.getenv());
      environment.put("ESPALIER_CACHE", workspace.resolve("cache").toString());
      Tools uncached = new Tools(environment, Tools.installed().temporaryFolder());
      External box =
          new External(top.name(), List.of(), top.ports(), External.Project.of(files), null);
      return Designs.withBoxesFromSources(around(box), uncached, each -> true);
    }
  }

  private static Netlist around(External box) {
    GraphBuilder builder = new GraphBuilder(false);
    int[] inputs = new int[box.inputs().size()];
    int instance = builder.add(Op.INSTANCE, 0, 0, box, inputs);
    for (Port port : box.ports()) {
      if (port.direction() == Port.Direction.OUT) {
        int position = box.outputs().indexOf(port);
        int value = builder.add(Op.INSTANCE_OUTPUT, port.width(), position, null, instance);
        builder.add(Op.OUTPUT, port.width(), 0, port, value);
      } else {
        int input = builder.add(Op.INPUT, port.width(), 0, port);
        builder.graph().setOperand(instance, box.inputs().indexOf(port), input);
      }
    }
    return new Netlist("read_back", "read back", List.of(), builder.graph(), List.of());
  }
}
