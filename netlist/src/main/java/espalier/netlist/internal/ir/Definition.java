package espalier.netlist.internal.ir;

import java.util.List;

/** What an instance is an instance of. */
public sealed interface Definition extends Detail permits Netlist, External {
  /** The wanted name; two different netlists of one design may want the same. */
  String name();

  /** All ports, in the order in which they are printed. */
  List<Port> ports();

  /** The inputs and inouts, clocks and resets among them, in the order of {@link #ports}. */
  List<Port> inputs();

  /** The outputs and inouts, in the order of {@link #ports}. */
  List<Port> outputs();

  /** The ports that were declared with no bits. They are in no other list, and are not printed. */
  default List<Port> emptyPorts() {
    return List.of();
  }
}
