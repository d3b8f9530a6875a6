package espalier.toolkit.internal.replay;

import espalier.dsl.Design;
import espalier.importer.internal.check.Designs;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.bench.Scheduler;
import espalier.sim.internal.bench.Stage;
import espalier.sim.internal.bench.Strand;
import espalier.sim.internal.bench.Supervisor;
import espalier.sim.internal.bench.Time;
import espalier.sim.internal.bench.TypedPorts;
import espalier.sim.internal.coverage.Coverage;
import espalier.sim.internal.coverage.Tally;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.stimulus.SplitMix;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Simulator;
import espalier.toolkit.internal.generate.GenerateOptions;
import espalier.toolkit.internal.generate.Generation;
import espalier.toolkit.internal.simulators.Sources;
import espalier.toolkit.internal.verify.Checks;
import espalier.toolkit.internal.verify.Findings;
import espalier.toolkit.internal.verify.Outcome;
import espalier.toolkit.internal.verify.Status;
import espalier.toolkit.internal.verify.Verification;
import espalier.toolkit.internal.verify.VerifyOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a bench: the script in the built-in simulator, and then what is done with it. */
public final class BenchRun {
  private static final Duration DEFAULT_PATIENCE = Duration.ofMinutes(1);

  private final Design design;
  private final BenchOptions options;
  private final Function<Stage, Strand.Body> script;
  private final Netlist top;
  private final Engine engine;
  private final String stimulus;
  private final List<Recorder.Sink> sinks = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable List<String> unreached;

  private BenchRun(Design design, BenchOptions options, Function<Stage, Strand.Body> script) {
    this.design = design;
    this.options = options;
    this.script = script;
    this.top = Designs.elaborate(design);
    this.engine = Engines.compiled(Flat.of(Designs.withBoxesFromSources(top), true));
    this.stimulus = "a bench, seed " + options.replay.seed;
  }

  /**
   * Gives what the replays found, if there are any.
   *
   * @throws AssertionError if the script itself fails
   */
  public static Findings run(
      Design design, BenchOptions options, Function<Stage, Strand.Body> script) {
    return Inputs.guarding(() -> new BenchRun(design, options, script).run());
  }

  private Findings run() {
    Stream.of(options.coverage, options.vcd, options.vectors)
        .filter(Objects::nonNull)
        .forEach(Inputs::refuseAsOutput);
    if (!options.isRepeated()) {
      play(options.coverage == null ? null : new Recorder(engine, sinks));
      Outcome passed =
          new Outcome(
              Simulator.BUILT_IN, Verification.BUILT_IN, Status.PASSED, false, "passed", "");
      return findings(List.of(passed), "");
    }
    Verification.requireTools(options.replay);
    Sources.refuseBlackBoxClocks(top);
    Checks.requireSome(top);
    try (Workspace workspace = options.replay.tools.workspace()) {
      Tape tape = new Tape(top, engine.flat(), workspace, options.vectors == null);
      Recorder recorder = new Recorder(engine, sinks);
      sinks.add(tape);
      try (tape) {
        play(recorder);
      } catch (AssertionError failure) {
        Path folder = options.replay.failureFolder;
        if (folder == null || !tape.isWhole()) {
          throw failure;
        }
        throw new AssertionError(failure.getMessage() + tape.leaveIn(folder), failure.getCause());
      } finally {
        if (options.vectors != null && tape.isWhole()) {
          tape.saveAs(options.vectors);
        }
      }
      return replay(tape, recorder);
    }
  }

  private void play(@Nullable Recorder recorder) {
    Coverage coverage = options.coverage == null ? null : new Coverage(design, top);
    if (coverage != null) {
      sinks.add(following(coverage));
    }
    Time time = new Time(engine, recorder);
    Scheduler scheduler = new Scheduler(time, options.cycleLimit);
    Stage stage =
        new Stage(time, scheduler, new TypedPorts(time), new SplitMix(options.replay.seed));
    Strand.Body body = script.apply(stage);
    Duration patience = Objects.requireNonNullElse(options.replay.timeLimit, DEFAULT_PATIENCE);
    Runnable run = () -> Supervisor.run(scheduler, time, body, patience, top.name(), stimulus);
    try {
      if (options.vcd == null) {
        run.run();
      } else {
        time.simulation().recordVcd(options.vcd, run);
      }
    } catch (AssertionError failure) {
      try {
        end(recorder);
      } catch (RuntimeException modelFailsAgain) {
        failure.addSuppressed(modelFailsAgain);
      }
      throw failure;
    }
    end(recorder);
    if (coverage != null && options.coverage != null) {
      Tally tally = coverage.tally();
      notes.addAll(tally.save(options.coverage));
      unreached = tally.unreached();
    }
  }

  /** The last checks of a script come after its last edge. */
  private static void end(@Nullable Recorder recorder) {
    if (recorder != null) {
      recorder.addPresent();
    }
  }

  private static Recorder.Sink following(Coverage coverage) {
    return new Recorder.Sink() {
      @Override
      public void add(Row row) {
        coverage.add(row.inputs());
      }

      @Override
      public void load(String path, int memory, int address, BV word) {
        coverage.load(path, address, word);
      }
    };
  }

  private Findings replay(Tape tape, Recorder recorder) {
    VerifyOptions replay = options.replay.copy();
    replay.vectors = tape.file();
    replay.benchCycle = recorder::cycleOf;
    Netlist loaded = tape.design();
    Findings found = Verification.run(design, loaded, replay);
    if (found.passed() && options.hdlFolder != null) {
      GenerateOptions generate = new GenerateOptions();
      generate.languages = options.languages;
      generate.testBench = true;
      Generation.write(loaded, tape.rows(), generate, options.hdlFolder);
    }
    boolean incomplete = !found.passed() && tape.hasPreloads() && replay.failureFolder != null;
    return findings(
        found.outcomes(),
        found.evidence() + (incomplete ? "They lack the words that the bench loaded.\n" : ""));
  }

  private Findings findings(List<Outcome> outcomes, String evidence) {
    return new Findings(top.name(), engine.cycle(), stimulus, notes, outcomes, evidence, unreached);
  }
}
