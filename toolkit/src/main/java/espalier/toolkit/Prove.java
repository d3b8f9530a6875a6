package espalier.toolkit;

import espalier.dsl.Design;
import espalier.importer.internal.check.Designs;
import espalier.netlist.EspalierException;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.Tools;
import espalier.toolkit.internal.prove.equal.Proof;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * Proves, with Yosys and its ABC, that two circuits with the same ports give the same outputs in
 * every cycle from power-up, whatever their inputs; or that one design keeps its assertions.
 *
 * <pre>{@code
 * Prove.equal(new FastAdder(64), new PlainAdder(64)).check();
 * Prove.assertions(new Arbiter(4)).check();
 * }</pre>
 *
 * <p>Each setting gives a new {@code Prove} and leaves this one as it was.
 */
public final class Prove {
  /** What the solver found. */
  public enum Verdict {
    /** Equal for every input, and in every cycle. */
    PROVED,
    /** Equal for as many cycles as the depth; that says nothing of later ones. */
    BOUNDED,
    /** There is a counterexample. */
    DIFFERENT,
    /** The time ran out. */
    UNKNOWN
  }

  /** The answer to a proof. */
  public static final class Result {
    private final Proof.Answer answer;

    private Result(Proof.Answer answer) {
      this.answer = answer;
    }

    /** What the solver found. */
    public Verdict verdict() {
      return Verdict.valueOf(answer.verdict().name());
    }

    /**
     * The text of a vector file whose inputs make the two differ in its last cycle, if the verdict
     * is {@link Verdict#DIFFERENT}. Unless time ran out, no counterexample is shorter.
     */
    public Optional<String> counterexample() {
      return Optional.of(answer.counterexample()).filter(text -> !text.isEmpty());
    }

    /** Lines for a person: the verdict, how it was reached and what it assumes. */
    public String report() {
      return answer.report();
    }

    /** The {@link #report}. */
    @Override
    public String toString() {
      return report();
    }
  }

  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);

  private final Design design;
  private final Supplier<Proof.Other> other;
  private final OptionalInt depth;
  private final Duration timeLimit;

  private Prove(Design design, Supplier<Proof.Other> other, OptionalInt depth, Duration timeLimit) {
    this.design = Objects.requireNonNull(design, "design");
    this.other = other;
    this.depth = depth;
    this.timeLimit = timeLimit;
  }

  /** Proves the assertions in a design, and finds inputs that reach its covers. */
  public static ProveAssertions assertions(Design design) {
    return new ProveAssertions(design, Proof.USUAL_DEPTH, DEFAULT_TIME_LIMIT);
  }

  /** Compares the Verilog of two designs. */
  public static Prove equal(Design design, Design other) {
    Objects.requireNonNull(other, "other");
    Supplier<Proof.Other> elaborated = () -> new Proof.Other.Design(Designs.elaborate(other));
    return new Prove(design, elaborated, OptionalInt.empty(), DEFAULT_TIME_LIMIT);
  }

  /**
   * Compares a design with a module in a Verilog file: the one of the design's name, or else the
   * top of the file's hierarchy. A file that ends in {@code .sv} is read as SystemVerilog.
   */
  public static Prove equal(Design design, Path verilogFile) {
    Proof.Other file = new Proof.Other.VerilogFile(Objects.requireNonNull(verilogFile, "file"));
    return new Prove(design, () -> file, OptionalInt.empty(), DEFAULT_TIME_LIMIT);
  }

  /**
   * Counts only a difference in this many cycles from power-up: a later one gives {@link
   * Verdict#BOUNDED}. By default any counts, and 20 equal cycles make a verdict bounded where it
   * would be unknown.
   */
  public Prove depth(int cycles) {
    return new Prove(design, other, OptionalInt.of(checkDepth(cycles)), timeLimit);
  }

  static int checkDepth(int cycles) {
    if (cycles < 1) {
      throw new EspalierException("cannot prove to a depth of " + cycles + "; give 1 or more");
    }
    return cycles;
  }

  /** Limits the whole proof. The default is 60 seconds. */
  public Prove timeLimit(Duration limit) {
    return new Prove(design, other, depth, Tools.checkTimeLimit(limit));
  }

  /**
   * Runs, and gives what it found.
   *
   * @throws EspalierException if the ports differ or none is an output, Yosys is missing, or a
   *     circuit has something that a proof cannot cover, such as a latch
   */
  public Result run() {
    return Inputs.guarding(
        () ->
            new Result(
                Proof.run(
                    Designs.elaborate(design), other.get(), depth, timeLimit, Tools.installed())));
  }

  /**
   * Runs, as a test.
   *
   * @throws AssertionError with the report, unless the verdict is {@link Verdict#PROVED}
   */
  public void check() {
    Result result = run();
    if (result.verdict() != Verdict.PROVED) {
      throw new AssertionError(result.report() + result.counterexample().orElse(""));
    }
  }
}
