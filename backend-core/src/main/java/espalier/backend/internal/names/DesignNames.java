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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The names under which a design is printed, the same in every language and on every run. */
public final class DesignNames {
  private final List<Netlist> modules = new ArrayList<>();
  private final Map<Netlist, String> moduleNames = new HashMap<>();
  private final Map<Netlist, List<String>> portNames = new HashMap<>();
  private final Namespace library = new Namespace();

  private DesignNames(Netlist top, String prefix) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        modules.add(module);
      } else {
        library.reserve(definition.name());
      }
    }
    portNames.put(top, fixedPorts(top));
    moduleNames.put(top, claim(prefix, top.name()));
    List<Netlist> inner = modules.subList(0, modules.size() - 1);
    Variants variants = new Variants();
    nameThoseAlone(inner, prefix, module -> Identifiers.plain(module.name()));
    nameThoseAlone(inner, prefix, module -> Variants.byParameters(module.name(), module));
    for (Netlist module : inner) {
      if (!moduleNames.containsKey(module)) {
        String stem =
            Objects.requireNonNullElse(
                Variants.byParameters(module.name(), module), Identifiers.plain(module.name()));
        moduleNames.put(module, claim(prefix, variants.byLogic(stem, module)));
      }
      portNames.put(module, chosenPorts(module, module(module)));
    }
  }

  /** Names each module that has no name yet, and whose proposed one no other wants or has. */
  private void nameThoseAlone(
      List<Netlist> inner, String prefix, Function<Netlist, @Nullable String> proposal) {
    Map<String, List<Netlist>> wanting = new LinkedHashMap<>();
    for (Netlist module : inner) {
      String name = moduleNames.containsKey(module) ? null : proposal.apply(module);
      if (name != null && !library.contains(prefixed(prefix, name))) {
        wanting
            .computeIfAbsent(name.toLowerCase(Locale.ROOT), first -> new ArrayList<>())
            .add(module);
      }
    }
    for (List<Netlist> rivals : wanting.values()) {
      if (rivals.size() == 1) {
        moduleNames.put(
            rivals.get(0), claim(prefix, Objects.requireNonNull(proposal.apply(rivals.get(0)))));
      }
    }
  }

  /** The prefix does not count toward the length at which a name is cut. */
  private String claim(String prefix, String name) {
    return prefix.isEmpty()
        ? library.claim(name)
        : library.claimPlain(prefixed(prefix, Identifiers.plain(name)));
  }

  private static String prefixed(String prefix, String name) {
    return prefix.isEmpty() ? name : prefix + "_" + name;
  }

  public static DesignNames of(Netlist top) {
    return of(top, "");
  }

  /**
   * Names the modules, each after the prefix and an underscore unless that is empty, and their
   * ports.
   *
   * @throws EspalierException if no language lets the top module's ports keep their names
   */
  public static DesignNames of(Netlist top, String prefix) {
    String objection = Dialect.VERILOG.objection(top);
    return unless(
        objection != null && Dialect.VHDL.objection(top) != null ? objection : null, top, prefix);
  }

  /** The same, for one language, which must take the ports. */
  public static DesignNames in(Dialect dialect, Netlist top, String prefix) {
    return unless(dialect.objection(top), top, prefix);
  }

  private static DesignNames unless(@Nullable String objection, Netlist top, String prefix) {
    if (objection != null) {
      throw new EspalierException(objection);
    }
    String stem = prefix.endsWith("_") ? prefix.substring(0, prefix.length() - 1) : prefix;
    if (!prefix.isEmpty()
        && (!Identifiers.isPlain(stem) || stem.length() > Identifiers.LONGEST_CHOSEN)) {
      throw new EspalierException(
          "the prefix \""
              + UserText.visible(prefix)
              + "\" cannot start a module's name; use an ASCII letter followed by letters, digits and single underscores, up to "
              + Identifiers.LONGEST_CHOSEN
              + " in all");
    }
    return new DesignNames(top, stem);
  }

  /** The modules to print, in compile order, which ends with the top one. */
  public List<Netlist> modules() {
    return Collections.unmodifiableList(modules);
  }

  public Netlist top() {
    return modules.get(modules.size() - 1);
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
    return library.claimPlain(wanted);
  }

  private static List<String> fixedPorts(Netlist top) {

    List<String> names = new ArrayList<>(top.ports().size());
    for (Port port : top.ports()) {
      names.add(port.name());
    }
    return Collections.unmodifiableList(names);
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
