package espalier.toolkit;

import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.support.internal.process.Tools;
import espalier.toolkit.internal.verify.Findings;
import espalier.toolkit.internal.verify.Outcome;
import espalier.toolkit.internal.verify.Verification;
import espalier.toolkit.internal.verify.VerifyOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Runs the same vectors through a design's model, the built-in simulator and the generated HDL in
 * outside simulators, and compares every output in every cycle.
 *
 * <pre>{@code
 * Verify.of(new Adder(32)).with(Simulator.ICARUS, Simulator.GHDL).cycles(5000).check();
 * }</pre>
 *
 * <p>Each setting gives a new {@code Verify} and leaves this one as it was.
 */
public final class Verify {
  /** How one simulator fared. */
  public enum Status {
    /** It gave the expected outputs in every cycle. */
    PASSED,
    /** An output differed or was X or Z, an assertion failed, or it crashed or ran out of time. */
    FAILED,
    /** The built-in simulator gave the expected values itself, as nothing else had any. */
    RAN,
    /** It was not asked for, is missing or too old, or cannot run this design. */
    NOT_RUN
  }

  /** Hears how far a run has come, on the thread that started it. */
  @FunctionalInterface
  public interface Progress {
    /**
     * Called often while a step runs.
     *
     * @param step the simulator, such as {@code Icarus (Verilog)}
     * @param cycle how many cycles it has done
     * @param cycles how many it will do, or 0 if that is not yet known
     */
    void update(String step, long cycle, long cycles);
  }

  /** What a run found. */
  public static final class Result {
    private final Findings findings;

    Result(Findings findings) {
      this.findings = findings;
    }

    /** Whether no simulator failed, and every one that was asked for ran. */
    public boolean passed() {
      return findings.passed();
    }

    /** How a simulator fared; one that runs two languages has failed if it failed in either. */
    public Status status(Simulator simulator) {
      Status status = Status.NOT_RUN;
      for (Outcome outcome : findings.outcomes()) {
        if (outcome.simulator() == simulator && status != Status.FAILED) {
          status = Status.valueOf(outcome.status().name());
        }
      }
      return status;
    }

    /** The cycles run: fewer than were asked for if the built-in simulator failed. */
    public long cycles() {
      return findings.cycles();
    }

    /**
     * The arms and covers that were never reached, each as {@code Spi.java:21: case DONE}.
     *
     * @throws EspalierException unless {@link Verify#coverage coverage} was asked for
     */
    public List<String> unreached() {
      List<String> unreached = findings.unreached();
      if (unreached == null) {
        throw new EspalierException("coverage was not counted; ask for it with coverage(file)");
      }
      return unreached;
    }

    /** Lines for a person: what ran, what did not and why, and each failure with its command. */
    public String report() {
      return findings.report();
    }

    /** The {@link #report}. */
    @Override
    public String toString() {
      return report();
    }
  }

  private final Design design;
  private final VerifyOptions options;

  private Verify(Design design, VerifyOptions options) {
    this.design = design;
    this.options = options;
  }

  /** Verifies a design in every simulator that is installed. */
  public static Verify of(Design design) {
    return new Verify(Objects.requireNonNull(design, "design"), new VerifyOptions());
  }

  /**
   * Uses these simulators, which must all be installed, beside the built-in one. {@code
   * with(Simulator.BUILT_IN)} needs no outside tool, and {@code with()} uses those installed.
   */
  public Verify with(Simulator... simulators) {
    Set<Simulator> chosen = EnumSet.noneOf(Simulator.class);
    chosen.addAll(List.of(simulators));
    return changed(next -> next.simulators = chosen);
  }

  /**
   * Runs this many cycles, or every combination of inputs if the design has no clock and they are
   * no more. The default is 1,000 cycles, or every combination of up to 16 input bits.
   */
  public Verify cycles(long cycles) {
    if (cycles < 1) {
      throw new EspalierException("cannot verify " + cycles + " cycles; give 1 or more");
    }
    return changed(next -> next.cycles = cycles);
  }

  /** Draws the random inputs from this seed. The default is 1. */
  public Verify seed(long seed) {
    return changed(next -> next.seed = seed);
  }

  /** Takes the inputs, and any expected outputs, from a vector file instead of generating them. */
  public Verify vectors(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(next -> next.vectors = file);
  }

  /**
   * Holds every reset for some cycles first, in which nothing is checked, for black boxes that have
   * no power-up values. Those cycles count in the report.
   */
  public Verify resetFirst() {
    return changed(next -> next.resetFirst = true);
  }

  /** Limits each outside program. The default is ten minutes, and 10 ms more for each cycle. */
  public Verify timeLimit(Duration limit) {
    Tools.checkTimeLimit(limit);
    return changed(next -> next.timeLimit = limit);
  }

  /**
   * On a mismatch, writes the vector file {@code <module>.csv}, which replays it, and the waveform
   * {@code <module>.vcd} to this folder.
   */
  public Verify failureFolder(Path folder) {
    Objects.requireNonNull(folder, "folder");
    return changed(next -> next.failureFolder = folder);
  }

  /** Writes the result as JUnit XML too, with a test case for each simulator. */
  public Verify junitXml(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(next -> next.junitXml = file);
  }

  /**
   * Counts how often each arm of a when, each case of a switch and each cover is reached, writes
   * that to a file as LCOV, and lists in the report those never reached.
   */
  public Verify coverage(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(next -> next.coverage = file);
  }

  /**
   * Sets the arguments that name the design in the {@code hdl-gen} commands of a report, such as
   * {@code Alu.java -p width=8}. By default they are its class and its record components.
   */
  public Verify designArguments(List<String> arguments) {
    List<String> copy = List.copyOf(arguments);
    return changed(next -> next.designArguments = copy);
  }

  /** Tells a listener how far the run has come. */
  public Verify onProgress(Progress listener) {
    Objects.requireNonNull(listener, "listener");
    return changed(next -> next.progress = listener::update);
  }

  /**
   * Runs, and gives what it found, whether or not that is a pass.
   *
   * @throws EspalierException if the design or the vector file is at fault, a simulator that was
   *     asked for is missing, or there is nothing to compare the design with
   */
  public Result run() {
    return new Result(Verification.run(design, options));
  }

  /**
   * Runs, as a test.
   *
   * @throws AssertionError with the report, unless the run passed
   */
  public void check() {
    Result result = run();
    if (!result.passed()) {
      throw new AssertionError(result.report());
    }
  }

  private Verify changed(Consumer<VerifyOptions> change) {
    VerifyOptions next = options.copy();
    change.accept(next);
    return new Verify(design, next);
  }
}
