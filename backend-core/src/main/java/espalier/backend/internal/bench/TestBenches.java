package espalier.backend.internal.bench;

import espalier.backend.internal.lower.LogicDepth;
import espalier.backend.internal.names.DesignNames;
import espalier.backend.internal.names.Namespace;
import espalier.backend.internal.names.ReservedWords;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.internal.print.Templates;
import espalier.backend.internal.print.TimeScale;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.support.internal.text.UserText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.stringtemplate.v4.ST;

/**
 * Prints the benches of one language. Each file is named after the module in it.
 *
 * <p>A bench's names for ports have the prefixes {@code dut_}, {@code drive_}, {@code next_} and
 * {@code pull_}, and none of its other names does, so no port name can clash.
 */
public final class TestBenches {
  /** The file, in the current directory, that a harness reads {@link HexRows#stimulus} from. */
  public static final String STIMULUS_FILE = "stimulus.hex";

  /** The file that a harness writes {@link HexRows#results} to. */
  public static final String RESULTS_FILE = "results.hex";

  private static final int COMMENT_COLUMNS = 90;

  /** Where GHDL stops by default. */
  private static final int USUAL_DELTA_LIMIT = 5000;

  private final Templates templates;
  private final String extension;

  /** The group must have the templates {@code selfChecking} and {@code harness}. */
  public TestBenches(Templates templates, String extension) {
    this.templates = templates;
    this.extension = extension;
  }

  /** A bench that holds its rows, and fails at the first cycle in which an output differs. */
  public HdlFile selfChecking(Netlist top, List<Row> rows) {
    return selfChecking(top, rows, "");
  }

  /** The same, for a design whose modules were printed with this prefix. */
  public HdlFile selfChecking(Netlist top, List<Row> rows, String prefix) {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("a test bench needs a row");
    }
    RowTable table = new RowTable(top, rows);
    Map<String, Object> bench = describe(top, prefix, "_tb", table);
    bench.put("cycles", rows.size());
    bench.put("wordBits", table.wordBits());
    bench.put("wordsPerRow", table.wordsPerRow());
    bench.put("fields", inLines(table.fieldNames()));
    bench.put("words", table.words());
    long deltas = deltaCycles(top);
    if (deltas > USUAL_DELTA_LIMIT) {
      bench.put("deltaCycles", deltas);
    }
    return file("selfChecking", bench);
  }

  /** A bench that runs the rows of {@link #STIMULUS_FILE} and records every output. */
  public HdlFile harness(Netlist top) {
    return harness(top, false);
  }

  /** The same, which may end the simulation even while a black box's clock runs. VHDL-93 cannot. */
  public HdlFile harness(Netlist top, boolean finishes) {
    Map<String, Object> bench = describe(top, "", "_harness", new RowTable(top, List.of()));
    bench.put("wordBits", HexRows.WORD_BITS);
    bench.put("stimulusFile", STIMULUS_FILE);
    bench.put("resultsFile", RESULTS_FILE);
    bench.put("finishes", finishes);
    return file("harness", bench);
  }

  /**
   * More than the signals on the longest combinational path, in round thousands. An operator may
   * have a signal for its guard, and each instance one for its output.
   */
  private static long deltaCycles(Netlist top) {
    Flat flat = Flat.of(top, false);
    return (2L * LogicDepth.of(flat.graph()) + flat.scopes().size()) / 1000 * 1000 + 1000;
  }

  private HdlFile file(String template, Map<String, Object> bench) {
    return new HdlFile(
        bench.get("name") + "." + extension,
        out -> {
          ST instance = templates.instance(template).add("bench", bench);
          templates.render(instance, out);
        });
  }

  private static Map<String, Object> describe(
      Netlist top, String prefix, String suffix, RowTable table) {
    DesignNames names = DesignNames.of(top, prefix);
    List<Object> ports = new ArrayList<>();
    List<Object> inputs = new ArrayList<>();
    List<Object> outputs = new ArrayList<>();
    List<Object> inouts = new ArrayList<>();
    List<Object> plainInputs = new ArrayList<>();
    List<Object> clocks = new ArrayList<>();
    Namespace portNames = new Namespace();
    for (Port port : top.ports()) {
      portNames.reserve(port.name());
      ports.add(describe(port, 0));
      if (port.direction() != Port.Direction.OUT) {
        inputs.add(describe(port, table.inputOffset(inputs.size())));
        if (port.isClock()) {
          clocks.add(port.name());
        } else if (port.direction() == Port.Direction.INOUT) {
          inouts.add(describe(port, 0));
        } else {
          plainInputs.add(describe(port, 0));
        }
      }
      if (port.direction() != Port.Direction.IN) {
        Map<String, Object> output = describe(port, table.outputOffset(outputs.size()));
        if (table.flagOffset(outputs.size()) >= 0) {
          output.put("flag", table.flagOffset(outputs.size()));
        }
        outputs.add(output);
      }
    }
    Map<String, Object> bench = new HashMap<>();
    bench.put("name", names.claimModule(names.module(top) + suffix));
    bench.put("module", names.module(top));
    bench.put("instance", portNames.claim("dut"));
    bench.put("description", UserText.visible(top.description()));
    bench.put("timeUnit", Objects.requireNonNullElse(TimeScale.unitOf(top), false));
    bench.put("ports", ports);
    bench.put("inputs", inputs);
    bench.put("outputs", outputs);
    bench.put("inouts", inouts);
    bench.put("plainInputs", plainInputs);
    bench.put("clocks", clocks);
    return bench;
  }

  /**
   * The bench sets a clock or an inout through a second signal, which makes it {@code indirect}.
   */
  private static Map<String, Object> describe(Port port, int offset) {
    boolean clock = port.isClock() && port.direction() == Port.Direction.IN;
    boolean inout = port.direction() == Port.Direction.INOUT;
    List<Object> parts = new ArrayList<>();
    for (int high = port.width() - 1; high >= 0; ) {
      int low = high - high % HexRows.WORD_BITS;
      parts.add(
          Map.of(
              "high",
              high,
              "low",
              low,
              "top",
              high - low,
              "digits",
              HexRows.digitCount(high - low + 1),
              "last",
              low == 0,
              "rowHigh",
              offset + high,
              "rowLow",
              offset + low));
      high = low - 1;
    }
    Map<String, Object> described = new HashMap<>();
    described.put("name", port.name());
    described.put("keyword", ReservedWords.inSystemVerilog(port.name()));
    described.put("top", port.width() - 1);
    described.put("scalar", port.width() == 1);
    described.put("output", port.direction() == Port.Direction.OUT);
    described.put("clock", clock);
    described.put("inout", inout);
    described.put("indirect", clock || inout);
    described.put("idleHigh", !port.idleValue().isZero());
    described.put("split", parts.size() > 1);
    described.put("parts", parts);
    return described;
  }

  private static List<List<String>> inLines(List<String> names) {
    List<List<String>> lines = new ArrayList<>();
    int columns = COMMENT_COLUMNS;
    for (String name : names) {
      if (columns + name.length() >= COMMENT_COLUMNS) {
        lines.add(new ArrayList<>());
        columns = 0;
      }
      lines.get(lines.size() - 1).add(name);
      columns += name.length() + 2;
    }
    return lines;
  }
}
