package espalier.toolkit;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.check.BlackBoxCheck;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.sim.Simulate;
import espalier.sim.SimulationFailure;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.Tools;
import espalier.toolkit.internal.prove.claims.Checking;
import espalier.toolkit.internal.prove.claims.Findings;
import espalier.toolkit.internal.prove.claims.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Proves that each assertion in a design holds in every cycle from power-up, for all inputs that
 * keep to the top module's assumptions, and finds inputs that reach each cover.
 *
 * <pre>{@code
 * Prove.assertions(new Arbiter(4)).check();
 * }</pre>
 *
 * <p>Each setting gives a new {@code ProveAssertions} and leaves this one as it was.
 */
public final class ProveAssertions {
  /** What was found of an assertion or a cover. */
  public enum Verdict {
    /** The assertion holds for all time. */
    PROVED,
    /** Some inputs make the assertion fail. */
    BROKEN,
    /** The time ran out, but no run as short as the depth breaks or reaches it. */
    BOUNDED,
    /** The time ran out sooner than that. */
    UNKNOWN,
    /** Some inputs reach the cover. */
    REACHED,
    /** No inputs ever reach the cover. */
    UNREACHABLE
  }

  /** What was found of one assertion, cover or inner assumption, in one instance. */
  public static final class Finding {
    private final Outcome outcome;
    private final Design design;
    private final Inputs inputs;

    private Finding(Outcome outcome, Design design, Inputs inputs) {
      this.outcome = outcome;
      this.design = design;
      this.inputs = inputs;
    }

    /** What was found. */
    public Verdict verdict() {
      return Verdict.valueOf(outcome.verdict().name());
    }

    /** The assertion's message, or the cover's name. */
    public String message() {
      return outcome.claim().detail().message();
    }

    /**
     * The text of a vector file that breaks or reaches it in its last cycle, as the built-in
     * simulator has confirmed. Unless time ran out, none is shorter.
     */
    public Optional<String> trace() {
      return Optional.of(outcome.trace()).filter(text -> !text.isEmpty());
    }

    /**
     * Writes the {@link #trace}, and a waveform of it in VCD.
     *
     * @throws EspalierException if there is no trace
     */
    public void save(Path vectors, Path waveform) {
      if (trace().isEmpty()) {
        throw new EspalierException(
            outcome.claim().site() + ": there is no trace to save; save what is broken or reached");
      }
      inputs.during(
          () -> {
            AtomicFiles.write(vectors, out -> out.write(outcome.trace()));
            try {
              Simulate.of(design).vectors(vectors).vcd(waveform).checksum();
            } catch (SimulationFailure wanted) {
              // The waveform is kept, and ends with the failure.
            }
            return vectors;
          });
    }

    /** Its lines of the report: the verdict, the Java line, the instance and the message. */
    @Override
    public String toString() {
      return outcome.toString();
    }
  }

  /** The answer to a proof. */
  public static final class Result {
    private final Findings all;
    private final List<Finding> findings;

    private Result(Findings all, Design design, Inputs inputs) {
      this.all = all;
      this.findings = all.outcomes().stream().map(o -> new Finding(o, design, inputs)).toList();
    }

    /**
     * {@link Verdict#PROVED} if every assertion is proved and every cover of the top module is
     * reached. Otherwise the first of broken, unreachable, unknown and bounded that any of them is.
     */
    public Verdict verdict() {
      return Verdict.valueOf(all.verdict().name());
    }

    /** One for each assertion and cover, those of the top module first. */
    public List<Finding> findings() {
      return findings;
    }

    /** Lines for a person: what was assumed, and each finding. */
    public String report() {
      return all.report();
    }

    /** The {@link #report}. */
    @Override
    public String toString() {
      return report();
    }
  }

  private final Design design;
  private final int depth;
  private final Duration timeLimit;

  ProveAssertions(Design design, int depth, Duration timeLimit) {
    this.design = Objects.requireNonNull(design, "design");
    this.depth = depth;
    this.timeLimit = timeLimit;
  }

  /** How many cycles make a verdict bounded, where it would be unknown. The default is 20. */
  public ProveAssertions depth(int cycles) {
    return new ProveAssertions(design, Prove.checkDepth(cycles), timeLimit);
  }

  /** Limits the whole proof. The default is 60 seconds. */
  public ProveAssertions timeLimit(Duration limit) {
    return new ProveAssertions(design, depth, Tools.checkTimeLimit(limit));
  }

  /**
   * Runs, and gives what it found.
   *
   * @throws EspalierException if the design has no assertion that is ever checked and no cover, if
   *     its assumptions are contradictory, or if Yosys is missing
   */
  public Result run() {
    return Inputs.guarding(
        () -> {
          Netlist top = Dsl.get().elaborateForCoverage(design);
          BlackBoxCheck.check(top);
          Findings findings = Checking.run(top, depth, timeLimit, Tools.installed());
          return new Result(findings, design, Inputs.ofThisJob());
        });
  }

  /**
   * Runs, as a test.
   *
   * @throws AssertionError with the report and the trace of the first broken assertion, unless the
   *     verdict is {@link Verdict#PROVED}
   */
  public void check() {
    Result result = run();
    if (result.verdict() != Verdict.PROVED) {
      Optional<Finding> broken =
          result.findings().stream().filter(f -> f.verdict() == Verdict.BROKEN).findFirst();
      throw new AssertionError(result.report() + broken.flatMap(Finding::trace).orElse(""));
    }
  }
}
