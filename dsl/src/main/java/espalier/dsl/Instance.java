package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;
import static espalier.dsl.internal.trace.Errors.errorAt;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.ir.Strength;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A module placed inside another, with its ports by name; a {@link Component} has them as a record.
 * Every input must be connected once, and outputs can be read at any time, so instances may feed
 * each other.
 *
 * <pre>{@code
 * Instance filter = c.instance(new Fir(16)).input("x", sample);
 * Signed smooth = filter.output("y", Signed.type(40));
 * }</pre>
 */
public final class Instance {
  final Net net;
  private final Circuit circuit;
  private final Definition definition;
  private final List<Port> outputs;
  private final Collection<PortGroup> groups;
  private final Map<String, PortGroup> inputGroups = new HashMap<>();
  private final Map<String, PortGroup> outputGroups = new HashMap<>();

  /** The domain of each clock, reset and enable input. */
  private final Map<String, Domain> domains;

  /** The clock inputs from whose frequency the module computed something. */
  private final Set<String> timed;

  private final Clock defaultClock;
  final Site site = Caller.line();
  private final Map<String, Net> inputWires = new LinkedHashMap<>();
  private final Map<String, Integer> outputPositions = new HashMap<>();
  private final Map<Integer, Net> outputNets = new HashMap<>();
  private final Map<String, Site> connectedAt = new HashMap<>();
  private final Map<String, Clock> clocks = new HashMap<>();

  private Instance(
      Circuit circuit,
      Definition definition,
      Collection<PortGroup> groups,
      Map<String, Domain> domains,
      Set<String> timed,
      Clock defaultClock) {
    this.circuit = circuit;
    this.definition = definition;
    this.groups = groups;
    for (PortGroup group : groups) {
      (group.direction() == Port.Direction.OUT ? outputGroups : inputGroups)
          .put(group.name(), group);
    }
    this.domains = domains;
    this.timed = timed;
    this.defaultClock = defaultClock;
    for (Port port : definition.inputs()) {
      inputWires.put(port.name(), circuit.module.wire(port.width()));
    }
    this.outputs = definition.outputs();
    for (Port port : outputs) {
      outputPositions.put(port.name(), outputPositions.size());
    }
    this.net =
        circuit.module.add(Op.INSTANCE, 0, 0, definition, inputWires.values().toArray(new Net[0]));
  }

  static Instance of(Circuit circuit, Elaboration.Child child, Clock clock) {
    Map<String, Domain> domains = new LinkedHashMap<>();
    child.ports().controls().forEach((port, control) -> domains.put(port, control.domain()));
    return new Instance(
        circuit, child.netlist(), child.ports().groups(), domains, child.ports().timed(), clock);
  }

  static Instance of(Circuit circuit, BlackBox box, Clock clock) {
    External definition = box.definition();
    Map<String, Domain> domains = new LinkedHashMap<>();
    for (Port port : definition.inputs()) {
      if (port.isClock()) {
        domains.put(port.name(), Domain.named(port.name()));
      }
    }
    return new Instance(circuit, definition, box.groups().values(), domains, Set.of(), clock);
  }

  /** Connects an input. */
  public Instance input(String name, Data value) {
    circuit.conditions.requireUnconditional("connecting an input");
    connect(group(name, Port.Direction.IN), value);
    Naming.result(circuit.module, net);
    return this;
  }

  /** Connects an inout to a pin of this module. */
  public Instance inout(String name, Pin<?> pin) {
    circuit.conditions.requireUnconditional("connecting an inout");
    connect(group(name, Port.Direction.INOUT), pin.get());
    pin.claim();
    Naming.result(circuit.module, net);
    return this;
  }

  void connect(String name, Port.Direction direction, Data value) {
    connect(group(name, direction), value);
  }

  private void connect(PortGroup group, Data value) {
    List<Net> nets = Shapes.nets(describe(group), group.type(), value);
    Site here = Caller.line();
    Site earlier = connectedAt.putIfAbsent(group.name(), here);
    if (earlier != null) {
      throw error(describe(group) + " is already connected at " + earlier + "; remove one");
    }
    List<String> names = group.type().leafNames(group.name());
    for (int i = 0; i < nets.size(); i++) {
      Net wire = inputWires.get(names.get(i));
      if (wire != null) {
        boolean isPad = group.direction() == Port.Direction.INOUT;
        circuit.module.drive(wire, isPad ? nets.get(i) : circuit.module.trace(nets.get(i)));
      }
    }
    circuit.module.seal(here);
  }

  /** The value of an output, which must have this type. */
  public <T extends Data> T output(String name, Type<T> type) {
    return Naming.result(unnamedOutput(name, type));
  }

  <T extends Data> T unnamedOutput(String name, Type<T> type) {
    PortGroup group = group(name, Port.Direction.OUT);
    if (!group.type().equals(type)) {
      throw error(
          describe(group) + " is " + group.type() + ", not " + type + "; ask for that type");
    }
    List<Net> nets = new ArrayList<>();
    for (String leaf : type.leafNames(name)) {
      Integer position = outputPositions.get(leaf);
      nets.add(position == null ? Net.EMPTY : outputNet(position));
    }
    return type.assemble(nets);
  }

  private Net outputNet(int position) {
    int width = outputs.get(position).width();
    return outputNets.computeIfAbsent(
        position, unused -> circuit.module.add(Op.INSTANCE_OUTPUT, width, position, null, net));
  }

  /**
   * Connects a design's named {@link Domain}, with its reset, or a black box's clock port. A domain
   * that is left unconnected becomes a domain of this module too.
   */
  public Instance clock(String name, Clock clock) {
    circuit.checkOwn(clock);
    Set<String> known = new LinkedHashSet<>();
    domains.values().forEach(domain -> known.add(domain.name));
    known.remove(Domain.DEFAULT.name);
    if (!known.contains(name)) {
      throw error(
          definition.name() + " has no clock " + name + "; " + Suggestions.hint(name, known));
    }
    if (clock.hasEnable()) {
      throw error(
          "clock "
              + name
              + " of "
              + definition.name()
              + " would ignore this clock's enable; pass the enable through an input instead");
    }
    if (clock.fallingEdge() && !(definition instanceof External) && !isOnFallingEdge(name)) {
      throw error(
          "clock "
              + name
              + " of "
              + definition.name()
              + " would ignore this clock's falling edge; choose the edge in that design's Domain");
    }
    if (clocks.putIfAbsent(name, clock) != null) {
      throw error(
          "clock " + name + " of " + definition.name() + " is already connected; remove one");
    }
    Naming.result(circuit.module, net);
    return this;
  }

  private boolean isOnFallingEdge(String name) {
    return domains.values().stream().anyMatch(d -> d.name.equals(name) && d.fallingEdge);
  }

  /** A clock that a black box makes. It has no reset until {@link Clock#withReset} gives it one. */
  public Clock clockOutput(String name) {
    List<String> known = new ArrayList<>();
    for (int position = 0; position < outputs.size(); position++) {
      Port port = outputs.get(position);
      if (port.isClock() && port.name().equals(name)) {
        Domain domain =
            Domain.named(name).withReset(Reset.NONE).withPicoseconds(port.picoseconds());
        return new Clock(circuit, domain, Naming.result(outputNet(position)), false);
      }
      if (port.isClock()) {
        known.add(port.name());
      }
    }
    throw error(
        definition.name() + " makes no clock " + name + "; " + Suggestions.hint(name, known));
  }

  /** Names this instance in the HDL and in simulation. */
  public Instance named(String name) {
    net.name(name, Strength.EXPLICIT);
    return this;
  }

  /** Puts a synthesis attribute on this instance. */
  public Instance annotate(Attribute attribute) {
    circuit.module.annotate(net, attribute.setting());
    return this;
  }

  private PortGroup group(String name, Port.Direction direction) {
    PortGroup group = (direction == Port.Direction.OUT ? outputGroups : inputGroups).get(name);
    if (group == null || group.direction() != direction) {
      List<String> known =
          groups.stream()
              .filter(other -> other.direction() == direction)
              .map(PortGroup::name)
              .toList();
      throw error(
          definition.name()
              + " has no "
              + word(direction)
              + " "
              + name
              + "; "
              + Suggestions.hint(name, known));
    }
    return group;
  }

  private String describe(PortGroup group) {
    return word(group.direction()) + " " + group.name() + " of " + definition.name();
  }

  private static String word(Port.Direction direction) {
    return switch (direction) {
      case IN -> "input";
      case OUT -> "output";
      case INOUT -> "inout";
    };
  }

  String moduleName() {
    return definition.name();
  }

  boolean makesClock(String name) {
    return outputs.stream().anyMatch(port -> port.isClock() && port.name().equals(name));
  }

  /** Whether it has a clock of this name to connect, which it lacks if nothing in it uses that. */
  boolean takesClock(String name) {
    return domains.values().stream().anyMatch(domain -> domain.name.equals(name));
  }

  boolean usesDefaultClock() {
    return usesDefault(Port.Role.CLOCK);
  }

  boolean usesDefaultReset() {
    return usesDefault(Port.Role.RESET_HIGH) || usesDefault(Port.Role.RESET_LOW);
  }

  private boolean usesDefault(Port.Role role) {
    for (Port port : definition.inputs()) {
      Domain domain = port.role() == role ? domains.get(port.name()) : null;
      if (domain != null && domain.name.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Adds an error's whole line for each input and inout that is not connected. */
  void listUnconnected(Collection<String> faults) {
    for (PortGroup group : groups) {
      if (group.direction() != Port.Direction.OUT
          && group.type().width() > 0
          && !connectedAt.containsKey(group.name())) {
        String call = word(group.direction()) + "(\"" + group.name() + "\", ...)";
        faults.add(site + ": " + describe(group) + " is never connected; call " + call + " on it");
      }
    }
  }

  /** Connects the clocks. */
  void finish() {
    // A clock that was only asked for its frequency has no port, but must agree all the same.
    domains.forEach(
        (port, domain) -> {
          if (timed.contains(port)) {
            clockFor(domain).noteTimed();
            checkPeriod(domain.clockPort(), clockFor(domain));
          }
        });
    for (Port port : definition.inputs()) {
      Domain domain = domains.get(port.name());
      Net wire = inputWires.get(port.name());
      if (domain != null && wire != null) {
        circuit.module.drive(wire, control(port, clockFor(domain)));
      }
    }
    circuit.module.seal(site);
  }

  private void checkPeriod(Port port, Clock clock) {
    long given = clock.domain().picoseconds;
    boolean isTimed = timed.contains(port.name());
    if (port.picoseconds() != given
        && (isTimed || port.picoseconds() != Domain.DEFAULT.picoseconds)) {
      circuit.elaboration.warnings.add(
          Slip.OTHER_PERIOD,
          site,
          definition.name()
              + (isTimed ? " counts on a period of " : " declares a period of ")
              + port.picoseconds() / 1000.0
              + " ns for "
              + port.name()
              + ", but runs here at "
              + given / 1000.0
              + " ns; make the two agree");
    }
  }

  private Clock clockFor(Domain domain) {
    boolean onDefault = domain.name.isEmpty() || definition instanceof External;
    return clocks.getOrDefault(domain.name, onDefault ? defaultClock : circuit.clocks.of(domain));
  }

  private Net control(Port port, Clock clock) {
    if (definition instanceof External && clock.hasEnable()) {
      throw errorAt(
          site,
          "black box "
              + definition.name()
              + " would ignore the enable of the clock that this module is placed on; pass the"
              + " enable through an input instead");
    }
    return switch (port.role()) {
      case CLOCK -> {
        checkPeriod(port, clock);
        yield clock.pin();
      }
      case RESET_HIGH -> clock.resetActive();
      case RESET_LOW -> clock.resetActive().not();
      default -> clock.enable();
    };
  }
}
