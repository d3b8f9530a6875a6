package espalier.importer.internal.wrapper;

import static java.util.stream.Collectors.joining;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlParameter;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.widths.Widths;
import espalier.importer.internal.wrapper.JavaParameter.Mode;
import espalier.importer.internal.wrapper.JavaWidths.Layout;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Port.Direction;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Settles the components, names and widths of a module's wrapper. Where Java cannot say how a width
 * follows from the parameters, those parameters are fixed, and the width is a number.
 */
final class WrapperPlan {
  /**
   * A constructor has room for 127 longs, and each component adds a line to every other's wither.
   */
  private static final int COMPONENTS = 64;

  private static final int MOST_COMPONENTS = 127;

  /** More would pass the size of a Java method. */
  private static final int MOST_PORTS = 2500;

  /** Those that are written as VHDL come last. */
  final List<JavaParameter> components = new ArrayList<>();

  /** The names of the parameters that are neither components nor fixed. */
  final List<String> omitted = new ArrayList<>();

  /** The values that the user gave, by name. */
  final Map<String, Object> given;

  final List<JavaPort> ports = new ArrayList<>();
  final List<String> privateMethods;
  final JavaText names = new JavaText("blackBox", "box", "circuit", "inputs", "instance", "value");

  private final Wanted wanted;
  private final ModuleInterface module;
  private final Set<Symbol> fixed;
  private final Map<Symbol, JavaParameter> parameters = new LinkedHashMap<>();
  private final IdentityHashMap<PortDeclaration, Layout> printed = new IdentityHashMap<>();

  private WrapperPlan(
      Wanted wanted, Map<String, Object> given, Set<Symbol> fixed, boolean staysGeneric) {
    this.wanted = wanted;
    this.module = wanted.module();
    this.given = given;
    this.fixed = fixed;
    Evaluator constants = module.constantEvaluator(given, fixed);
    Iterator<HdlParameter> described = module.parameters().iterator();
    for (Symbol symbol : module.parameterSymbols()) {
      HdlParameter parameter = described.next();
      if (!fixed.contains(symbol)) {
        boolean constant = hasConstantDefault(symbol, module.constantEvaluator());
        parameters.put(
            symbol,
            new JavaParameter(
                symbol,
                parameter,
                constant,
                given.get(symbol.name),
                names.claimMethod(symbol.name)));
      }
    }
    JavaWidths widths = new JavaWidths(constants, parameters, names, staysGeneric);
    for (PortDeclaration port : module.portDeclarations()) {
      requirePlain(port.name(), port.position());
      Layout layout = widths.print(port.type());
      if (layout != null) {
        printed.put(port, layout);
      }
    }
    privateMethods = widths.methods();
  }

  /**
   * A lone file with no values given stays generic as far as it can, even if the user must then
   * work out a parameter's default or correct a width. So does any that cannot be fixed.
   */
  static WrapperPlan of(Wanted wanted) {
    ModuleInterface module = wanted.module();
    requirePlain(module.name(), module.position());
    if (module.portDeclarations().size() > MOST_PORTS) {
      throw tooMany(module, MOST_PORTS + " ports");
    }
    Map<String, Object> given = ParameterTexts.read(module, wanted.parameters());
    if (given.isEmpty() && wanted.project().files().size() == 1) {
      return settle(wanted, given, true);
    }
    try {
      return settle(wanted, given, false);
    } catch (EspalierException cannotBeFixed) {
      return settle(wanted, given, true);
    }
  }

  private static WrapperPlan settle(
      Wanted wanted, Map<String, Object> given, boolean staysGeneric) {
    Set<Symbol> fixed = new HashSet<>();
    while (true) {
      WrapperPlan plan = new WrapperPlan(wanted, given, Set.copyOf(fixed), staysGeneric);
      if (!fixed.addAll(plan.needFixing(staysGeneric))) {
        plan.planPorts();
        plan.requireWhatHasNoUsableDefault();
        plan.chooseComponents();
        return plan;
      }
    }
  }

  private List<Symbol> needFixing(boolean staysGeneric) {
    List<Symbol> needed = new ArrayList<>();
    Evaluator values = module.checkedEvaluator(given);
    for (PortDeclaration port : module.portDeclarations()) {
      if (!printed.containsKey(port)) {
        values.outline(port.type());
        if (!staysGeneric || JavaWidths.ifConstant(() -> values.shape(port.type())) == null) {
          List<Symbol> behind = module.parametersBehind(port);
          requireValues(port, behind);
          needed.addAll(behind);
        }
      }
    }
    return needed;
  }

  private void requireValues(PortDeclaration port, List<Symbol> behind) {
    List<String> unset =
        behind.stream()
            .filter(each -> each.value == null && !given.containsKey(each.name))
            .map(each -> each.name)
            .toList();
    if (!unset.isEmpty()) {
      throw port.position()
          .error(
              "the width of "
                  + port.name()
                  + " can be worked out only for a given value of "
                  + String.join(" and ", unset)
                  + "; add "
                  + unset.stream().map(name -> "-p " + name + "=VALUE").collect(joining(" ")));
    }
  }

  private static boolean hasConstantDefault(Symbol symbol, Evaluator constants) {
    Expr value = symbol.value;
    return value != null
        && JavaWidths.ifConstant(
                () -> constants.assign(constants.shape(symbol.type), value, symbol.position))
            != null;
  }

  /** In the order of their declarations. */
  List<Symbol> fixed() {
    return module.parameterSymbols().stream().filter(fixed::contains).toList();
  }

  private Set<String> clockKeys() {
    List<String> known = module.portDeclarations().stream().map(PortDeclaration::name).toList();
    Set<String> keys = new TreeSet<>();
    for (String clock : new TreeSet<>(wanted.clocks())) {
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

  private void planPorts() {
    Set<String> clocks = clockKeys();
    List<PortDeclaration> rest =
        module.portDeclarations().stream().filter(port -> !printed.containsKey(port)).toList();
    Iterator<HdlPort> measured =
        new Widths(wanted.tools(), wanted.project(), module).all(rest, given).iterator();
    JavaText portNames = new JavaText();
    for (PortDeclaration port : module.portDeclarations()) {
      Layout layout =
          printed.containsKey(port) ? printed.get(port) : JavaWidths.fixed(measured.next());
      module.checkForm(port, layout.form(), layout.base());
      boolean scalar = JavaPort.isScalar(layout);
      boolean isClock = clocks.contains(module.language().key(port.name()));
      if (isClock && (!layout.width().text().equals("1") || port.direction() == Direction.INOUT)) {
        throw port.position()
            .error(port.name() + " cannot be a clock; name an input or output of one bit");
      }
      String typeMethod = scalar || isClock ? "" : names.claim(port.name() + "_type");
      boolean holds = printed.containsKey(port) || fixed.containsAll(module.parametersBehind(port));
      ports.add(
          new JavaPort(port, layout, portNames.claim(port.name()), typeMethod, isClock, holds));
    }
  }

  /** Many a default is zero only to be replaced, and gives no width. */
  private void requireWhatHasNoUsableDefault() {
    if (parameters.values().stream()
        .anyMatch(each -> each.isWritable() && each.mode == Mode.REQUIRED)) {
      return;
    }
    Evaluator values = module.checkedEvaluator(given);
    for (PortDeclaration port : module.portDeclarations()) {
      try {
        module.evaluateIfPossible(port, values);
      } catch (EspalierException e) {
        List<JavaParameter> suspects =
            module.parametersBehind(port).stream()
                .filter(symbol -> !given.containsKey(symbol.name))
                .map(parameters::get)
                .filter(each -> each != null && each.used && each.mode != Mode.OPTIONAL)
                .toList();
        if (suspects.isEmpty() || port.portType() != null) {
          throw e;
        }
        suspects.forEach(each -> each.mode = Mode.REQUIRED);
      }
    }
  }

  private void chooseComponents() {
    long room = COMPONENTS - parameters.values().stream().filter(this::isNeeded).count();
    List<JavaParameter> ordered = new ArrayList<>(parameters.values());
    ordered.sort(Comparator.comparing(parameter -> parameter.symbol.isWrittenOut()));
    for (JavaParameter parameter : ordered) {
      if (parameter.isWritable() && (isNeeded(parameter) || room-- > 0)) {
        components.add(parameter);
      } else {
        omitted.add(parameter.symbol.name);
      }
    }
    if (components.size() > MOST_COMPONENTS) {
      throw tooMany(module, MOST_COMPONENTS + " parameters that it needs");
    }
  }

  private boolean isNeeded(JavaParameter parameter) {
    return parameter.used
        || parameter.mode == Mode.REQUIRED
        || given.containsKey(parameter.symbol.name);
  }

  private static RuntimeException tooMany(ModuleInterface module, String what) {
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
