package espalier.toolkit.internal.prove.equal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.netlist.BV;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a run of Yosys logged. Nothing counts as shown unless a line says so. */
final class SolverLog {
  private static final String REFUSAL = "REFUSAL";

  private final Pattern baseCase =
      Pattern.compile("Base case for induction length (\\d+) proven\\.");
  private final Pattern value = Pattern.compile(" +(\\d+) +\\\\(\\S+) .* ([01]+)");
  private final List<Map<String, String>> trace = new ArrayList<>();
  private int equalCycles;
  private boolean inductive;
  private boolean differs;
  private String refusal = "";

  /** The counterexample of a run that was {@code stopped} may be cut short, and is dropped. */
  SolverLog(Path file, boolean stopped) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
      for (String line; (line = lines.readLine()) != null; ) {
        read(line);
      }
    }
    if (stopped) {
      trace.clear();
    }
  }

  private void read(String line) {
    Matcher proven = baseCase.matcher(line);
    if (proven.matches()) {
      equalCycles = Integer.parseInt(proven.group(1));
    } else if (line.equals("Induction step proven: SUCCESS!")) {
      inductive = true;
    } else if (line.endsWith("model found for base case: FAIL!")) {
      differs = true;
    } else if (line.startsWith(REFUSAL)) {
      refusal = line.substring(REFUSAL.length()).strip();
    } else if (differs) {
      Matcher cell = value.matcher(line);
      if (cell.matches()) {
        int step = Integer.parseInt(cell.group(1));
        while (trace.size() < step) {
          trace.add(new HashMap<>());
        }
        trace.get(step - 1).put(cell.group(2), cell.group(3));
      }
    }
  }

  /** For how many cycles from power-up the outputs are certain to be equal. */
  int equalCycles() {
    return equalCycles;
  }

  boolean inductive() {
    return inductive;
  }

  /** The cycles of the counterexample, or zero if there is none. */
  int traceLength() {
    return trace.size();
  }

  /** A value in the counterexample. */
  BV value(int cycle, String signal, int width) {
    String bits = trace.get(cycle).get(signal);
    if (bits == null) {
      throw new IllegalStateException("Yosys showed no value for " + signal);
    }
    return BV.parse(width + "'b" + bits);
  }

  /** What the check that the script had reached would mean by failing; empty outside checks. */
  String refusal() {
    return refusal;
  }
}
