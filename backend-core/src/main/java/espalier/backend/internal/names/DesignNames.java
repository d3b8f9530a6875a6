package espalier.backend.internal.names;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.text.UserText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The names under which a design is printed, the same in every language and on every run. */
public final class DesignNames {
  private final List<Netlist> modules = new ArrayList<>();
  private final Map<Netlist, String> moduleNames = new HashMap<>();
  private final Map<Netlist, List<String>> portNames = new HashMap<>();
  private final Namespace library = new Namespace();

  private DesignNames(Netlist top) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        modules.add(module);
      } else {
        library.reserve(definition.name());
      }
    }
    portNames.put(top, fixedPorts(top));
    moduleNames.put(top, library.claim(top.name()));
    for (Netlist module : modules.subList(0, modules.size() - 1)) {
      String name = library.claim(module.name());
      moduleNames.put(module, name);
      portNames.put(module, chosenPorts(module, name));
    }
  }

  /**
   * Names the modules and their ports.
   *
   * @throws EspalierException if a port of the top module cannot keep its name
   */
  public static DesignNames of(Netlist top) {
    return new DesignNames(top);
  }

  /** The modules to print, in compile order, which ends with the top one. */
  public List<Netlist> modules() {
    return Collections.unmodifiableList(modules);
  }

  /** The name of a module of this design, or of a black box. */
  public String module(Definition definition) {
    return definition instanceof Netlist module
        ? Objects.requireNonNull(moduleNames.get(module))
        : definition.name();
  }

  /** The names of {@link Definition#ports}. Only those of inner modules may have changed. */
  public List<String> ports(Definition definition) {
    if (definition instanceof External box) {
      List<String> names = new ArrayList<>();
      for (Port port : box.ports()) {
        names.add(port.name());
      }
      return names;
    }
    return Objects.requireNonNull(portNames.get((Netlist) definition));
  }

  /** A name for a further module, such as a test bench, that no module of the design has. */
  public String claimModule(String wanted) {
    return library.claim(wanted);
  }

  private static List<String> fixedPorts(Netlist top) {
    Namespace scope = new Namespace();
    List<String> names = new ArrayList<>(top.ports().size());
    for (Port port : top.ports()) {
      String name = port.name();
      String objection = Identifiers.objection(name);
      if (objection == null && !scope.reserve(name)) {
        objection = clash(top, name);
      }
      if (objection != null) {
        String plain = Identifiers.plain(name);

        throw new EspalierException(
            top.graph().site(top.portNode(names.size()))
                + ": the port name \""
                + UserText.visible(name)
                + "\" "
                + objection
                + "; rename the port, for example to "
                + (scope.claimExactly(plain) ? plain : scope.claim(plain + "_port")));
      }
      names.add(name);
    }
    return Collections.unmodifiableList(names);
  }

  private static String clash(Netlist top, String name) {
    int earlier = 0;
    while (!top.ports().get(earlier).name().equalsIgnoreCase(name)) {
      earlier++;
    }
    return "is the same to VHDL, which ignores letter case, as \""
        + top.ports().get(earlier).name()
        + "\" at "
        + top.graph().site(top.portNode(earlier));
  }

  /** Ports whose names are legal keep them, whatever the others are changed to. */
  private static List<String> chosenPorts(Netlist module, String moduleName) {
    Namespace scope = new Namespace();
    scope.reserve(moduleName);
    List<String> names = new ArrayList<>(module.ports().size());
    for (Port port : module.ports()) {
      names.add(scope.claimExactly(port.name()) ? port.name() : "");
    }
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).isEmpty()) {
        names.set(i, scope.claim(module.ports().get(i).name()));
      }
    }
    return Collections.unmodifiableList(names);
  }
}
