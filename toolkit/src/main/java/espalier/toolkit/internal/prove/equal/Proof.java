package espalier.toolkit.internal.prove.equal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.internal.prove.solver.Deadline;
import espalier.toolkit.internal.prove.solver.Reach;
import espalier.toolkit.internal.prove.solver.Yosys;
import espalier.toolkit.internal.simulators.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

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

  /** How far Yosys unrolls if the user gives no depth. */
  public static final int USUAL_DEPTH = 20;

  private final Netlist top;
  private final Other other;
  private final OptionalInt givenDepth;
  private final int depth;
  private final Duration limit;
  private final Deadline deadline;
  private final Yosys yosys;
  private final String both;
  private final List<String> bounds = new ArrayList<>();
  private boolean hasAssertions;
  private int equalCycles;

  /** Whether the one clock can be taken to tick in every cycle, which makes proofs far easier. */
  private boolean ticking;

  private Proof(Netlist top, Other other, OptionalInt depth, Duration limit, Workspace workspace) {
    this.top = top;
    this.other = other;
    this.givenDepth = depth;
    this.depth = depth.orElse(USUAL_DEPTH);
    this.limit = limit;
    this.deadline = new Deadline(limit);
    this.yosys = new Yosys(workspace, deadline);
    this.both = top.description() + " and " + title(other);
    this.hasAssertions =
        hasAssertions(top) || (other instanceof Other.Design design && hasAssertions(design.top));
  }

  /** With a depth, a difference that comes later than that gives {@link Verdict#BOUNDED}. */
  public static Answer run(
      Netlist top, Other other, OptionalInt depth, Duration limit, Tools tools) {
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

  private static boolean hasAssertions(Netlist top) {
    return top.definitions().stream()
        .anyMatch(
            definition ->
                definition instanceof Netlist module
                    && IntStream.range(0, module.graph().size())
                        .anyMatch(node -> module.graph().op(node) == Op.ASSERT));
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
    if (top.outputs().isEmpty()) {
      throw new EspalierException(
          both
              + " have no output, so nothing can be compared; add one, or prove the assertions of"
              + " one design by naming no other");
    }
    second.prepare(clocks, fallingEdge);
    Side first = Side.of(yosys, "first", top);
    first.prepare(clocks, fallingEdge);
    hasAssertions |= first.hasAssertions() || second.hasAssertions();
    ticking = clocks.size() == 1 && !first.feelsIdleClocks() && !second.feelsIdleClocks();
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
      entry.put("ticks", ticking && port.isClock());
      described.add(entry);
    }
    return described;
  }

  /** The first register settles it, since a proof refuses a design that uses both edges. */
  private static boolean usesFallingEdge(Netlist top) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        for (int node = 0; node < module.graph().size(); node++) {
          if (module.graph().op(node).kind() != Op.Kind.ASSERT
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
    Optional<Miter> miter = Miter.of(yosys);
    Optional<Answer> answer = search(miter, 4);
    if (answer.isPresent()) {
      return answer.get();
    }
    SolverLog log = unroll(false, false, depth, 2);
    if (log.inductive()) {
      return proved("in every cycle from power-up (by induction of length " + equalCycles + ")");
    } else if (log.traceLength() == 0 && equalCycles < depth) {
      log = unroll(true, false, depth, miter.isPresent() ? 2 : 1);
    }
    if (log.traceLength() > 0) {
      return different(log);
    }
    return search(miter, 1)
        .orElseGet(
            () ->
                equalCycles < depth
                    ? unknown()
                    : bounded(
                        "induction did not show it for later ones; more time or a greater depth"
                            + " may settle it"));
  }

  /** Lets ABC try for one part in {@code parts} of the time that is left. */
  private Optional<Answer> search(Optional<Miter> miter, int parts) throws IOException {
    Reach reach =
        miter.isPresent() ? miter.get().search(deadline.part(parts)) : new Reach.NotWithin(0);
    if (reach instanceof Reach.NotWithin bound) {
      equalCycles = Math.max(equalCycles, bound.cycles());
      return Optional.empty();
    } else if (reach instanceof Reach.By by) {
      Difference found = miter.orElseThrow().difference(top, by, ticking, deadline.part(2));
      if (givenDepth.isEmpty() || found.cycle() < depth) {
        return Optional.of(different(found));
      }
      // The search for the shortest may have run out of time, so it vouches for no cycle.
      SolverLog log = unroll(true, false, depth, 1);
      return Optional.of(
          log.traceLength() > 0
              ? different(log)
              : equalCycles < depth
                  ? different(found)
                  : bounded("not in cycle " + found.cycle() + "; give no depth to see why"));
    }
    return Optional.of(proved("in every cycle from power-up (by induction on an invariant)"));
  }

  private Answer bounded(String later) {
    String known = " are equal for the first " + cycles(depth) + " from power-up" + assumptions();
    return answer(Verdict.BOUNDED, "bounded: " + both + known + ", but " + later + "\n", "");
  }

  private Answer answer(Verdict verdict, String report, String counterexample) {
    String unchecked =
        "  Assertions, assumptions and covers are not checked here; for those, prove one design"
            + " alone.\n";
    return new Answer(verdict, report + (hasAssertions ? unchecked : ""), counterexample);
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
    return answer(
        Verdict.PROVED, "proved: " + both + " are equal " + how + assumptions() + "\n", "");
  }

  private String assumptions() {
    return bounds.isEmpty() ? "" : ", given " + String.join(", ", bounds);
  }

  private Answer unknown() {
    String known =
        equalCycles == 0 ? "" : ", but they are equal for the first " + cycles(equalCycles);
    return answer(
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
    return different(Difference.of(top, log.traceLength(), ticking, log::value));
  }

  private Answer different(Difference found) {
    String report =
        ("different: " + both + " differ in cycle " + found.cycle() + "\n")
            + found.describe()
            + found.replay(top, found.firsts())
            + (other instanceof Other.Design design
                ? found.replay(design.top, found.seconds())
                : "  In the file, an X or a register with no initial value can be any value.\n");
    return answer(Verdict.DIFFERENT, report, found.vectors());
  }

  private static String cycles(int count) {
    return count == 1 ? "cycle" : count + " cycles";
  }
}
