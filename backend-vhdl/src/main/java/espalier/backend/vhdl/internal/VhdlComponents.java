package espalier.backend.vhdl.internal;

import static espalier.backend.internal.print.ModulePrinter.column;
import static espalier.backend.internal.print.ModulePrinter.mode;
import static espalier.backend.internal.print.ModulePrinter.padding;

import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import espalier.netlist.internal.entities.EntityTypes;
import espalier.netlist.internal.entities.EntityTypes.Bits;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The components of black boxes, and the maps of all instances. A port of another type than ours is
 * converted in the map, which takes no delta cycle and so is safe for a clock. VHDL-93 allows one
 * conversion there, or one function of one parameter. A vector's left element is its most
 * significant, whichever way its range runs.
 */
final class VhdlComponents {
  private static final Bits LOGIC = new Bits("std_logic", true, false);
  private static final Bits LOGIC_VECTOR = new Bits("std_logic_vector", false, false);

  /** The two sides of an association. */
  private record Link(Object formal, Object actual) {
    /** As many spaces as the formal has characters. */
    String blank() {
      return " ".repeat(formal instanceof Text text ? text.length() : formal.toString().length());
    }
  }

  private final Syntax syntax;
  private final LoweredModule module;
  private final VhdlLiterals literals;
  private final VhdlExpressions expressions;
  private final Map<External, EntityTypes> entities = new HashMap<>();

  /** The first instance of each black box, by its name in lower case. */
  private final Map<String, Instance> components = new LinkedHashMap<>();

  private final Set<Term> scoped = new HashSet<>();

  /** The conversion functions that the maps call, by the types between which they convert. */
  private final Map<List<String>, Text> functions = new LinkedHashMap<>();

  VhdlComponents(
      Syntax syntax,
      LoweredModule module,
      VhdlLiterals literals,
      VhdlExpressions expressions,
      Function<External, EntityTypes> sources) {
    this.syntax = syntax;
    this.module = module;
    this.literals = literals;
    this.expressions = expressions;
    // Instances of one black box that differ in ports or generics cannot share a component.
    Set<String> varying = new HashSet<>();
    for (Instance instance : module.instances()) {
      if (instance.definition() instanceof External box) {
        entities.computeIfAbsent(box, sources);
        checkIntegers(instance);
        for (Connection connection : instance.connections()) {
          noteFunctions(instance, connection);
        }
        Instance first = components.putIfAbsent(key(instance.module()), instance);
        if (first != null && !shape(first).equals(shape(instance))) {
          varying.add(key(instance.module()));
        }
      }
    }
    checkPorts();
    components.keySet().removeAll(varying);
    for (Instance instance : module.instances()) {
      if (varying.contains(key(instance.module()))) {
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

  private void noteFunctions(Instance instance, Connection connection) {
    Bits type = typeOf(instance, connection.port());
    Term signal = connection.signal();
    if (!isMadeOfBit(type) || signal.isLiteral()) {
      return;
    }
    boolean single = signal.width() == 1;
    switch (connection.port().direction()) {
      case IN -> {
        String from = mark(expressions.ownType(signal));
        functions.putIfAbsent(
            List.of(from, single ? "bit" : type.mark()),
            single
                ? syntax.fill("asBitFunction")
                : syntax
                    .fill("asBitsFunction")
                    .with("name", asBits(type))
                    .with("from", from)
                    .with("to", type.mark()));
      }
      case OUT -> {
        if (!single) {
          functions.putIfAbsent(
              List.of(type.mark(), LOGIC_VECTOR.mark()),
              syntax.fill("asLevelsFunction", type.mark()));
        }
      }
      case INOUT ->
          throw module.refusal(
              instance.label(),
              "inout",
              connection.name(),
              "is a "
                  + type.mark()
                  + ", which cannot be released; make it std_logic in the entity");
    }
  }

  /** GHDL takes no conversion function that is overloaded on its result. */
  private static String asBits(Bits type) {
    return "recast_" + type.mark().substring(type.mark().lastIndexOf('.') + 1);
  }

  private static boolean isMadeOfBit(Bits type) {
    return type.mark().startsWith("bit") || type.mark().contains("numeric_bit");
  }

  private static String mark(VhdlType type) {
    return type == VhdlType.VECTOR ? LOGIC_VECTOR.mark() : type.mark;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private EntityTypes entity(Instance instance) {
    return instance.definition() instanceof External box
        ? entities.getOrDefault(box, EntityTypes.UNKNOWN)
        : EntityTypes.UNKNOWN;
  }

  private Bits typeOf(Instance instance, Port port) {
    Bits usual = port.width() == 1 ? LOGIC : LOGIC_VECTOR;
    return entity(instance).ports().getOrDefault(key(port.name()), usual);
  }

  private List<Object> shape(Instance instance) {
    List<Object> shape = new ArrayList<>(instance.definition().ports());
    shape.add(entity(instance));
    for (Setting generic : instance.parameters()) {
      shape.add(generic.name());
      shape.add(
          entity(instance).generics().containsKey(key(generic.name()))
              ? (Object) bits(generic).width()
              : VhdlLiterals.typeOf(generic.value()));
    }
    return shape;
  }

  /** The conversion functions, and then the components that instances share. */
  List<Object> declarations() {
    List<Object> all = new ArrayList<>(functions.values());
    for (Instance instance : components.values()) {
      all.add(component(instance));
    }
    return all;
  }

  boolean isEmpty() {
    return entities.isEmpty();
  }

  /** The labels of the instances that each stand in a block, with a component of their own. */
  Set<Term> scoped() {
    return scoped;
  }

  Text component(Instance instance) {
    int genericColumn = column(instance.parameters(), Setting::name);
    List<Port> ports = new ArrayList<>(instance.definition().ports());
    for (String name : entity(instance).emptyInputs()) {
      ports.add(Port.data(name, Port.Direction.IN, 0, false, 0));
    }
    int portColumn = column(ports, Port::name);
    return syntax
        .fill("component")
        .with("name", instance.module())
        .with(
            "generics",
            Text.each(instance.parameters(), generic -> generic(instance, generic, genericColumn)))
        .with("ports", Text.each(ports, port -> port(port, typeOf(instance, port), portColumn)));
  }

  private Text generic(Instance instance, Setting generic, int column) {
    Bits declared = entity(instance).generics().get(key(generic.name()));
    Object type =
        declared == null
            ? syntax.fill(VhdlLiterals.typeOf(generic.value()))
            : subtype(declared, bits(generic).width());
    return syntax
        .fill("generic")
        .with("name", generic.name())
        .with("padding", padding(generic.name(), column))
        .with("type", type);
  }

  private Text port(Port port, Bits type, int column) {
    return syntax
        .fill("port")
        .with("name", port.name())
        .with("padding", padding(port.name(), column))
        .with("mode", syntax.fill(type.buffer() ? "buffer" : mode(port)))
        .with("type", subtype(type, port.width()))
        .with("value", null);
  }

  private Object subtype(Bits type, int width) {
    return type.scalar()
        ? type.mark()
        : syntax.fill("rangedType").with("mark", type.mark()).with("high", width - 1);
  }

  /** A generic of bits may have been given as a string of binary digits. */
  private static BV bits(Setting generic) {
    return generic.value() instanceof String digits
        ? BV.of(digits.length(), new BigInteger(digits, 2))
        : (BV) generic.value();
  }

  List<Object> genericMap(Instance instance) {
    int column = column(instance.parameters(), Setting::name);
    return Text.each(
        instance.parameters(),
        generic -> {
          Bits type = entity(instance).generics().get(key(generic.name()));
          Object value =
              type == null ? literals.setting(generic.value()) : literal(bits(generic), type);
          return syntax
              .fill("association")
              .with("name", generic.name())
              .with("padding", padding(generic.name(), column))
              .with("value", value);
        });
  }

  private Object literal(BV value, Bits type) {
    return type.scalar() ? literals.inContext(value, VhdlType.BIT) : literals.setting(value);
  }

  List<Object> portMap(Instance instance) {
    List<Link> links = new ArrayList<>();
    for (Connection connection : instance.connections()) {
      links.add(
          isRelayed(instance, connection)
              ? new Link(connection.name(), relayName(connection))
              : link(connection.name(), connection, typeOf(instance, connection.port())));
    }
    for (String name : entity(instance).emptyInputs()) {
      links.add(new Link(name, literals.string("")));
    }
    int column = column(links, Link::blank);
    return Text.each(
        links,
        link ->
            syntax
                .fill("association")
                .with("name", link.formal)
                .with("padding", padding(link.blank(), column))
                .with("value", link.actual));
  }

  /**
   * GHDL 5.0 loses the initial value of a buffer port that is converted in the map, so that goes
   * through a signal of its own type. A clock does not, as it cannot afford the delta cycle.
   */
  private boolean isRelayed(Instance instance, Connection connection) {
    Port port = connection.port();
    Bits type = typeOf(instance, port);
    return type.buffer()
        && !port.isClock()
        && (isMadeOfBit(type) || (port.width() > 1 && !type.mark().equals(LOGIC_VECTOR.mark())));
  }

  private String relayName(Connection connection) {
    return module.ownPrefix() + "_" + connection.signal().name() + "_buffer";
  }

  /** The declarations of the signals that buffer ports go through. */
  List<Object> relaySignals() {
    return eachRelay(
        (connection, type) ->
            syntax
                .fill("signal")
                .with("name", relayName(connection))
                .with("padding", "")
                .with("type", subtype(type, connection.port().width()))
                .with("value", null));
  }

  List<Object> relayAssignments() {
    return eachRelay(
        (connection, type) -> {
          Link link = link(relayName(connection), connection, type);
          return syntax.fill("assign").with("target", link.actual).with("value", link.formal);
        });
  }

  private List<Object> eachRelay(BiFunction<Connection, Bits, Text> print) {
    List<Object> lines = new ArrayList<>();
    for (Instance instance : isEmpty() ? List.<Instance>of() : module.instances()) {
      for (Connection connection : instance.connections()) {
        if (isRelayed(instance, connection)) {
          lines.add(print.apply(connection, typeOf(instance, connection.port())));
        }
      }
    }
    return lines;
  }

  private Link link(String name, Connection connection, Bits type) {
    Term signal = connection.signal();
    boolean single = signal.width() == 1;
    boolean usual =
        single ? type.scalar() && !isMadeOfBit(type) : type.mark().equals(LOGIC_VECTOR.mark());
    if (usual) {
      return new Link(name, expressions.actual(signal));
    } else if (signal.isLiteral()) {
      return new Link(name, literal(signal.value(), type));
    }
    Object formal =
        single && !type.scalar()
            ? syntax.fill("select").with("a", name).with("high", 0).with("low", false)
            : name;
    Object actual = expressions.unconverted(signal);
    Port.Direction direction = connection.port().direction();
    if (isMadeOfBit(type)) {
      return direction == Port.Direction.IN
          ? new Link(
              formal,
              syntax
                  .fill("convert")
                  .with("type", single ? "recast_bit" : asBits(type))
                  .with("a", actual))
          : new Link(syntax.fill(single ? "asLevel" : "asLevels", formal), actual);
    } else if (single) {
      return new Link(formal, actual);
    }
    boolean same = type.mark().equals(mark(expressions.ownType(signal)));
    return new Link(
        direction == Port.Direction.IN
            ? name
            : syntax.fill("convert").with("type", LOGIC_VECTOR.mark()).with("a", name),
        direction == Port.Direction.OUT || same
            ? actual
            : syntax.fill("convert").with("type", type.mark()).with("a", actual));
  }
}
