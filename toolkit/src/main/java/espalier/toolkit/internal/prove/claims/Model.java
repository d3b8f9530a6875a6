package espalier.toolkit.internal.prove.claims;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.support.internal.process.ToolRun;
import espalier.toolkit.Language;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.prove.solver.Aiger;
import espalier.toolkit.internal.prove.solver.Gates;
import espalier.toolkit.internal.prove.solver.Trace;
import espalier.toolkit.internal.prove.solver.Yosys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;

/** The gates that Yosys makes of a {@link Stepped} design, and what their signals mean. */
final class Model {
  private final Gates gates = new Gates();
  private final List<Port> ports;
  private final Aiger signals;
  private final int allowed;

  Model(Flat flat, List<Claim> claims, Yosys yosys) throws IOException, TimeoutException {
    Netlist stepped = Stepped.of(flat, claims);
    List<String> files = new ArrayList<>();
    for (HdlFile file : Languages.print(Language.VERILOG, stepped, PrintOptions.DEFAULT)) {
      files.add(yosys.workspace().write(file.name(), file.content()));
    }
    ToolRun run = yosys.run("stepped", Map.of("files", files), 1);
    if (run.timedOut()) {
      throw new TimeoutException();
    } else if (!run.succeeded()) {
      throw new EspalierException("the proof could not be run: " + run.complaint());
    }
    ports = flat.top().inputs();
    signals = Aiger.read(yosys.workspace().resolve("gates.aig"), gates);
    int cheats = gates.any(claims.stream().filter(Claim::isAssumed).map(this::hit).toList());
    allowed = Gates.not(gates.or(cheats, gates.earlier(cheats)));
  }

  Gates gates() {
    return gates;
  }

  /** Set in a cycle in which the claim fails, or as a cover is reached. */
  int hit(Claim claim) {
    return signals.bit(Stepped.hit(claim));
  }

  /** Set in a cycle in which the claim applies. */
  int checked(Claim claim) {
    return signals.bit(Stepped.checked(claim));
  }

  /** The signal, as long as the assumptions have held in every cycle, this one too. */
  int underAssumptions(int signal) {
    return gates.and(allowed, signal);
  }

  /** For each of some inputs of the design, the gates that decide it. Clear ones are quiet. */
  List<BitSet> choices(Predicate<Port> wanted) {
    List<BitSet> choices = new ArrayList<>();
    for (int i = 0; i < ports.size(); i++) {
      if (wanted.test(ports.get(i))) {
        BitSet choice = new BitSet();
        for (int bit : signals.bits(Stepped.choice(i), ports.get(i).width())) {
          choice.set(Gates.gateOf(bit));
        }
        choices.add(choice);
      }
    }
    return choices;
  }

  /** The design's inputs in each cycle. */
  List<List<BV>> inputs(Trace trace) {
    List<List<BV>> rows = new ArrayList<>();
    for (BitSet values : trace.values()) {
      List<BV> row = new ArrayList<>();
      for (int i = 0; i < ports.size(); i++) {
        row.add(signals.value(Stepped.value(i), ports.get(i).width(), values));
      }
      rows.add(row);
    }
    return rows;
  }
}
