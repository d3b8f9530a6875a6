package espalier.sim.internal.vectors;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.netlist.internal.rows.Row;
import java.util.ArrayList;
import java.util.List;

/** Modules that have the given ports and no logic to speak of. */
public final class Interfaces {
  public static final Port CLK = Port.clock("clk", Port.Direction.IN, 10);
  public static final Port RST = Port.control("rst", Port.Role.RESET_HIGH);

  private Interfaces() {}

  public static Port in(String name, int width) {
    return Port.data(name, Port.Direction.IN, width, false, 0);
  }

  public static Port out(String name, int width) {
    return Port.data(name, Port.Direction.OUT, width, false, 0);
  }

  public static Netlist of(Port... ports) {
    return new Netlist("unit", "Unit()", List.of(), declare(ports).graph(), List.of());
  }

  /** The first two ports must be a clock and a reset. */
  public static Netlist withAsynchronousReset(Port... ports) {
    GraphBuilder builder = declare(ports);
    int one = builder.constant(BV.bool(true));
    builder.add(Op.REGISTER, 1, 0, new Detail.Register(false, true, false), 0, one, one, 1, one);
    return new Netlist("unit", "Unit()", List.of(), builder.graph(), List.of());
  }

  public static List<Row> drain(Rows rows) {
    try (rows) {
      List<Row> all = new ArrayList<>();
      for (Row row; (row = rows.next()) != null; ) {
        all.add(row);
      }
      return all;
    }
  }

  private static GraphBuilder declare(Port... ports) {
    GraphBuilder builder = new GraphBuilder(false);
    for (Port port : ports) {
      if (port.direction() == Port.Direction.OUT) {
        builder.add(Op.OUTPUT, port.width(), 0, port, builder.constant(BV.zero(port.width())));
      } else {
        builder.add(Op.INPUT, port.width(), 0, port);
      }
    }
    return builder;
  }
}
