package espalier.importer.internal.check;

import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.ModuleText;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.sources.SourceFile;
import espalier.importer.internal.widths.Widths;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.support.internal.process.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the declarations of black boxes in their sources, and reads each set of files once. */
final class BoxSources {
  /** A box as one language's files declare it. */
  record Declaration(
      ModuleInterface module, External.Project project, Map<String, Object> parameters) {
    ModuleText.Setup setup() {
      return module.setup(parameters, project);
    }

    List<HdlPort> ports(Tools tools) {
      return new Widths(tools, project, module).ports(parameters);
    }

    /** An adapter, which trusts the box for any width that is not known here. */
    String adapter(String name, External box) {
      List<HdlPort> ports = new ArrayList<>(module.portsAsFarAsKnown(parameters));
      ports.replaceAll(
          port -> port.width() == HdlPort.UNKNOWN ? port.withWidth(widthIn(box, port)) : port);
      return module.text().adapter(name, ports, setup());
    }

    private int widthIn(External box, HdlPort port) {
      String key = module.language().key(port.name());
      return box.ports().stream()
          .filter(each -> module.language().key(each.name()).equals(key))
          .mapToInt(Port::width)
          .sum();
    }
  }

  private final Map<External.Project, SourceFile> files = new HashMap<>();
  private final Map<External.Project, External.Project> settled = new HashMap<>();

  /** Null if the box has no source in this language. */
  @Nullable SourceFile read(External box, SourceLanguage language) {
    List<Path> sources = language.filesOf(box.project());
    return sources.isEmpty()
        ? null
        : files.computeIfAbsent(
            box.project().withFiles(sources),
            all -> SourceFile.read(all.files(), all.macros(), all.includeFolders()));
  }

  /** Null if no source in this language declares the box. */
  @Nullable Declaration declaration(External box, SourceLanguage language) {
    SourceFile file = read(box, language);
    if (file == null || !file.declares(box.name())) {
      return null;
    }
    ModuleInterface module = file.module(box.name());
    External.Project project =
        language == SourceLanguage.VHDL
            ? settled.computeIfAbsent(box.project(), given -> new ProjectIndex(given).settled())
            : box.project();
    return new Declaration(module, project, parameters(box, module));
  }

  private static Map<String, Object> parameters(External box, ModuleInterface module) {
    Map<String, Object> values = new LinkedHashMap<>();
    Set<Symbol> set = new HashSet<>();
    for (Setting setting : box.parameters()) {
      values.put(setting.name(), setting.value());
      set.add(module.parameter(setting.name()));
    }
    for (Symbol parameter : module.parameterSymbols()) {
      if (parameter.value == null && !parameter.isType() && !set.contains(parameter)) {
        throw parameter.position.error(
            parameter.name + " has no default; set that parameter on black box " + box.name());
      }
    }
    return values;
  }
}
