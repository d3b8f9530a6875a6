package espalier.toolkit.internal.verify;

import espalier.backend.internal.print.HdlFile;
import espalier.support.internal.process.Tools;
import espalier.toolkit.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The settings of one verification, which {@code Verify} documents. Null or zero is unset. */
public final class VerifyOptions {
  /** Hears the step that is running, the cycles that it has done, and those it will do or 0. */
  @FunctionalInterface
  public interface Progress {
    void update(String step, long cycle, long cycles);
  }

  static final long DEFAULT_SEED = 1;

  public Set<Simulator> simulators = Set.of();
  public long cycles;
  public long seed = DEFAULT_SEED;
  public boolean resetFirst;
  public @Nullable Path vectors;
  public @Nullable Duration timeLimit;
  public @Nullable Path failureFolder;
  public @Nullable Path junitXml;
  public @Nullable Path coverage;
  public @Nullable List<String> designArguments;

  /** Set if the vectors are a bench's recording: gives the bench's cycle for each of their rows. */
  public @Nullable LongUnaryOperator benchCycle;

  public Progress progress = (step, cycle, total) -> {};
  public Tools tools = Tools.installed();

  /** Changes each printed file before it is simulated, so that tests can plant faults. */
  public UnaryOperator<HdlFile> alteration = UnaryOperator.identity();

  public VerifyOptions copy() {
    VerifyOptions copy = new VerifyOptions();
    copy.simulators = simulators;
    copy.cycles = cycles;
    copy.seed = seed;
    copy.resetFirst = resetFirst;
    copy.vectors = vectors;
    copy.timeLimit = timeLimit;
    copy.failureFolder = failureFolder;
    copy.junitXml = junitXml;
    copy.coverage = coverage;
    copy.benchCycle = benchCycle;
    copy.designArguments = designArguments;
    copy.progress = progress;
    copy.tools = tools;
    copy.alteration = alteration;
    return copy;
  }
}
