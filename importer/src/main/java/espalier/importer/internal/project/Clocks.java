package espalier.importer.internal.project;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Port;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells which inputs of a module are clocks, by their names and by where they go. */
public final class Clocks {
  private static final Pattern CLOCK_NAME =
      Pattern.compile(
          ".*(clk|clock)(_?(in|[abinp]|\\d{1,4}|\\d{1,4}(m|mhz))){0,3}|(clk|clock)_(sys|core|rd|wr|rx|tx|r|w)");
  private static final Pattern HAS_CLOCK_WORD = Pattern.compile("(.*_)?(clk|clock)(_.*)?");
  private static final Pattern CONTROL =
      Pattern.compile("(.*_)?(en|enable|sel|rst|reset)_.*|(.*_)?sclk(_.*)?");
  private static final Pattern STATUS =
      Pattern.compile(
          ".*_(ce|en|ena|enable|sel|select|gate|div|valid|ready|ok|lock|locked|pol|polarity|phase|mode|req|ack|on|off|stop|rst|rstn|reset|resetn)(_.*)?");

  private final ProjectIndex index;

  public Clocks(ProjectIndex index) {
    this.index = index;
  }

  /** The names of the module's one-bit inputs that seem to be clocks. */
  public Set<String> of(ModuleInterface module) {
    Set<String> clocks = new LinkedHashSet<>();
    for (PortDeclaration port : module.portDeclarations()) {
      if (port.direction() == Port.Direction.IN
          && isClock(module.name(), port.name(), new HashSet<>())
          && isOneBit(port, module)) {
        clocks.add(port.name());
      }
    }
    return clocks;
  }

  private static boolean isOneBit(PortDeclaration port, ModuleInterface module) {
    try {
      return module.constantEvaluator().shape(port.type()).width() == 1;
    } catch (EspalierException dependsOnParameters) {
      return false;
    }
  }

  private boolean isClock(String module, String port, Set<List<String>> seen) {
    String name = port.toLowerCase(Locale.ROOT);
    List<Unit> units = index.units(module);
    String key = units.isEmpty() ? port : units.get(0).language.key(port);
    if (!seen.add(List.of(module, key)) || seen.size() > Bounds.NESTING) {
      return false;
    }
    boolean saysClock = name.contains("clk") || name.contains("clock");
    if (units.stream().anyMatch(unit -> unit.edges.contains(key))) {
      // An asynchronous reset has an edge too.
      return (saysClock && !name.contains("rst") && !name.contains("reset"))
          || name.matches("c|ck|cp");
    } else if (CLOCK_NAME.matcher(name).matches() && !CONTROL.matcher(name).matches()) {
      return true;
    }
    List<Unit.Connection> uses =
        units.stream()
            .flatMap(unit -> unit.connections.stream())
            .filter(use -> use.signal().equals(key))
            .toList();
    // Verilog may name a port in the header, with its direction and as a net.
    boolean goesNowhereElse =
        units.stream().mapToInt(unit -> unit.mentions.getOrDefault(key, 0)).sum() <= 2;
    for (Unit.Connection use : uses) {
      boolean isKnown = !index.units(use.module()).isEmpty();
      boolean seemsClock =
          HAS_CLOCK_WORD.matcher(name).matches()
              && !CONTROL.matcher(name).matches()
              && !STATUS.matcher(name).matches();
      if (isKnown
          ? (saysClock || goesNowhereElse) && isClock(use.module(), use.port(), seen)
          : seemsClock) {
        return true;
      }
    }
    return false;
  }
}
