package espalier.netlist.internal.passes;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Stands a few nodes in for each module that has at most one clock, so that many copies of a large
 * one can be checked for crossings cheaply. In an outline every input reaches state, and every
 * output comes from state and from all bits of the inputs that it follows. So it has all the
 * crossings of its module, and perhaps more.
 */
final class Outlines {
  private final PortPaths paths = new PortPaths();
  private final Map<Netlist, Netlist> outlines = new HashMap<>();

  Outlines(Netlist top) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module && module != top && isPlain(module)) {
        outlines.put(module, outline(module));
      }
    }
  }

  boolean isEmpty() {
    return outlines.isEmpty();
  }

  /** The module itself, if it has no outline. */
  Netlist of(Netlist module) {
    return outlines.getOrDefault(module, module);
  }

  private boolean isPlain(Netlist module) {
    Graph graph = module.graph();
    for (int node = 0; node < graph.size(); node++) {
      Detail detail = graph.detail(node);
      if (detail instanceof Detail.Crossing
          || (detail instanceof Definition child
              && !(child instanceof Netlist inner && outlines.containsKey(inner)))) {
        return false;
      }
    }
    return module.clocks().size() <= 1
        && module.inputs().size() + module.outputs().size() == module.ports().size();
  }

  private Netlist outline(Netlist module) {
    GraphBuilder builder = new GraphBuilder(false);
    int zero = builder.constant(BV.zero(1));
    IntList inputs = new IntList();
    IntList outputs = new IntList();
    int clock = Graph.NONE;
    for (Port port : module.ports()) {
      int rank = inputs.size() + outputs.size();
      if (port.direction() == Port.Direction.IN) {
        inputs.add(builder.add(Op.INPUT, port.width(), rank, port));
        clock = port.isClock() ? inputs.last() : clock;
      } else {
        outputs.add(builder.add(Op.OUTPUT, port.width(), rank, port, builder.wire(port.width())));
      }
    }
    Detail edge = new Detail.Register(false, false, false);
    int state =
        clock == Graph.NONE
            ? zero
            : builder.add(
                Op.REGISTER,
                1,
                0,
                edge,
                clock,
                mix(builder, zero, inputs.toArray()),
                zero,
                zero,
                zero);
    for (int position = 0; position < outputs.size(); position++) {
      int wire = builder.graph().operand(outputs.get(position), 0);
      int value =
          mix(
              builder,
              state,
              paths.inputsFollowed(module, position).stream().map(inputs::get).toArray());
      int width = builder.graph().width(wire);
      builder.drive(wire, width == 1 ? value : builder.pure(Op.SEXT, width, 0, value));
    }
    return new Netlist(
        module.name(),
        module.description(),
        List.of(),
        Passes.resolveWires(builder.graph(), false).finish(),
        List.of());
  }

  /** One bit that depends on all bits of the nodes. */
  private static int mix(GraphBuilder builder, int first, int[] others) {
    int mixed = first;
    for (int node : others) {
      mixed = builder.pure(Op.XOR, 1, 0, mixed, builder.pure(Op.PARITY, 1, 0, node));
    }
    return mixed;
  }
}
