package espalier.toolkit;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.sim.Simulation;
import espalier.support.internal.process.Tools;
import espalier.toolkit.internal.replay.BenchOptions;
import espalier.toolkit.internal.replay.BenchRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A {@link Bench} that has not run yet. Each setting gives a new one and leaves this as it was.
 *
 * @param <I> what the script gets for the design's ports
 */
@CheckReturnValue
public final class BenchSetup<I> {
  /**
   * The first process of a bench, which ends with it.
   *
   * @param <I> what it gets for the design's ports
   */
  @FunctionalInterface
  public interface Script<I> {
    /** Drives and checks the design. Whatever it throws fails the bench. */
    void run(Bench bench, I io) throws Exception;
  }

  private final Design design;
  private final Function<Simulation, I> ports;
  private final BenchOptions options;

  BenchSetup(Design design, Function<Simulation, I> ports) {
    this(design, ports, new BenchOptions());
  }

  private BenchSetup(Design design, Function<Simulation, I> ports, BenchOptions options) {
    this.design = design;
    this.ports = ports;
    this.options = options;
  }

  /**
   * Replays the run on the HDL in these simulators, which must all be installed, and compares every
   * output in every cycle. {@code alsoOn()} uses those installed.
   */
  public BenchSetup<I> alsoOn(Simulator... simulators) {
    Set<Simulator> chosen = EnumSet.noneOf(Simulator.class);
    chosen.addAll(List.of(simulators));
    return changed(next -> next.replay.simulators = chosen);
  }

  /** Chooses the numbers of {@link Bench#random}, and so the drivers' stalls. The default is 1. */
  public BenchSetup<I> seed(long seed) {
    return changed(next -> next.replay.seed = seed);
  }

  /** Fails a script that has not ended after this many cycles. The default is a million. */
  public BenchSetup<I> cycleLimit(long cycles) {
    if (cycles < 1) {
      throw new EspalierException("cannot limit a bench to " + cycles + " cycles; give 1 or more");
    }
    return changed(next -> next.cycleLimit = cycles);
  }

  /**
   * Limits the time that the processes take in one cycle, by default to a minute; and each outside
   * program, as {@link Verify#timeLimit} does.
   */
  public BenchSetup<I> timeLimit(Duration limit) {
    Tools.checkTimeLimit(limit);
    return changed(next -> next.replay.timeLimit = limit);
  }

  /** As {@link Verify#coverage}. */
  public BenchSetup<I> coverage(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(next -> next.coverage = file);
  }

  /** Writes the run's waveform, even if it fails. */
  public BenchSetup<I> saveVcd(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(next -> next.vcd = file);
  }

  /** Writes the run as a vector file, with its outputs as the expected ones, even if it fails. */
  public BenchSetup<I> saveVectors(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(next -> next.vectors = file);
  }

  /**
   * If the run passes, writes the design and {@code <module>_tb}, a test bench that repeats the run
   * with no Java, as {@link Generate#writeTo} does.
   */
  public BenchSetup<I> saveHdl(Path folder, Language first, Language... more) {
    Objects.requireNonNull(folder, "folder");
    return changed(
        next -> {
          next.hdlFolder = folder;
          next.languages = EnumSet.of(first, more);
        });
  }

  /**
   * If a run that is recorded for the HDL fails, in the script or in a replay, writes {@code
   * <module>.csv} and {@code <module>.vcd} to this folder.
   */
  public BenchSetup<I> failureFolder(Path folder) {
    Objects.requireNonNull(folder, "folder");
    return changed(next -> next.replay.failureFolder = folder);
  }

  /**
   * Runs the script in the built-in simulator, and then any replays. No thread outlives the call.
   *
   * @return the result, which is a pass
   * @throws AssertionError if a process throws, a limit is reached, an assertion of the design
   *     fails or the HDL differs
   * @throws EspalierException if the design is at fault or cannot be replayed, or a simulator that
   *     was asked for is missing
   */
  @CanIgnoreReturnValue
  public Verify.Result run(Script<I> script) {
    Objects.requireNonNull(script, "script");
    Verify.Result result =
        new Verify.Result(
            BenchRun.run(
                design,
                options,
                stage -> {
                  Bench bench = new Bench(stage, stage.time().usualPace());
                  I io = ports.apply(bench.simulation());
                  return () -> script.run(bench, io);
                }));
    if (!result.passed()) {
      throw new AssertionError(result.report());
    }
    return result;
  }

  BenchSetup<I> changed(Consumer<BenchOptions> change) {
    BenchOptions next = options.copy();
    change.accept(next);
    return new BenchSetup<>(design, ports, next);
  }
}
