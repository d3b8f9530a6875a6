package espalier.toolkit.internal.verify;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Design;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.vectors.Rows;
import espalier.toolkit.Language;
import espalier.toolkit.internal.languages.Languages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a design its self-checking test bench. */
public final class Benches {
  private static final long MOST_CYCLES = 256;
  private static final long FEWEST_CYCLES = 8;
  private static final long TABLE_BITS = 1 << 18;
  private static final int LONGEST_FLUSH = 64;

  private Benches() {}

  /**
   * The file {@code <module>_tb} for a design and its netlist. Expected values come from the model
   * where it gives them, and else from the built-in simulator.
   */
  public static HdlFile selfChecking(
      Design design, Netlist top, Language language, PrintOptions options) {
    return Languages.benches(language).selfChecking(top, rows(new Subject(design, top), options));
  }

  private static List<Row> rows(Subject subject, PrintOptions options) {
    Netlist top = subject.top();
    long rowBits = 1 + top.ports().stream().mapToLong(Port::width).sum();
    long cycles = Math.max(FEWEST_CYCLES, Math.min(MOST_CYCLES, TABLE_BITS / rowBits));
    Reference reference = subject.reference(cycles);
    List<Row> rows = new ArrayList<>();
    if (!options.initialValues() && subject.hasState()) {
      Row reset = resetRow(top);
      for (int i = flushCycles(top); i > 0; i--) {
        reference.step(reset);
        rows.add(reset);
      }
    }
    try (Rows stimulus = subject.stimulus(cycles, cycles, VerifyOptions.DEFAULT_SEED)) {
      for (Row row; (row = stimulus.next()) != null; ) {
        rows.add(reference.step(row).row());
        SimulationFailure broken = reference.brokenAssertion();
        if (broken != null) {
          throw new EspalierException(
              broken.getMessage()
                  + "\nThe test bench's random inputs broke this assertion; correct the design, or"
                  + " keep such inputs away with stimulus()",
              broken);
        }
      }
    }
    reference.requireExpectedValues(subject);
    return rows;
  }

  /** Every clock ticks, every reset is active, and nothing is checked. */
  private static Row resetRow(Netlist top) {
    List<BV> inputs = new ArrayList<>();
    for (Port port : top.inputs()) {
      BV idle = port.idleValue();
      inputs.add(port.isClock() || port.isReset() ? idle.complement() : idle);
    }
    return new Row(inputs, Collections.<@Nullable BV>nCopies(top.outputs().size(), null));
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
