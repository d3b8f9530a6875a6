package espalier.toolkit.internal.verify;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cycles of reset that start a design whose power-up values are not known. */
final class InitialReset {
  private static final int LONGEST_FLUSH = 64;

  private InitialReset() {}

  /** In each, every clock ticks, every reset is active, and nothing is checked. */
  static List<Row> rows(Netlist top, int fewest) {
    List<BV> inputs = new ArrayList<>();
    for (Port port : top.inputs()) {
      BV idle = port.idleValue();
      inputs.add(port.isClock() || port.isReset() ? idle.complement() : idle);
    }
    Row row = new Row(inputs, Collections.<@Nullable BV>nCopies(top.outputs().size(), null));
    return Collections.nCopies(Math.max(fewest, flushCycles(top)), row);
  }

  /** Enough for known values to pass through a pipeline of registers that have no reset. */
  private static int flushCycles(Netlist top) {
    Graph graph = Flat.of(top, false).graph();
    int cycles = 1;
    for (int node = 0; node < graph.size() && cycles < LONGEST_FLUSH; node++) {
      if (graph.op(node) == Op.SYNC_READ
          || (graph.op(node) == Op.REGISTER && !graph.hasReset(node))) {
        cycles++;
      }
    }
    return cycles;
  }
}
