package espalier.toolkit.internal.verify;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.vectors.VectorWriter;
import espalier.sim.internal.wave.TextWaveform;
import espalier.sim.internal.wave.VcdWriter;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.files.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a failure leaves for the user: a text waveform, a vector file that replays it, and a VCD.
 */
final class Evidence {
  private static final int CYCLES_DRAWN = 10;
  private static final int MOST_PORTS_DRAWN = 24;
  private static final int LONGEST_SHORT_CUT = 64;

  private final Subject subject;
  private final Netlist top;
  private final Recording recording;
  private final long failingCycle;
  private final List<Row> latest;

  Evidence(Subject subject, Recording recording, long failingCycle) throws IOException {
    this.subject = subject;
    this.top = subject.top();
    this.recording = recording;
    this.failingCycle = failingCycle;
    List<Row> rows = new ArrayList<>();
    play(Math.max(0, failingCycle + 1 - LONGEST_SHORT_CUT), rows::add);
    this.latest = rows;
  }

  /** The cycles before the failure, unless they do not matter or there are too many ports. */
  String waveform() {
    if (!subject.hasState() || top.ports().size() > MOST_PORTS_DRAWN) {
      return "";
    }
    List<Row> drawn = last(CYCLES_DRAWN);
    return "Inputs and expected outputs up to the first failure:\n"
        + TextWaveform.of(top, drawn, failingCycle + 1 - drawn.size()).indent(2);
  }

  /**
   * Writes the files, and says where they are.
   *
   * @param anyInputs whether the design should take any sequence of inputs, so that a shorter one
   *     that fails is as good
   */
  String save(Path folder, List<String> designArguments, boolean anyInputs) throws IOException {
    List<Row> shortCut = subject.hasState() ? anyInputs ? shortCut() : List.of() : last(1);
    Path vectors = place(folder, ".csv");
    AtomicFiles.write(vectors, out -> replay(shortCut, new VectorWriter(out, top)::write));
    String saved = "Failing vectors: " + vectors + "\n";
    if (subject.objection().isPresent()) {
      return saved;
    }
    Path waves = place(folder, ".vcd");
    Engine engine = subject.engine();
    try (VcdWriter dump = new VcdWriter(engine, waves)) {
      try {
        replay(shortCut, engine::run);
      } catch (SimulationFailure brokenAssertion) {
        // It is in the last cycle, and the report tells of it.
      }
      dump.commit();
    }
    List<String> options = List.of("--vectors", vectors.toString());
    return saved
        + ("Their waveform in the built-in simulator: " + waves + "\n")
        + ("To replay them: " + CommandLines.command("sim", designArguments, options) + "\n");
  }

  /** A run that repeats a failure from its vectors must not replace them. */
  private Path place(Path folder, String ending) {
    String name = subject.moduleName();
    while (Inputs.includes(folder.resolve(name + ending))) {
      name += "-failing";
    }
    return folder.resolve(name + ending);
  }

  /** The fewest of the latest cycles that fail on their own, from power-up; or none. */
  private List<Row> shortCut() {
    List<@Nullable BV> unchecked = Collections.<@Nullable BV>nCopies(top.outputs().size(), null);
    for (int length = 1; length <= Math.min(failingCycle, LONGEST_SHORT_CUT); length *= 2) {
      Reference reference = subject.reference();
      List<Row> rows = new ArrayList<>();
      for (Row row : last(length)) {
        rows.add(reference.step(new Row(row.inputs(), unchecked)).row());
        if (reference.failure() != null) {
          return rows;
        }
      }
    }
    return List.of();
  }

  private List<Row> last(int count) {
    return latest.subList(Math.max(0, latest.size() - count), latest.size());
  }

  private void replay(List<Row> shortCut, Consumer<Row> sink) throws IOException {
    if (shortCut.isEmpty()) {
      play(0, sink);
    }
    shortCut.forEach(sink);
  }

  private void play(long first, Consumer<Row> sink) throws IOException {
    try (Recording.Player player = recording.new Player()) {
      for (long cycle = 0; cycle <= failingCycle; cycle++) {
        player.advance();
        if (cycle >= first) {
          sink.accept(player.row());
        }
      }
    }
  }
}
