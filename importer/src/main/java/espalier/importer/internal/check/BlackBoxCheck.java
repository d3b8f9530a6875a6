package espalier.importer.internal.check;

import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.entities.EntityTypes;
import espalier.netlist.internal.entities.EntityTypes.Bits;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.process.Tools;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Checks that black boxes have the ports, directions, widths and parameters that their source files
 * declare. A box's sources of one language are read together, in the order given.
 */
public final class BlackBoxCheck {
  private BlackBoxCheck() {}

  /** Checks every black box of a design that has a source. */
  public static void check(Netlist top) {
    BoxSources sources = new BoxSources();
    for (External box : top.blackBoxes()) {
      if (!box.sources().isEmpty()) {
        checked(box, sources, Tools.installed(), SourceLanguage.values());
      }
    }
  }

  /** Gives the types that black boxes have in their VHDL sources, and reads each file once. */
  public static Function<External, EntityTypes> entityTypes() {
    BoxSources sources = new BoxSources();
    return box -> entityTypes(box, sources);
  }

  private static EntityTypes entityTypes(External box, BoxSources sources) {
    BoxSources.Declaration declared = sources.declaration(box, SourceLanguage.VHDL);
    if (declared == null) {
      return EntityTypes.UNKNOWN;
    }
    ModuleInterface entity = declared.module();
    Map<String, Object> values = declared.parameters();
    Map<String, Bits> ports = new HashMap<>();
    List<String> emptyInputs = new ArrayList<>();
    for (HdlPort port : declared.ports(Tools.installed())) {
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

  /** Checks a box against each of these languages that declares it, and gives the first. */
  static BoxSources.Declaration checked(
      External box, BoxSources sources, Tools tools, SourceLanguage... languages) {
    BoxSources.Declaration first = null;
    List<String> others = new ArrayList<>();
    for (SourceLanguage language : languages) {
      SourceFile file = sources.read(box, language);
      others.addAll(file == null ? List.of() : file.moduleNames());
      BoxSources.Declaration declared = sources.declaration(box, language);
      if (declared != null) {
        first = first == null ? declared : first;
        compare(box, declared.module(), declared.ports(tools));
      }
    }
    if (first == null) {
      throw new EspalierException(
          box.sources().get(0)
              + ": no source of black box "
              + box.name()
              + " declares a module of that name; "
              + (others.isEmpty()
                  ? "add the file that does"
                  : Suggestions.hint(box.name(), others)));
    }
    return first;
  }

  private static void compare(External box, ModuleInterface module, List<HdlPort> ports) {
    SourceLanguage language = module.language();
    Map<String, HdlPort> declared = new LinkedHashMap<>();
    for (HdlPort port : ports) {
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
      } else if (real.direction() != port.direction()
          || (real.width() != port.width() && real.width() != HdlPort.UNKNOWN)) {
        throw real.position()
            .error(
                real.name()
                    + " is "
                    + HdlPort.describe(real.direction(), real.width())
                    + " here, but "
                    + HdlPort.describe(port.direction(), port.width())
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
                    + HdlPort.describe(real.direction(), real.width()));
      }
    }
  }
}
