package espalier.toolkit.internal.verify;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.vectors.Rows;
import espalier.support.internal.process.Tools;
import espalier.toolkit.Language;
import espalier.toolkit.internal.languages.Languages;
import java.util.ArrayList;
import java.util.List;

/** Gives a design its self-checking test bench. */
public final class Benches {
  private static final long MOST_CYCLES = 256;
  private static final long FEWEST_CYCLES = 8;
  private static final long TABLE_BITS = 1 << 18;

  private Benches() {}

  /**
   * The file {@code <module>_tb} for a design and its netlist. Expected values come from the model
   * where it gives them, and else from the built-in simulator.
   */
  public static HdlFile selfChecking(
      Design design, Netlist top, Language language, PrintOptions options) {
    // A design with a model needs no outside tool, and gets the same bench on every machine.
    Tools tools = design.model().equals(Model.NONE) ? Tools.installed() : null;
    return Languages.benches(language)
        .selfChecking(top, rows(new Subject(design, top, tools, false), options), options.prefix());
  }

  private static List<Row> rows(Subject subject, PrintOptions options) {
    Netlist top = subject.top();
    long rowBits = 1 + top.ports().stream().mapToLong(Port::width).sum();
    long cycles = Math.max(FEWEST_CYCLES, Math.min(MOST_CYCLES, TABLE_BITS / rowBits));
    Reference reference = subject.reference();
    List<Row> rows = new ArrayList<>();
    if (!options.initialValues() && subject.hasState()) {
      reference.start(InitialReset.rows(top, 1)).forEach(reset -> rows.add(reset.row()));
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
    reference.requireExpectedValues();
    return rows;
  }
}
