package espalier.toolkit.internal.verify;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.names.DesignNames;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Design;
import espalier.importer.internal.check.Designs;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.coverage.Coverage;
import espalier.sim.internal.coverage.Tally;
import espalier.sim.internal.stimulus.TestStimulus;
import espalier.sim.internal.vectors.Rows;
import espalier.sim.internal.vectors.VectorReader;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.simulators.HdlSimulator;
import espalier.toolkit.internal.simulators.Sources;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of verify. The model and the built-in simulator go first, and record each cycle up to
 * their first failure; then each outside simulator runs that recording.
 */
public final class Verification {
  private static final long DEFAULT_CYCLES = 1000;
  private static final long DEFAULT_EXHAUSTIVE_LIMIT = 1 << 16;
  private static final Duration DEFAULT_TIME = Duration.ofMinutes(10);
  private static final Duration DEFAULT_TIME_PER_CYCLE = Duration.ofMillis(10);

  /** Some IP passes its reset through registers of its own. */
  private static final int FEWEST_RESET_CYCLES = 8;

  private static final int CYCLES_BETWEEN_UPDATES = 256;
  public static final String BUILT_IN = "built-in simulator";
  private static final List<Simulator> OUTSIDE =
      List.of(Simulator.ICARUS, Simulator.VERILATOR, Simulator.GHDL);

  private final VerifyOptions options;
  private final Subject subject;
  private final Netlist top;
  private final List<String> designArguments;
  private final Workspace workspace;
  private final List<Row> resets;
  private final Recording recording;
  private final Map<Language, Sources> written = new EnumMap<>(Language.class);
  private final List<Outcome> outcomes = new ArrayList<>();
  private long firstFailingCycle = Long.MAX_VALUE;
  private @Nullable Tally tally;

  private Verification(Design design, Netlist top, VerifyOptions options, Workspace workspace) {
    this.options = options;
    this.subject = new Subject(design, top, options.tools, options.benchCycle != null);
    this.top = top;
    this.designArguments =
        options.designArguments == null ? CommandLines.naming(design) : options.designArguments;
    this.workspace = workspace;
    this.resets = options.resetFirst ? resets(top) : List.of();
    this.recording = new Recording(top, workspace);
  }

  private static List<Row> resets(Netlist top) {
    if (top.inputs().stream().noneMatch(Port::isReset)) {
      throw new EspalierException(
          top.description()
              + " has no reset to start with; connect its black boxes' resets to the clock's inReset(), or leave out --reset-first");
    }
    return InitialReset.rows(top, FEWEST_RESET_CYCLES);
  }

  public static Findings run(Design design, VerifyOptions options) {
    return Inputs.guarding(() -> runGuarded(design, options));
  }

  private static Findings runGuarded(Design design, VerifyOptions options) {
    if (options.vectors != null && options.cycles > 0) {
      throw new EspalierException(
          "a vector file sets the number of cycles; give either vectors or cycles");
    }
    requireTools(options);
    return run(design, Designs.elaborate(design), options);
  }

  /** Throws if a simulator that is asked for is not installed. */
  public static void requireTools(VerifyOptions options) {
    for (Simulator simulator : OUTSIDE) {
      if (options.simulators.contains(simulator)) {
        HdlSimulator.of(simulator).tools().forEach(options.tools::require);
      }
    }
  }

  /** Verifies a netlist that the caller has made of the design. */
  public static Findings run(Design design, Netlist top, VerifyOptions options) {
    Checks.requireSome(top);
    if (!options.simulators.equals(Set.of(Simulator.BUILT_IN))) {
      // Ports that no language takes are the design's fault, and not a simulator's limit.
      DesignNames.of(top);
    }
    if (options.vectors != null) {
      Inputs.note(options.vectors);
    }
    Stream.of(options.junitXml, options.coverage)
        .filter(Objects::nonNull)
        .forEach(Inputs::refuseAsOutput);
    try (Workspace workspace = options.tools.workspace()) {
      try {
        Findings findings = new Verification(design, top, options, workspace).run();
        if (options.junitXml != null) {
          AtomicFiles.write(options.junitXml, out -> JunitXml.write(findings, out));
        }
        return findings;
      } catch (IOException e) {
        throw workspace.failure(e);
      }
    }
  }

  private Findings run() throws IOException {
    String stimulus;
    Reference reference;
    if (options.vectors != null) {
      stimulus = "from " + options.vectors;
      reference = record(VectorReader.open(options.vectors, top), 0);
    } else {
      TestStimulus rows =
          options.cycles > 0
              ? subject.stimulus(options.cycles, options.cycles, options.seed)
              : subject.stimulus(DEFAULT_CYCLES, DEFAULT_EXHAUSTIVE_LIMIT, options.seed);
      String kind = rows.isExhaustive() ? "every input" : "edge and random values";
      stimulus =
          kind
              + (subject.isConstrained() ? ", adjusted by the design's stimulus" : "")
              + (subject.isConstrained() || !rows.isExhaustive() ? ", seed " + options.seed : "");
      reference = record(rows, rows.cycles());
    }
    reference.requireExpectedValues();
    judgeBuiltIn(reference);
    for (Simulator simulator : OUTSIDE) {
      if (options.simulators.isEmpty() || options.simulators.contains(simulator)) {
        for (Language language : HdlSimulator.of(simulator).languages()) {
          judge(simulator, language);
        }
      }
    }
    refuseEmptyPass();
    return new Findings(
        top.name(),
        recording.cycles(),
        resets.isEmpty() ? stimulus : resets.size() + " of reset, then " + stimulus,
        notes(reference),
        List.copyOf(outcomes),
        evidence(),
        tally == null ? null : tally.unreached());
  }

  private String evidence() throws IOException {
    if (firstFailingCycle == Long.MAX_VALUE) {
      return "";
    }
    Evidence evidence = new Evidence(subject, recording, firstFailingCycle);
    boolean anyInputs = options.vectors == null && !subject.isConstrained();
    return evidence.waveform()
        + (options.failureFolder == null
            ? ""
            : evidence.save(options.failureFolder, designArguments, anyInputs));
  }

  /** The total is zero if it is not known. */
  private Reference record(Rows rows, long total) throws IOException {
    try (rows;
        Recording.Recorder recorder = recording.new Recorder()) {
      Reference reference = subject.reference();
      Coverage coverage = options.coverage == null ? null : subject.coverage();
      for (Expectation reset : reference.start(resets)) {
        recorder.add(reset);
        count(coverage, reset.row());
      }
      for (Row row; reference.failure() == null && (row = rows.next()) != null; ) {
        if (reference.cycles() % CYCLES_BETWEEN_UPDATES == 0) {
          options.progress.update(BUILT_IN, reference.cycles(), total);
          if (Thread.currentThread().isInterrupted()) {
            throw new EspalierException("interrupted in cycle " + reference.cycles());
          }
        }
        recorder.add(reference.step(row));
        count(coverage, row);
      }
      tally = coverage == null ? null : coverage.tally();
      return reference;
    }
  }

  private static void count(@Nullable Coverage coverage, Row row) {
    if (coverage != null) {
      coverage.add(row.inputs());
    }
  }

  private void judgeBuiltIn(Reference reference) {
    if (subject.objection().isPresent()) {
      notRun(Simulator.BUILT_IN, BUILT_IN, subject.objection().get());
    } else if (reference.failure() == null && !reference.hasIndependentValues()) {
      String headline = "ran, with no model or expected values to check it against";
      outcomes.add(new Outcome(Simulator.BUILT_IN, BUILT_IN, Status.RAN, false, headline, ""));
    } else {
      ran(Simulator.BUILT_IN, BUILT_IN, reference.failure(), "");
    }
  }

  private void judge(Simulator simulator, Language language) throws IOException {
    HdlSimulator tool = HdlSimulator.of(simulator);
    String name = tool.name() + " (" + Languages.title(language) + ")";
    Optional<String> obstacle = tool.obstacle(workspace, top, language);
    if (obstacle.isPresent()) {
      notRun(simulator, name, obstacle.get());
      return;
    }
    Runnable update =
        () -> options.progress.update(name, recording.cyclesDone(), recording.cycles());
    recording.discardResults();
    update.run();
    HdlFile harness = Languages.benches(language).harness(top, true);
    Sources sources = written.computeIfAbsent(language, unused -> write(language, harness));
    String module = harness.name().substring(0, harness.name().lastIndexOf('.'));
    Duration limit =
        options.timeLimit != null
            ? options.timeLimit
            : DEFAULT_TIME.plus(DEFAULT_TIME_PER_CYCLE.multipliedBy(recording.cycles()));
    ToolRun run = tool.run(workspace, sources, module, limit, update);
    Unknowns unknowns = new Unknowns(top, options.vectors != null);
    Failure failure = recording.check(run.succeeded() ? null : run.complaint(), unknowns);
    long checked = recording.cycles() - resets.size();
    if (failure == null && unknowns.coverAll(checked)) {
      failure =
          new Failure(
              Failure.NO_CYCLE,
              "every output had an X or Z from a black box in every cycle; start with --reset-first, or give inputs that make them known");
    }
    ran(simulator, name, failure, unknowns.summary(checked));
  }

  private Sources write(Language language, HdlFile harness) {
    List<HdlFile> files = new ArrayList<>(Languages.print(language, top, PrintOptions.DEFAULT));
    files.add(harness);
    files.replaceAll(options.alteration);
    return Sources.write(workspace, top, language, files);
  }

  private void notRun(Simulator simulator, String name, String reason) {
    String[] lines = reason.split("\n", 2);
    boolean asked = options.simulators.contains(simulator);
    String headline = (asked ? "FAILED, not run: " : "not run: ") + lines[0];
    String details = lines.length > 1 ? lines[1] : "";
    outcomes.add(new Outcome(simulator, name, Status.NOT_RUN, asked, headline, details));
  }

  private void ran(Simulator simulator, String name, @Nullable Failure failure, String remarks) {
    if (failure == null) {
      outcomes.add(new Outcome(simulator, name, Status.PASSED, false, "passed", remarks));
      return;
    }
    String headline = "FAILED";
    if (failure.cycle() != Failure.NO_CYCLE) {
      headline += " in cycle " + cycleOf(failure.cycle());
      firstFailingCycle = Math.min(firstFailingCycle, failure.cycle());
    }
    String repeat = subject.isReplayed() ? "" : "\nto repeat: " + repeatCommand(simulator);
    outcomes.add(
        new Outcome(
            simulator, name, Status.FAILED, true, headline, failure.explanation() + repeat));
  }

  private String cycleOf(long row) {
    long cycle = options.benchCycle == null ? row : options.benchCycle.applyAsLong(row);
    return cycle + (cycle == row ? "" : ", which is " + row + " in the recording");
  }

  private String repeatCommand(Simulator simulator) {
    List<String> flags = new ArrayList<>();
    if (simulator != Simulator.BUILT_IN) {
      flags.addAll(List.of("--with", simulator.name().toLowerCase(Locale.ROOT)));
    }
    if (options.resetFirst) {
      flags.add("--reset-first");
    }
    if (options.vectors != null) {
      flags.addAll(List.of("--vectors", options.vectors.toString()));
    } else {
      if (options.cycles > 0) {
        flags.addAll(List.of("--cycles", String.valueOf(options.cycles)));
      }
      flags.addAll(List.of("--seed", String.valueOf(options.seed)));
    }
    return CommandLines.command("verify", designArguments, flags);
  }

  /** A run in which nothing was compared must not count as a pass. */
  private void refuseEmptyPass() {
    if (outcomes.stream().noneMatch(one -> one.fails() || one.status() == Status.PASSED)) {
      StringBuilder message = new StringBuilder("nothing could check " + top.name());
      message.append("; give it a model or expected values, or use an outside simulator");
      outcomes.forEach(one -> message.append("\n  " + one.name() + ": " + one.headline()));
      throw new EspalierException(message.toString());
    }
  }

  private List<String> notes(Reference reference) {
    List<String> notes = new ArrayList<>();
    if (!subject.hasModel()) {
      notes.add("The design has no model.");
    }
    notes.addAll(reference.limitsOfModel());
    if (tally != null && options.coverage != null) {
      notes.addAll(tally.save(options.coverage));
    }
    return notes;
  }
}
