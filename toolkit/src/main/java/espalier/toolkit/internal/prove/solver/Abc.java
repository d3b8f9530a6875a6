package espalier.toolkit.internal.prove.solver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.IntList;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Puts questions on some {@link Gates} to ABC, the model checker that comes with Yosys. */
public final class Abc {
  private static final String QUESTION = "question.aig";
  static final String ANSWER = "answer.aig";
  private static final String TRACE = "trace.txt";

  /** With more latches than this, a decision diagram of the states is seldom small. */
  private static final int LATCHES_TO_ENUMERATE = 80;

  /** Removing an input may double the gates, and a trip through a decision diagram undoes that. */
  private static final String SHRINK = "collapse -r -B 100000; muxes; strash\n";

  private static final int INPUTS_AT_ONCE = 5;

  private static final Pattern PROVED = Pattern.compile("^Status = 1 ", Pattern.MULTILINE);
  private static final Pattern CLEAR_CYCLE = Pattern.compile("^ *(\\d+) \\+ :", Pattern.MULTILINE);

  private final Workspace workspace;
  private final Gates gates;
  private final Path program;

  /** ABC refuses a circuit that has no input or no latch, so each question has these. */
  private final int spareInput;

  private final int spareLatch;

  public Abc(Workspace workspace, Gates gates) throws IOException {
    this.workspace = workspace;
    this.gates = gates;
    this.program = find(workspace.tools()).orElseGet(() -> workspace.tools().require(Tool.ABC));
    this.spareInput = Gates.gateOf(gates.input());
    this.spareLatch = Gates.gateOf(gates.latch());
  }

  /** Yosys itself looks in its own folder, which a link on the PATH may lead to. */
  public static Optional<Path> find(Tools tools) throws IOException {
    Path beside = tools.require(Tool.YOSYS).toRealPath().resolveSibling(Tool.ABC.command());
    return Files.isExecutable(beside) ? Optional.of(beside) : tools.find(Tool.ABC);
  }

  /** The shortest trace to the goal, or the given one if time runs out. */
  public Trace shortest(int goal, Reach.By known, Deadline deadline) throws IOException {
    int cycles = known.trace().lastCycle();
    return cycles > 0
            && !known.shortest()
            && ask(goal, Method.UNROLL, " -F " + cycles, deadline) instanceof Reach.By shorter
        ? shorter.trace()
        : known.trace();
  }

  /** Nothing counts as shown unless ABC says so, and no trace unless it does reach the goal. */
  public Reach ask(int goal, Method method, Deadline deadline) throws IOException {
    return ask(goal, method, "", deadline);
  }

  private Reach ask(int goal, Method method, String options, Deadline deadline) throws IOException {
    if (goal == Gates.FALSE) {
      return new Reach.Never();
    } else if (deadline.hasPassed()) {
      return new Reach.NotWithin(0);
    }
    BitSet cone = gates.cone(goal, true);
    cone.set(spareInput);
    cone.set(spareLatch);
    int[] inputs = cone.stream().filter(gates::isInput).toArray();
    int[] latches = cone.stream().filter(gates::isLatch).toArray();
    int[] ands = cone.stream().filter(gates::isAnd).toArray();
    if (method == Method.ENUMERATE && latches.length > LATCHES_TO_ENUMERATE) {
      return new Reach.NotWithin(0);
    }
    Aiger.write(workspace.resolve(QUESTION), gates, inputs, latches, ands, goal);
    Files.deleteIfExists(workspace.resolve(TRACE));
    Files.deleteIfExists(workspace.resolve(ANSWER));
    ToolRun run =
        run(method.commands + options + "; print_status; write_cex -a " + TRACE, deadline);
    // Not every build of ABC has decision diagrams.
    if (!run.timedOut() && (method != Method.ENUMERATE || run.output().contains("Status = "))) {
      if (!run.succeeded() || !run.output().contains("Status = ")) {
        throw new EspalierException("the proof could not be run: " + run.complaint());
      } else if (PROVED.matcher(run.output()).find() || mergedToFalse()) {
        return new Reach.Never();
      } else if (Files.exists(workspace.resolve(TRACE))) {
        Trace trace = readTrace(inputs);
        if (trace.reaches(goal)) {
          return new Reach.By(trace, method == Method.UNROLL || method == Method.ENUMERATE);
        }
      }
    }
    return new Reach.NotWithin(
        CLEAR_CYCLE
            .matcher(method == Method.UNROLL ? run.output() : "")
            .results()
            .mapToInt(cycle -> Integer.parseInt(cycle.group(1)) + 1)
            .max()
            .orElse(0));
  }

  /** Newer versions of pdr give no verdict on a goal that merging has already shown to be clear. */
  private boolean mergedToFalse() throws IOException {
    Path merged = workspace.resolve(ANSWER);
    return Files.exists(merged) && Aiger.read(merged, new Gates()).output(0) == Gates.FALSE;
  }

  /** The file has a line for the latches, and then one for each cycle. */
  private Trace readTrace(int[] inputs) throws IOException {
    String text = Files.readString(workspace.resolve(TRACE), ISO_8859_1).replace("# DONE", "");
    List<BitSet> cycles = new ArrayList<>();
    for (String line : text.lines().skip(1).filter(line -> !line.isBlank()).toList()) {
      BitSet set = new BitSet();
      for (int i = 0; i < Math.min(inputs.length, line.length()); i++) {
        set.set(inputs[i], line.charAt(i) == '1');
      }
      cycles.add(set);
    }
    return new Trace(gates, cycles.isEmpty() ? List.of(new BitSet()) : cycles);
  }

  /**
   * A signal of the state alone, which is set where some inputs would set the given one. Empty if
   * that is too hard, as it is for products.
   */
  public OptionalInt forSomeInputs(int signal, Deadline deadline) throws IOException {
    BitSet cone = gates.cone(signal, false);
    BitSet varying = gates.inputsOf(signal);
    if (varying.isEmpty()) {
      return OptionalInt.of(signal);
    }
    // Logic of the state alone stays out of the decision diagrams, which it could only blow up.
    for (int gate : cone.stream().filter(gates::isAnd).toArray()) {
      varying.set(
          gate,
          varying.get(Gates.gateOf(gates.first(gate)))
              || varying.get(Gates.gateOf(gates.second(gate))));
    }
    int[] ands = varying.stream().filter(gates::isAnd).toArray();
    int[] all = sourcesDepthFirst(signal, varying);
    Aiger.write(workspace.resolve(QUESTION), gates, all, new int[0], ands, signal);
    StringBuilder commands = new StringBuilder();
    for (int i = 0, removed = 0; i < all.length; i++) {
      if (gates.isInput(all[i])) {
        commands.append("qvar -I " + i + "\n" + (++removed % INPUTS_AT_ONCE == 0 ? SHRINK : ""));
      }
    }
    Path answer = workspace.resolve(ANSWER);
    Files.deleteIfExists(answer);
    return run(commands + SHRINK + "write_aiger " + ANSWER, deadline).succeeded()
            && Files.exists(answer)
        ? OptionalInt.of(Aiger.read(answer, gates, all).output(0))
        : OptionalInt.empty();
  }

  /** Bits that are compared come together in this order, which keeps a decision diagram small. */
  private int[] sourcesDepthFirst(int signal, BitSet varying) {
    IntList sources = new IntList();
    IntList pending = new IntList();
    BitSet seen = new BitSet();
    pending.add(signal);
    while (!pending.isEmpty()) {
      int gate = Gates.gateOf(pending.removeLast());
      if (!seen.get(gate) && varying.get(gate) && gates.isAnd(gate)) {
        pending.add(gates.first(gate));
        pending.add(gates.second(gate));
      } else if (!seen.get(gate)) {
        sources.add(gate);
      }
      seen.set(gate);
    }
    return sources.toArray();
  }

  private ToolRun run(String commands, Deadline deadline) {
    String script =
        workspace.write(
            "script.abc", out -> out.write("read_aiger " + QUESTION + "\n" + commands + "\n"));
    return workspace.run(program, List.of("-s", "-f", script), deadline.left(), () -> {});
  }
}
