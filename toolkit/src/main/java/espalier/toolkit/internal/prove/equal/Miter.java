package espalier.toolkit.internal.prove.equal;

import espalier.netlist.internal.ir.Netlist;
import espalier.toolkit.internal.prove.solver.Abc;
import espalier.toolkit.internal.prove.solver.Aiger;
import espalier.toolkit.internal.prove.solver.Deadline;
import espalier.toolkit.internal.prove.solver.Gates;
import espalier.toolkit.internal.prove.solver.Method;
import espalier.toolkit.internal.prove.solver.Reach;
import espalier.toolkit.internal.prove.solver.Search;
import espalier.toolkit.internal.prove.solver.Yosys;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Both circuits as gates on the same inputs, for ABC to find out whether they ever differ. */
final class Miter {
  private final Aiger signals;
  private final Abc abc;
  private final Search search;
  private final int differ;

  private Miter(Yosys yosys) throws IOException {
    Gates gates = new Gates();
    signals = Aiger.read(yosys.workspace().resolve("gates.aig"), gates);
    abc = new Abc(yosys.workspace(), gates);
    search = new Search(abc, gates);
    int legal = signals.bit("legal");
    int alwaysLegal = gates.and(legal, Gates.not(gates.earlier(Gates.not(legal))));
    differ = gates.and(alwaysLegal, signals.bit("trigger"));
  }

  /** Empty if this Yosys has no ABC, or the gates take too long to make. */
  static Optional<Miter> of(Yosys yosys) throws IOException {
    return Abc.find(yosys.workspace().tools()).isPresent()
            && yosys.run("miterGates", Map.of(), 4).succeeded()
        ? Optional.of(new Miter(yosys))
        : Optional.empty();
  }

  Reach search(Deadline deadline) throws IOException {
    Reach retimed = abc.ask(differ, Method.RETIME, deadline.part(3));
    return retimed instanceof Reach.NotWithin ? search.settle(differ, deadline) : retimed;
  }

  Difference difference(Netlist top, Reach.By found, boolean ticking, Deadline deadline)
      throws IOException {
    List<BitSet> values = abc.shortest(differ, found, deadline).values();
    return Difference.of(
        top,
        values.size(),
        ticking,
        (cycle, signal, width) -> signals.value(signal, width, values.get(cycle)));
  }
}
