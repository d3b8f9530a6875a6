package espalier.dsl;

import espalier.netlist.internal.Port;
import java.util.ArrayList;
import java.util.List;

/** A port as the designer declared it, which may flatten to any number of plain ones. */
record PortGroup(String name, Type<?> type, Port.Direction direction) {
  /** One port for each signal in the type that has any bits. */
  List<Port> ports() {
    List<String> names = type.leafNames(name);
    List<SignalType<?>> leaves = type.leaves();
    List<Port> ports = new ArrayList<>(names.size());
    for (int i = 0; i < names.size(); i++) {
      if (leaves.get(i).width() > 0) {
        ports.add(leaves.get(i).port(names.get(i), direction));
      }
    }
    return ports;
  }
}
