package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;
import static espalier.dsl.internal.trace.Errors.errorAt;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import espalier.support.internal.text.Excerpts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The ports that one module has declared. */
final class PortTable {
  /** An input for a clock, a reset or a clock enable, and the domain that first asked for it. */
  record Control(Port port, Domain domain, Net net) {}

  private record Declaration(Site site, List<String> inputs) {}

  private final ModuleBuilder module;
  private final Map<String, Site> declaredAt = new HashMap<>();
  private final List<PortGroup> groups = new ArrayList<>();

  /** Of each direction, since an input and an output may share the start of their ports' names. */
  private final Map<String, Site> groupsDeclaredAt = new HashMap<>();

  /** The inputs by the declaration that they belong to, which is unused only if all of them are. */
  private final Map<String, Declaration> declarations = new LinkedHashMap<>();

  private final Map<String, Control> controls = new LinkedHashMap<>();

  /** The clock ports from whose frequency something was computed. */
  private final Set<String> timed = new HashSet<>();

  private int rank;

  PortTable(ModuleBuilder module) {
    this.module = module;
  }

  List<PortGroup> groups() {
    return groups;
  }

  Map<String, Control> controls() {
    return controls;
  }

  /** Declares an input or an inout. */
  <T extends Data> T input(String name, Type<T> type, Port.Direction direction) {
    return input(name, type, direction, name, Caller.line());
  }

  /** As a port of a bundle, or of its own name. */
  <T extends Data> T input(
      String name, Type<T> type, Port.Direction direction, String bundle, Site site) {
    List<Port> declared = declare(new PortGroup(name, type, direction), site);
    if (direction == Port.Direction.IN && !declared.isEmpty()) {
      declarations.putIfAbsent(bundle, new Declaration(site, new ArrayList<>()));
      List<String> inputs = Objects.requireNonNull(declarations.get(bundle)).inputs;
      for (Port port : declared) {
        inputs.add(port.name());
      }
    }
    Iterator<Port> ports = declared.iterator();
    List<Net> nets = new ArrayList<>();
    for (SignalType<?> leaf : type.leaves()) {
      nets.add(
          leaf.width() == 0
              ? Net.EMPTY
              : module.add(Op.INPUT, leaf.width(), nextRank(), ports.next()));
    }
    module.seal(site);
    return type.assemble(nets);
  }

  void output(String name, Data value, Site site) {
    PortGroup group = new PortGroup(name, Shapes.typeOf(value), Port.Direction.OUT);
    Iterator<Port> ports = declare(group, site).iterator();
    for (Net net : Shapes.nets(value)) {
      if (net.width() > 0) {
        module.add(Op.OUTPUT, net.width(), nextRank(), ports.next(), net);
      }
    }
    module.seal(site);
  }

  /**
   * From now on ports are printed in the order of their declaration, clocks first, whatever reads
   * them.
   */
  void keepOrder() {
    rank = 1;
  }

  private int nextRank() {
    return rank == 0 ? 0 : rank++;
  }

  /** The net of a control input, which is declared when it is first used. */
  Net control(Port port, Domain domain) {
    module.checkOpen();
    Control control = controls.get(port.name());
    if (control == null) {
      claim(port.name(), Caller.line(), "rename that port, or give the clock's Domain other ports");
      control =
          new Control(
              port,
              domain,
              module.add(
                  Op.INPUT,
                  1,
                  rank == 0 ? 0 : (port.isClock() ? Integer.MIN_VALUE : 0) + nextRank(),
                  port));
      controls.put(port.name(), control);
    } else if (control.port.role() != port.role()
        || control.port.picoseconds() != port.picoseconds()) {
      throw error(
          "two domains share the port "
              + port.name()
              + " but differ in its period or polarity; make them agree, or give one other ports");
    }
    return control.net;
  }

  /** Declares the clock too, so that a parent can connect it and is checked against it. */
  void noteTimed(Domain domain) {
    timed.add(domain.clockPort().name());
    Net unused = control(domain.clockPort(), domain);
  }

  Set<String> timed() {
    return timed;
  }

  private List<Port> declare(PortGroup group, Site site) {
    module.checkOpen();
    List<Port> ports = group.ports();
    String fix = "give each port its own name";
    claim(
        groupsDeclaredAt,
        group.name() + " " + (group.direction() == Port.Direction.OUT),
        group.name(),
        site,
        fix);
    for (Port port : ports) {
      claim(port.name(), site, fix);
    }
    groups.add(group);
    return ports;
  }

  void warnOfUnusedInputs(Netlist finished, Warnings warnings) {
    Graph graph = finished.graph();
    BitSet read = new BitSet(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      for (int i = 0; i < graph.operandCount(node); i++) {
        read.set(graph.operand(node, i));
      }
    }
    Set<String> unread = new HashSet<>();
    for (int i = 0; i < finished.ports().size(); i++) {
      Port port = finished.ports().get(i);
      if (port.direction() == Port.Direction.IN && !read.get(finished.portNode(i))) {
        unread.add(port.name());
      }
    }
    Map<Site, List<String>> unused = new LinkedHashMap<>();
    for (Map.Entry<String, Declaration> entry : declarations.entrySet()) {
      if (unread.containsAll(entry.getValue().inputs)) {
        unused
            .computeIfAbsent(entry.getValue().site, line -> new ArrayList<>())
            .add(entry.getKey());
      }
    }
    for (Map.Entry<Site, List<String>> line : unused.entrySet()) {
      String names = Excerpts.printable(String.join(", ", line.getValue()));
      warnings.add(
          Slip.UNUSED_INPUT,
          line.getKey(),
          "nothing depends on the input"
              + (line.getValue().size() == 1 ? " " : "s ")
              + names
              + "; look for a result that is dropped, or remove the port");
    }
  }

  private void claim(String name, Site site, String fix) {
    claim(declaredAt, name, name, site, fix);
  }

  private static void claim(
      Map<String, Site> taken, String key, String name, Site site, String fix) {
    Site earlier = taken.putIfAbsent(key, site);
    if (earlier != null) {
      throw errorAt(site, "port " + name + " is already declared at " + earlier + "; " + fix);
    }
  }
}
