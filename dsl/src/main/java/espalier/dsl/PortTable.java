package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The ports that one module has declared. */
final class PortTable {
  /** An input for a clock, a reset or a clock enable, and the domain that first asked for it. */
  record Control(Port port, Domain domain, Net net) {}

  private final ModuleBuilder module;
  private final Map<String, Site> declaredAt = new HashMap<>();
  private final Map<String, PortGroup> groups = new LinkedHashMap<>();
  private final Map<String, Control> controls = new LinkedHashMap<>();

  PortTable(ModuleBuilder module) {
    this.module = module;
  }

  Map<String, PortGroup> groups() {
    return groups;
  }

  Map<String, Control> controls() {
    return controls;
  }

  /** Declares an input or an inout. */
  <T extends Data> T input(String name, Type<T> type, Port.Direction direction) {
    Site site = Caller.line();
    Iterator<Port> ports = declare(new PortGroup(name, type, direction), site).iterator();
    List<Net> nets = new ArrayList<>();
    for (SignalType<?> leaf : type.leaves()) {
      nets.add(leaf.width() == 0 ? Net.EMPTY : module.add(Op.INPUT, leaf.width(), 0, ports.next()));
    }
    module.seal(site);
    return type.assemble(nets);
  }

  void output(String name, Data value) {
    Site site = Caller.line();
    PortGroup group = new PortGroup(name, Shapes.typeOf(value), Port.Direction.OUT);
    Iterator<Port> ports = declare(group, site).iterator();
    for (Net net : Shapes.nets(value)) {
      if (net.width() > 0) {
        module.add(Op.OUTPUT, net.width(), 0, ports.next(), net);
      }
    }
    module.seal(site);
  }

  /** The net of a control input, which is declared when it is first used. */
  Net control(Port port, Domain domain) {
    module.checkOpen();
    Control control = controls.get(port.name());
    if (control == null) {
      claim(port.name(), Caller.line(), "rename that port, or give the clock's Domain other ports");
      control = new Control(port, domain, module.add(Op.INPUT, 1, 0, port));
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

  private List<Port> declare(PortGroup group, Site site) {
    module.checkOpen();
    List<Port> ports = group.ports();
    String fix = "give each port its own name";
    if (ports.size() != 1 || !ports.get(0).name().equals(group.name())) {
      claim(group.name(), site, fix);
    }
    for (Port port : ports) {
      claim(port.name(), site, fix);
    }
    groups.put(group.name(), group);
    return ports;
  }

  private void claim(String name, Site site, String fix) {
    Site earlier = declaredAt.putIfAbsent(name, site);
    if (earlier != null) {
      throw error("port " + name + " is already declared at " + earlier + "; " + fix);
    }
  }
}
