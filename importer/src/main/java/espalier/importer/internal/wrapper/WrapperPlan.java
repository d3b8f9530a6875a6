package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlParameter;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.wrapper.JavaParameter.Mode;
import espalier.importer.internal.wrapper.JavaWidths.Layout;
import espalier.netlist.internal.ir.Port.Direction;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Settles the components, names and widths of a module's wrapper. */
final class WrapperPlan {
  /**
   * A constructor has room for 127 longs, and each component adds a line to every other's wither.
   */
  private static final int COMPONENTS = 64;

  private static final int MOST_COMPONENTS = 127;

  /** More would pass the size of a Java method. */
  private static final int MOST_PORTS = 2500;

  final List<JavaParameter> components = new ArrayList<>();

  /** The names of the parameters that are not components. */
  final List<String> omitted = new ArrayList<>();

  final List<JavaPort> ports = new ArrayList<>();
  final List<String> privateMethods;
  final JavaText names = new JavaText("blackBox", "box", "circuit", "inputs", "instance", "value");

  private final ModuleInterface module;
  private final Map<Symbol, JavaParameter> parameters = new LinkedHashMap<>();

  WrapperPlan(ModuleInterface module, Set<String> clocks) {
    this.module = module;
    requirePlain(module.name(), module.position());
    if (module.portDeclarations().size() > MOST_PORTS) {
      throw tooMany(MOST_PORTS + " ports");
    }
    Evaluator constants = module.constantEvaluator();
    List<HdlParameter> described = module.parameters();
    for (Symbol symbol : module.parameterSymbols()) {
      HdlParameter parameter = described.get(parameters.size());
      boolean constant = hasConstantDefault(symbol, constants);
      parameters.put(
          symbol, new JavaParameter(symbol, parameter, constant, names.claim(symbol.name)));
    }
    JavaWidths widths = new JavaWidths(constants, parameters, names);
    planPorts(widths, clockKeys(clocks));
    privateMethods = widths.methods();
    chooseComponents();
    if (components.stream().noneMatch(component -> component.mode == Mode.REQUIRED)) {
      module.ports(Map.of());
    }
  }

  private static boolean hasConstantDefault(Symbol symbol, Evaluator constants) {
    Expr value = symbol.value;
    return value != null
        && JavaWidths.ifConstant(
                () -> constants.assign(constants.shape(symbol.type), value, symbol.position))
            != null;
  }

  private Set<String> clockKeys(Set<String> clocks) {
    List<String> known = module.portDeclarations().stream().map(PortDeclaration::name).toList();
    Set<String> keys = new TreeSet<>();
    for (String clock : new TreeSet<>(clocks)) {
      String key = module.language().key(clock);
      if (known.stream().noneMatch(name -> module.language().key(name).equals(key))) {
        throw module
            .position()
            .error(module.name() + " has no port " + clock + "; " + Suggestions.hint(clock, known));
      }
      keys.add(key);
    }
    return keys;
  }

  private void planPorts(JavaWidths widths, Set<String> clocks) {
    Evaluator defaults = module.evaluator(Map.of());
    JavaText portNames = new JavaText();
    for (PortDeclaration port : module.portDeclarations()) {
      requirePlain(port.name(), port.position());
      Layout printed = widths.print(port.type());
      Layout layout = printed != null ? printed : JavaWidths.fixed(defaults.shape(port.type()));
      module.checkForm(port, layout.form(), layout.base());
      boolean scalar = JavaPort.isScalar(layout);
      boolean isClock = clocks.contains(module.language().key(port.name()));
      if (isClock && (!layout.width().text().equals("1") || port.direction() == Direction.INOUT)) {
        throw port.position()
            .error(port.name() + " cannot be a clock; name an input or output of one bit");
      }
      String typeMethod = scalar || isClock ? "" : names.claim(port.name() + "_type");
      ports.add(
          new JavaPort(
              port, layout, portNames.claim(port.name()), typeMethod, isClock, printed != null));
    }
  }

  private void chooseComponents() {
    long room = COMPONENTS - parameters.values().stream().filter(WrapperPlan::isNeeded).count();
    for (JavaParameter parameter : parameters.values()) {
      if (parameter.isWritable() && (isNeeded(parameter) || room-- > 0)) {
        components.add(parameter);
      } else {
        omitted.add(parameter.symbol.name);
      }
    }
    if (components.size() > MOST_COMPONENTS) {
      throw tooMany(MOST_COMPONENTS + " parameters that it needs");
    }
  }

  private static boolean isNeeded(JavaParameter parameter) {
    return parameter.used || parameter.mode == Mode.REQUIRED;
  }

  private RuntimeException tooMany(String what) {
    return module
        .position()
        .error(
            module.name()
                + " has more than "
                + what
                + ", which is too many for a Java record; wrap it in a smaller module");
  }

  private static void requirePlain(String name, Position position) {
    if (!JavaPort.isPlain(name)) {
      throw position.error(
          name + " is not a plain HDL name; wrap the module in one that has plain names");
    }
  }
}
