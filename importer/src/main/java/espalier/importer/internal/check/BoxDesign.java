package espalier.importer.internal.check;

import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Type;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.project.Clocks;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.sources.SourceFile;
import espalier.importer.internal.widths.Widths;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.process.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Any module of existing HDL as a design, with no wrapper to compile, for tests and benchmarks. Its
 * clocks are all the default clock, and its other ports are vectors of bits with their own names.
 *
 * @param parameters each a Long, a BV, a Boolean, a Double or a String
 */
public record BoxDesign(External.Project project, String module, Map<String, Object> parameters)
    implements Design {

  public static BoxDesign of(List<Path> files, String module) {
    return new BoxDesign(External.Project.of(files), module, Map.of());
  }

  @Override
  public String moduleName() {
    return module.toLowerCase(Locale.ROOT) + "_top";
  }

  @Override
  public void build(Circuit c) {
    ProjectIndex index = new ProjectIndex(project);
    External.Project needed = index.neededBy(Set.of(module));
    ModuleInterface declared = SourceFile.declaring(module, needed, index).module(module);
    Set<String> clocks = new Clocks(index).of(declared);
    List<HdlPort> ports =
        new ArrayList<>(new Widths(Tools.installed(), needed, declared).ports(parameters));
    ports.removeIf(port -> port.width() == 0);
    BlackBox box = withoutPorts(needed);
    for (HdlPort port : ports) {
      Type<BitVector> type = BitVector.type(port.width());
      box =
          switch (port.direction()) {
            case IN ->
                clocks.contains(port.name())
                    ? box.clock(port.name())
                    : box.input(port.name(), type);
            case OUT -> box.output(port.name(), type);
            case INOUT -> box.inout(port.name(), type);
          };
    }
    Instance unit = c.instance(box).named("unit");
    ports.stream()
        .filter(port -> !clocks.contains(port.name()))
        .forEach(port -> connect(c, unit, port));
  }

  private static void connect(Circuit c, Instance unit, HdlPort port) {
    String name = port.name();
    Type<BitVector> type = BitVector.type(port.width());
    switch (port.direction()) {
      case IN -> unit.input(name, c.input(name, type));
      case OUT -> c.output(name, unit.output(name, type));
      case INOUT -> unit.inout(name, c.inout(name, type));
    }
  }

  private BlackBox withoutPorts(External.Project needed) {
    BlackBox box = BlackBox.named(module);
    for (Path file : needed.files()) {
      box =
          needed.libraries().containsKey(file)
              ? box.source(file, needed.library(file))
              : box.source(file);
    }
    for (Path folder : needed.includeFolders()) {
      box = box.includeFolder(folder);
    }
    for (Map.Entry<String, String> macro : needed.macros().entrySet()) {
      box = box.define(macro.getKey(), macro.getValue());
    }
    for (Map.Entry<String, Object> parameter : new TreeMap<>(parameters).entrySet()) {
      box = withParameter(box, parameter.getKey(), parameter.getValue());
    }
    return box;
  }

  private static BlackBox withParameter(BlackBox box, String name, Object value) {
    if (value instanceof BV bits) {
      return box.parameter(name, bits);
    } else if (value instanceof Boolean truth) {
      return box.parameter(name, truth);
    } else if (value instanceof Double real) {
      return box.parameter(name, real);
    }
    return value instanceof Number whole
        ? box.parameter(name, whole.longValue())
        : box.parameter(name, value.toString());
  }
}
