package espalier.importer.internal.check;

import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.entities.EntityTypes;
import espalier.netlist.internal.entities.EntityTypes.Bits;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.support.internal.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks that black boxes have the ports, directions, widths and parameters that their source files
 * declare. A box's sources of one language are read together, in the order given.
 */
public final class BlackBoxCheck {
  private final Map<External.Project, SourceFile> files = new HashMap<>();

  private BlackBoxCheck() {}

  /** Checks every black box of a design that has a source. */
  public static void check(Netlist top) {
    BlackBoxCheck check = new BlackBoxCheck();
    for (External box : top.blackBoxes()) {
      if (!box.sources().isEmpty()) {
        check.checkBox(box);
      }
    }
  }

  /** Gives the types that black boxes have in their VHDL sources, and reads each file once. */
  public static Function<External, EntityTypes> entityTypes() {
    return new BlackBoxCheck()::entityTypes;
  }

  private EntityTypes entityTypes(External box) {
    SourceFile file = read(box, SourceLanguage.VHDL);
    if (file == null || !file.declares(box.name())) {
      return EntityTypes.UNKNOWN;
    }
    ModuleInterface entity = file.module(box.name());
    Map<String, Object> values = parameters(box, entity);
    Map<String, Bits> ports = new HashMap<>();
    List<String> emptyInputs = new ArrayList<>();
    for (HdlPort port : entity.ports(values)) {
      ports.put(
          SourceLanguage.VHDL.key(port.name()), bits(port.type(), port.scalar(), port.buffer()));
      if (port.width() == 0 && port.direction() == Port.Direction.IN) {
        emptyInputs.add(port.name());
      }
    }
    Map<String, Bits> generics = new HashMap<>();
    entity
        .bitParameters(values)
        .forEach(
            (key, type) ->
                generics.put(key, bits(type.base(), type.form() == HdlType.Form.SCALAR, false)));
    return new EntityTypes(ports, generics, emptyInputs);
  }

  /** VHDL-93 lacks the unresolved numbers, whose ports take the usual ones. */
  private static Bits bits(String type, boolean scalar, boolean buffer) {
    boolean unresolved = type.startsWith("u_") || type.startsWith("unresolved_");
    return new Bits(unresolved ? type.substring(type.indexOf('_') + 1) : type, scalar, buffer);
  }

  private @Nullable SourceFile read(External box, SourceLanguage language) {
    List<Path> sources =
        box.sources().stream().filter(source -> SourceLanguage.of(source) == language).toList();
    return sources.isEmpty()
        ? null
        : files.computeIfAbsent(
            box.project().withFiles(sources),
            all -> SourceFile.read(all.files(), all.macros(), all.includeFolders()));
  }

  private void checkBox(External box) {
    boolean declared = false;
    List<String> others = new ArrayList<>();
    for (SourceLanguage language : SourceLanguage.values()) {
      SourceFile file = read(box, language);
      if (file == null) {
        continue;
      }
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
    SourceLanguage language = module.language();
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
    return "an " + HdlPort.verb(direction) + " of " + width + (width == 1 ? " bit" : " bits");
  }
}
