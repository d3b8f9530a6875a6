package espalier.backend.vhdl.internal;

import static espalier.backend.internal.ModulePrinter.column;
import static espalier.backend.internal.ModulePrinter.mode;
import static espalier.backend.internal.ModulePrinter.padding;

import espalier.backend.internal.LoweredModule;
import espalier.backend.internal.LoweredModule.Instance;
import espalier.backend.internal.LoweredModule.Memory;
import espalier.backend.internal.PrintOptions;
import espalier.backend.internal.Syntax;
import espalier.backend.internal.Term;
import espalier.backend.internal.Text;
import espalier.netlist.internal.External;
import espalier.netlist.internal.Port;
import espalier.netlist.internal.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ports, signals, memories and components. With initial values, wires and outputs have them too:
 * numeric_std warns about any 'U' that it meets while the first delta cycles settle.
 */
final class VhdlDeclarations {
  private final Syntax syntax;
  private final LoweredModule module;
  private final PrintOptions options;
  private final VhdlLiterals literals;
  private final VhdlExpressions expressions;

  /** The first instance of each black box, by its name in lower case. */
  private final Map<String, Instance> components = new LinkedHashMap<>();

  private final Set<Term> scoped = new HashSet<>();

  VhdlDeclarations(
      Syntax syntax,
      LoweredModule module,
      PrintOptions options,
      VhdlLiterals literals,
      VhdlExpressions expressions) {
    this.syntax = syntax;
    this.module = module;
    this.options = options;
    this.literals = literals;
    this.expressions = expressions;
    // Instances of one black box that differ in ports or generics cannot share a component.
    Set<String> varying = new HashSet<>();
    for (Instance instance : module.instances()) {
      if (instance.definition() instanceof External) {
        checkIntegers(instance);
        Instance first = components.putIfAbsent(key(instance), instance);
        if (first != null && !shape(first).equals(shape(instance))) {
          varying.add(key(instance));
        }
      }
    }
    checkPorts();
    components.keySet().removeAll(varying);
    for (Instance instance : module.instances()) {
      if (varying.contains(key(instance))) {
        scoped.add(instance.label());
      }
    }
  }

  private void checkPorts() {
    for (Term port : components.isEmpty() ? List.<Term>of() : module.ports()) {
      if (components.containsKey(port.name().toLowerCase(Locale.ROOT))) {
        throw module.refusal(
            port,
            "port",
            port.name(),
            "has the name of a black box, which VHDL forbids; rename it");
      }
    }
  }

  private void checkIntegers(Instance instance) {
    for (Setting generic : instance.parameters()) {
      if (generic.value() instanceof Long whole && whole.longValue() != whole.intValue()) {
        throw module.refusal(
            instance.label(),
            "parameter",
            generic.name(),
            "is " + whole + ", which does not fit an integer of VHDL; pass it as a BV");
      }
    }
  }

  private static String key(Instance instance) {
    return instance.module().toLowerCase(Locale.ROOT);
  }

  private static List<Object> shape(Instance instance) {
    List<Object> shape = new ArrayList<>(instance.definition().ports());
    for (Setting generic : instance.parameters()) {
      shape.add(generic.name());
      shape.add(VhdlLiterals.typeOf(generic.value()));
    }
    return shape;
  }

  List<Object> ports() {
    int column = column(module.ports(), Term::name);
    return Text.each(
        module.ports(),
        term -> port(term.name(), column, module.port(term), start(module.port(term))));
  }

  /** An inout starts released, since even a port with no driver adds its default to the wire. */
  private @Nullable Text start(Port port) {
    return switch (port.direction()) {
      case IN -> null;
      case OUT -> options.initialValues() ? literals.filled(port.width(), "0") : null;
      case INOUT -> literals.filled(port.width(), "Z");
    };
  }

  private Text port(String name, int column, Port port, @Nullable Text value) {
    Text type = type(VhdlType.ofPort(port.width()), port.width());
    return syntax.fill("port", name, padding(name, column), syntax.fill(mode(port)), type, value);
  }

  List<Object> constants() {
    int column = column(module.constants(), Term::name);
    return Text.each(
        module.constants(),
        term ->
            object(
                "constant",
                term,
                column,
                literals.inContext(term.value(), VhdlType.declared(term))));
  }

  List<Object> signals() {
    int column = column(module.signals(), Term::name);
    return Text.each(
        module.signals(),
        term -> object("signal", term, column, options.initialValues() ? initial(term) : null));
  }

  private Object initial(Term signal) {
    Term initial = signal.initial();
    return initial == null
        ? literals.filled(signal.width(), "0")
        : expressions.assigned(initial, VhdlType.declared(signal));
  }

  private Text object(String template, Term term, int column, @Nullable Object value) {
    Text type = type(VhdlType.declared(term), term.width());
    return syntax.fill(template, term.name(), padding(term.name(), column), type, value);
  }

  private Text type(VhdlType type, int width) {
    return type == VhdlType.BIT
        ? syntax.fill("bitType")
        : syntax.fill(type == VhdlType.VECTOR ? "vectorType" : "unsignedType", width - 1);
  }

  List<Object> memories() {
    return Text.each(module.memories(), this::memory);
  }

  private Text memory(Memory memory) {
    Term array = memory.array();
    VhdlType type = VhdlType.declared(array);
    boolean initialised = memory.isInitialised(options);
    List<Object> words =
        Text.each(
            initialised ? memory.listedAddresses() : List.of(),
            at -> syntax.fill("initialWord", at, literals.inContext(memory.word(at), type)));
    return syntax.fill(
        "memory",
        memory.writers() == 0,
        array.name(),
        module.companion(array),
        memory.depth() - 1,
        type(type, array.width()),
        words,
        initialised && memory.isSparse() ? literals.filled(array.width(), "0") : null);
  }

  List<Object> components() {
    return Text.each(List.copyOf(components.values()), this::component);
  }

  /** The labels of the instances that each stand in a block, with a component of their own. */
  Set<Term> scoped() {
    return scoped;
  }

  Text component(Instance instance) {
    int genericColumn = column(instance.parameters(), Setting::name);
    int portColumn = column(instance.definition().ports(), Port::name);
    return syntax.fill(
        "component",
        instance.module(),
        Text.each(instance.parameters(), generic -> generic(generic, genericColumn)),
        Text.each(instance.definition().ports(), p -> port(p.name(), portColumn, p, null)));
  }

  private Text generic(Setting generic, int column) {
    Text type = syntax.fill(VhdlLiterals.typeOf(generic.value()));
    return syntax.fill("generic", generic.name(), padding(generic.name(), column), type);
  }
}
