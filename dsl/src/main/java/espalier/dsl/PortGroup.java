package espalier.dsl;

import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A port as the designer declared it, which may flatten to any number of plain ones. */
record PortGroup(String name, Type<?> type, Port.Direction direction) {
  /** One port for each signal in the type that has any bits. */
  List<Port> ports() {
    return ports(false);
  }

  /** The signals of these groups that have no bits, and so are left out of the netlist. */
  static List<Port> emptyPorts(Collection<PortGroup> groups) {
    List<Port> ports = new ArrayList<>();
    for (PortGroup group : groups) {
      for (SignalType<?> leaf : group.type.leaves()) {
        if (leaf.width() == 0) {
          ports.addAll(group.ports(true));
          break;
        }
      }
    }
    return ports;
  }

  private List<Port> ports(boolean empty) {
    List<String> names = type.leafNames(name);
    List<SignalType<?>> leaves = type.leaves();
    List<Port> ports = new ArrayList<>(names.size());
    for (int i = 0; i < names.size(); i++) {
      if ((leaves.get(i).width() == 0) == empty) {
        ports.add(leaves.get(i).port(names.get(i), direction));
      }
    }
    return ports;
  }
}
