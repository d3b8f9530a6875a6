package espalier.toolkit.internal.prove;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.vectors.VectorWriter;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.internal.simulators.Sources;
import espalier.toolkit.internal.values.ValueText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;

/**
 * One proof that two circuits give the same outputs in every cycle from power-up, whatever their
 * inputs and whichever clocks tick.
 */
public final class Proof {
  /** What a design is compared with. */
  public sealed interface Other {
    record Design(Netlist top) implements Other {}

    record VerilogFile(Path file) implements Other {}
  }

  /** The counterexample is the text of a vector file, or empty. */
  public record Answer(Verdict verdict, String report, String counterexample) {}

  private static final int SHOWN_OUTPUTS = 8;

  private final Netlist top;
  private final Other other;
  private final int depth;
  private final Duration limit;
  private final Yosys yosys;
  private final String both;
  private final List<String> bounds = new ArrayList<>();
  private int equalCycles;

  private Proof(Netlist top, Other other, int depth, Duration limit, Workspace workspace) {
    this.top = top;
    this.other = other;
    this.depth = depth;
    this.limit = limit;
    this.yosys = new Yosys(workspace, limit);
    this.both = top.description() + " and " + title(other);
  }

  public static Answer run(Netlist top, Other other, int depth, Duration limit, Tools tools) {
    tools.require(Tool.YOSYS);
    try (Workspace workspace = tools.workspace()) {
      Proof proof = new Proof(top, other, depth, limit, workspace);
      try {
        return proof.prepare() ? proof.withState() : proof.combinational();
      } catch (TimeoutException e) {
        return proof.unknown();
      } catch (IOException e) {
        throw workspace.failure(e);
      }
    }
  }

  private static String title(Other other) {
    return other instanceof Other.Design design
        ? design.top.description()
        : ((Other.VerilogFile) other).file.toString();
  }

  /** Writes all that the solver reads, and says whether either side has state. */
  private boolean prepare() throws IOException, TimeoutException {
    Sources.refuseBlackBoxClocks(top);
    for (String mapping : List.of("cycles", "division", "multiplication")) {
      yosys.write(mapping + ".v", mapping, Map.of());
    }
    List<String> clocks = top.clocks().stream().map(Port::name).toList();
    boolean fallingEdge = usesFallingEdge(top);
    Side second;
    List<Port> otherPorts;
    if (other instanceof Other.Design design) {
      second = Side.of(yosys, "second", design.top);
      otherPorts = design.top.ports();
    } else {
      second = Side.of(yosys, "second", ((Other.VerilogFile) other).file, top.name());
      otherPorts = second.ports();
    }
    Interfaces.requireSame(
        top.description(), top.ports(), title(other), otherPorts, other instanceof Other.Design);
    second.prepare(clocks, fallingEdge);
    Side first = Side.of(yosys, "first", top);
    first.prepare(clocks, fallingEdge);
    Map<String, Port> others = Interfaces.byName(otherPorts);
    yosys.write(
        "proof.v",
        "proof",
        Map.of(
            "inputs", describe(top.inputs(), others), "outputs", describe(top.outputs(), others)));
    boolean hasState = first.hasState() || second.hasState();
    if (hasState) {
      second.spellLike(first);
    }
    return hasState;
  }

  private List<Object> describe(List<Port> ports, Map<String, Port> others) {
    List<Object> described = new ArrayList<>();
    for (Port port : ports) {
      Map<String, Object> entry =
          new HashMap<>(Map.of("name", port.name(), "top", port.width() - 1));
      // Less one, no bound at all becomes the greatest unsigned value.
      long own = port.bound() - 1;
      long theirs = others.getOrDefault(port.name(), port).bound() - 1;
      long greatest = Long.compareUnsigned(own, theirs) < 0 ? own : theirs;
      if (port.direction() == Port.Direction.IN
          && greatest >= 0
          && !BV.of(port.width(), greatest).isAllOnes()) {
        entry.put("greatest", greatest);
        bounds.add(port.name() + " <= " + greatest);
      }
      described.add(entry);
    }
    return described;
  }

  /** The first register settles it, since a proof refuses a design that uses both edges. */
  private static boolean usesFallingEdge(Netlist top) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        for (int node = 0; node < module.graph().size(); node++) {
          if (module.graph().op(node) != Op.ASSERT
              && module.graph().detail(node) instanceof Detail.Timed timed) {
            return timed.fallingEdge();
          }
        }
      }
    }
    return false;
  }

  private Answer combinational() throws IOException {
    SolverLog log = unroll(true, true, 1, 2);
    if (log.traceLength() == 0 && equalCycles == 0) {
      log = unroll(true, false, 1, 1);
    }
    if (log.traceLength() > 0) {
      return different(log);
    }
    return equalCycles == 1
        ? proved("for every input (combinational, so the proof is complete)")
        : unknown();
  }

  /** Tries the strongest claim first, and leaves time for the weakest. */
  private Answer withState() throws IOException {
    if (matchedRegistersStayEqual()) {
      return proved("in every cycle from power-up (by induction over registers of the same name)");
    }
    SolverLog log = unroll(false, false, depth, 2);
    if (log.inductive()) {
      return proved("in every cycle from power-up (by induction of length " + equalCycles + ")");
    } else if (log.traceLength() == 0 && equalCycles < depth) {
      log = unroll(true, false, depth, 1);
    }
    if (log.traceLength() > 0) {
      return different(log);
    } else if (equalCycles < depth) {
      return unknown();
    }
    return new Answer(
        Verdict.BOUNDED,
        "bounded: "
            + both
            + " are equal for the first "
            + cycles(depth)
            + " from power-up"
            + assumptions()
            + ", but induction did not show it for later ones; a greater depth may settle it\n",
        "");
  }

  private boolean matchedRegistersStayEqual() throws IOException {
    if (!holds("matchedStep", 3)) {
      return false;
    }
    // The step made each register an input such as first/count.q.
    StringBuilder registers = new StringBuilder();
    for (String input : yosys.lines("matched.txt")) {
      String name = input.substring(input.indexOf('/'), input.lastIndexOf(".q"));
      registers.append("first" + name + "\nsecond" + name + "\n");
    }
    Files.writeString(yosys.workspace().resolve("matched.txt"), registers, ISO_8859_1);
    return holds("matchedBase", 2);
  }

  /** A script may fail outright, as when registers of one name differ in their kind of reset. */
  private boolean holds(String script, int parts) throws IOException {
    return yosys.run(script, Map.of(), parts).succeeded()
        && new SolverLog(yosys.log(), false).equalCycles() == 1;
  }

  private SolverLog unroll(boolean baseOnly, boolean sweep, int steps, int parts)
      throws IOException {
    ToolRun run =
        yosys.run("unroll", Map.of("baseOnly", baseOnly, "sweep", sweep, "steps", steps), parts);
    // Sweeping needs ABC, which not every Yosys has; the next attempt does without.
    if (!run.succeeded() && !run.timedOut() && !sweep) {
      throw new EspalierException("cannot compare " + both + ": " + run.complaint());
    }
    SolverLog log = new SolverLog(yosys.log(), !run.succeeded());
    equalCycles = Math.max(equalCycles, log.equalCycles());
    return log;
  }

  private Answer proved(String how) {
    return new Answer(
        Verdict.PROVED, "proved: " + both + " are equal " + how + assumptions() + "\n", "");
  }

  private String assumptions() {
    return bounds.isEmpty() ? "" : ", given " + String.join(", ", bounds);
  }

  private Answer unknown() {
    String known =
        equalCycles == 0 ? "" : ", but they are equal for the first " + cycles(equalCycles);
    return new Answer(
        Verdict.UNKNOWN,
        "unknown: comparing "
            + both
            + " did not finish within "
            + ToolRun.inWords(limit)
            + known
            + "; allow more time, or try smaller parameters\n",
        "");
  }

  private Answer different(SolverLog log) {
    int last = log.traceLength() - 1;
    List<BV> firsts = log.values(last, "gold_", top.outputs());
    List<BV> seconds = log.values(last, "gate_", top.outputs());
    StringBuilder report = new StringBuilder("different: " + both + " differ in cycle " + last);
    for (int i = 0, shown = 0; i < firsts.size() && shown < SHOWN_OUTPUTS; i++) {
      Port port = top.outputs().get(i);
      if (!firsts.get(i).equals(seconds.get(i))) {
        report.append("\n  " + port.name() + " is " + ValueText.of(port, firsts.get(i)));
        report.append(" in the first and " + ValueText.of(port, seconds.get(i)) + " in the second");
        shown++;
      }
    }
    report.append("\n  " + ValueText.inputs(top, log.values(last, "in_", top.inputs())) + "\n");
    if (other instanceof Other.VerilogFile) {
      report.append("  In the file, an X or a register with no initial value can be any value.\n");
    }
    StringBuilder vectors = new StringBuilder();
    VectorWriter writer = VectorWriter.ofInputs(vectors, top);
    for (int cycle = 0; cycle <= last; cycle++) {
      writer.write(new Row(log.values(cycle, "in_", top.inputs()), firsts));
    }
    return new Answer(Verdict.DIFFERENT, report.toString(), vectors.toString());
  }

  private static String cycles(int count) {
    return count == 1 ? "cycle" : count + " cycles";
  }
}
