package espalier.sim.internal.vectors;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.wave.TextWaveform;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Checks outputs against the expected values of a vector file, and describes the first miss. */
public final class Expectations {
  private static final int CYCLES_SHOWN = 8;
  private static final int MOST_PORTS_SHOWN = 24;

  private final Definition design;
  private final Path file;
  private final Deque<Row> recent = new ArrayDeque<>();
  private long cycle;
  private long misses;
  private long firstMiss;
  private String description = "";

  public Expectations(Definition design, Path file) {
    this.design = design;
    this.file = file;
  }

  /** Takes the next cycle, which came from this row of the file. */
  public void check(Row row, long rowNumber, List<BV> outputs) {
    if (misses == 0) {
      recent.addLast(new Row(row.inputs(), outputs));
      if (recent.size() > CYCLES_SHOWN) {
        recent.removeFirst();
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      BV expected = row.outputs().get(i);
      if (expected != null && !expected.equals(outputs.get(i)) && misses++ == 0) {
        Port port = design.outputs().get(i);
        firstMiss = cycle;
        description =
            (file + ": row " + rowNumber + ": in cycle " + cycle + ", " + port.name())
                + (" is " + port.format(outputs.get(i)))
                + (", but the file expects " + port.format(expected));
      }
    }
    cycle++;
  }

  /** Throws if any value was not the expected one. */
  public void finish() {
    if (misses == 0) {
      return;
    }
    String message = description + (misses == 1 ? "" : "; in all, " + misses + " values differ");
    if (design.ports().size() <= MOST_PORTS_SHOWN) {
      long firstShown = firstMiss + 1 - recent.size();
      message += "\n" + TextWaveform.of(design, new ArrayList<>(recent), firstShown);
    }
    throw new SimulationFailure(message.stripTrailing(), firstMiss);
  }
}
