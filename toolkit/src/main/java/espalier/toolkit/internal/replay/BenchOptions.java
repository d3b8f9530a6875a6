package espalier.toolkit.internal.replay;

import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.internal.verify.VerifyOptions;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings that {@code BenchSetup} documents. Null is unset. */
public final class BenchOptions {
  private static final Set<Simulator> BUILT_IN_ALONE = Set.of(Simulator.BUILT_IN);

  /** The settings that a bench shares with verify. */
  public final VerifyOptions replay;

  public long cycleLimit = 1_000_000;
  public @Nullable Path coverage;
  public @Nullable Path vcd;
  public @Nullable Path vectors;
  public @Nullable Path hdlFolder;
  public Set<Language> languages = Set.of();

  public BenchOptions() {
    this(new VerifyOptions());
    replay.simulators = BUILT_IN_ALONE;
  }

  private BenchOptions(VerifyOptions replay) {
    this.replay = replay;
  }

  /** Whether the run must be one that rows alone can repeat. */
  boolean isRepeated() {
    return !replay.simulators.equals(BUILT_IN_ALONE) || vectors != null || hdlFolder != null;
  }

  public BenchOptions copy() {
    BenchOptions copy = new BenchOptions(replay.copy());
    copy.cycleLimit = cycleLimit;
    copy.coverage = coverage;
    copy.vcd = vcd;
    copy.vectors = vectors;
    copy.hdlFolder = hdlFolder;
    copy.languages = languages;
    return copy;
  }
}
