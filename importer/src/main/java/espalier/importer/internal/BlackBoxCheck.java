package espalier.importer.internal;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.Definition;
import espalier.netlist.internal.External;
import espalier.netlist.internal.Netlist;
import espalier.netlist.internal.Port;
import espalier.netlist.internal.Setting;
import espalier.netlist.internal.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks that black boxes have the ports, directions, widths and parameters that their source files
 * declare. A box's sources of one language are read together, in the order given.
 */
public final class BlackBoxCheck {
  private final Map<List<Path>, HdlFile> files = new HashMap<>();

  private BlackBoxCheck() {}

  /** Checks every black box of a design that has a source. */
  public static void check(Netlist top) {
    BlackBoxCheck check = new BlackBoxCheck();
    for (Definition definition : top.definitions()) {
      if (definition instanceof External box && !box.sources().isEmpty()) {
        check.checkBox(box);
      }
    }
  }

  private void checkBox(External box) {
    boolean declared = false;
    List<String> others = new ArrayList<>();
    for (Language language : Language.values()) {
      List<Path> sources =
          box.sources().stream().filter(source -> Language.of(source) == language).toList();
      if (sources.isEmpty()) {
        continue;
      }
      HdlFile file = files.computeIfAbsent(sources, all -> HdlFile.read(all, Map.of(), List.of()));
      others.addAll(file.moduleNames());
      if (file.declares(box.name())) {
        declared = true;
        compare(box, file.module(box.name()));
      }
    }
    if (!declared) {
      throw new EspalierException(
          box.sources().get(0)
              + ": no source of black box "
              + box.name()
              + " declares a module of that name; "
              + (others.isEmpty()
                  ? "add the file that does"
                  : Suggestions.hint(box.name(), others)));
    }
  }

  private static void compare(External box, ModuleInterface module) {
    Language language = module.language();
    Map<String, HdlPort> declared = new LinkedHashMap<>();
    for (HdlPort port : module.ports(parameters(box, module))) {
      declared.put(language.key(port.name()), port);
    }
    String subject = "black box " + box.name();
    Set<String> described = new HashSet<>();
    for (Port port : box.ports()) {
      HdlPort real = declared.get(language.key(port.name()));
      if (real == null) {
        List<String> names = declared.values().stream().map(HdlPort::name).toList();
        throw module
            .position()
            .error(
                subject
                    + " has a port "
                    + port.name()
                    + ", but the module has none; "
                    + Suggestions.hint(port.name(), names));
      } else if (!described.add(real.name())) {
        throw real.position()
            .error(subject + " has port " + real.name() + " in two letter cases; remove one");
      } else if (real.direction() != port.direction() || real.width() != port.width()) {
        throw real.position()
            .error(
                real.name()
                    + " is "
                    + describe(real.direction(), real.width())
                    + " here, but "
                    + describe(port.direction(), port.width())
                    + " in "
                    + subject
                    + "; change the box's port or its parameters");
      }
    }
    for (HdlPort real : declared.values()) {
      if (real.width() > 0 && !described.contains(real.name())) {
        throw real.position()
            .error(
                subject
                    + " lacks port "
                    + real.name()
                    + "; add it as "
                    + describe(real.direction(), real.width()));
      }
    }
  }

  private static Map<String, Object> parameters(External box, ModuleInterface module) {
    Map<String, Object> values = new HashMap<>();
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

  private static String describe(Port.Direction direction, int width) {
    return "an " + JavaPort.verb(direction) + " of " + width + (width == 1 ? " bit" : " bits");
  }
}
