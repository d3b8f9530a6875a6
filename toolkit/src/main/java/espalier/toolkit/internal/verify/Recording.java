package espalier.toolkit.internal.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.backend.internal.bench.HexRows;
import espalier.backend.internal.bench.TestBenches;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.internal.verify.Expectation.Origin;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cycles of a run and their expected values, kept in files so that memory does not grow. */
final class Recording {
  private static final Origin[] ORIGINS = Origin.values();

  private final Netlist top;
  private final Path stimulus;
  private final Path expected;
  private final Path results;
  private final long resultBytes;
  private long cycles;

  Recording(Netlist top, Workspace workspace) {
    this.top = top;
    this.stimulus = workspace.resolve(TestBenches.STIMULUS_FILE);
    this.expected = workspace.resolve("expected.txt");
    this.results = workspace.resolve(TestBenches.RESULTS_FILE);
    List<@Nullable BV> none = Collections.<@Nullable BV>nCopies(top.outputs().size(), null);
    this.resultBytes = HexRows.results(top.outputs(), none).length() + 1L;
  }

  long cycles() {
    return cycles;
  }

  /** How many cycles the running harness has written. */
  long cyclesDone() {
    return Math.min(cycles, results.toFile().length() / resultBytes);
  }

  void discardResults() throws IOException {
    Files.deleteIfExists(results);
  }

  final class Recorder implements Closeable {
    private final Writer inputs = Files.newBufferedWriter(stimulus, ISO_8859_1);
    private final Writer outputs = Files.newBufferedWriter(expected, ISO_8859_1);

    Recorder() throws IOException {}

    void add(Expectation next) throws IOException {
      inputs.append(HexRows.stimulus(next.row().inputs())).append('\n');
      outputs.append(HexRows.results(top.outputs(), next.row().outputs())).append('\n');
      for (Origin origin : next.origins()) {
        outputs.write('0' + origin.ordinal());
      }
      outputs.write('\n');
      cycles++;
    }

    @Override
    public void close() throws IOException {
      try (inputs) {
        outputs.close();
      }
    }
  }

  /** Steps through the recorded cycles, and decodes only those that are asked for. */
  final class Player implements Closeable {
    private final BufferedReader inputs = Files.newBufferedReader(stimulus, ISO_8859_1);
    private final BufferedReader outputs = Files.newBufferedReader(expected, ISO_8859_1);
    private String inputLine = "";
    private String outputLine = "";
    private String originLine = "";

    Player() throws IOException {}

    void advance() throws IOException {
      inputLine = inputs.readLine();
      outputLine = outputs.readLine();
      originLine = outputs.readLine();
    }

    Row row() {
      String[] digits = outputLine.split(" ", -1);
      List<@Nullable BV> values = new ArrayList<>();
      for (Port port : top.outputs()) {
        values.add(HexRows.value(digits[values.size()], port.width()));
      }
      return new Row(HexRows.inputs(top.inputs(), inputLine), values);
    }

    @Override
    public void close() throws IOException {
      try (inputs) {
        outputs.close();
      }
    }
  }

  /**
   * Compares what a harness wrote with what is expected.
   *
   * @param stopped why the simulation ended badly, if it did
   */
  @Nullable Failure check(@Nullable String stopped, Unknowns unknowns) throws IOException {
    if (!Files.exists(results)) {
      return new Failure(
          Failure.NO_CYCLE, stopped == null ? "the simulation wrote no results" : stopped);
    }
    try (Player player = new Player();
        BufferedReader actual = Files.newBufferedReader(results, ISO_8859_1)) {
      for (long cycle = 0; cycle < cycles; cycle++) {
        player.advance();
        String line = actual.readLine();
        if (line == null || line.length() != player.outputLine.length()) {
          // A simulator that dies loses what it has buffered, so the count does not give the cycle.
          String count = "the results end after " + cycle + " of " + cycles + " cycles";
          return stopped == null
              ? new Failure(cycle, count)
              : new Failure(Failure.NO_CYCLE, stopped);
        }
        Failure failure =
            line.equals(player.outputLine) ? null : compare(cycle, player, line, unknowns);
        if (failure != null) {
          return failure;
        }
      }
      if (stopped != null) {
        return new Failure(Failure.NO_CYCLE, stopped);
      }
      return actual.read() < 0
          ? null
          : new Failure(Failure.NO_CYCLE, "there are more results than the " + cycles + " cycles");
    }
  }

  private @Nullable Failure compare(long cycle, Player player, String line, Unknowns unknowns) {
    Row row = player.row();
    List<Failure.Difference> differences = new ArrayList<>();
    for (int i = 0, start = 0; i < top.outputs().size(); i++) {
      Port port = top.outputs().get(i);
      int end = player.outputLine.indexOf(' ', start);
      String digits = line.substring(start, end);
      BV actual = HexRows.value(digits, port.width());
      BV wanted = row.outputs().get(i);
      Origin origin = ORIGINS[player.originLine.charAt(i) - '0'];
      boolean differs =
          actual == null
              ? origin != Origin.STARTING
                  && !unknowns.excuse(i, origin, player.outputLine.substring(start, end), digits)
              : wanted != null && !wanted.equals(actual);
      if (differs) {
        differences.add(new Failure.Difference(port, origin, wanted, actual, digits));
      }
      start = end + 1;
    }
    return differences.isEmpty() ? null : Failure.mismatch(top, cycle, row.inputs(), differences);
  }
}
