package espalier.toolkit.junit;

import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.sim.Simulation;
import espalier.toolkit.Bench;
import espalier.toolkit.BenchSetup;
import espalier.toolkit.Verify;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a {@link DesignTest} method takes as a parameter to verify its own designs, or run benches.
 */
public final class Verifier {
  private final DesignTest settings;
  private final Path failureFolder;

  /** How the path of each file of coverage begins, if that is to be counted. */
  private final Optional<Path> coverageStem;

  private final AtomicInteger runs = new AtomicInteger();

  Verifier(DesignTest settings, Path failureFolder, Optional<Path> coverageStem) {
    this.coverageStem = coverageStem;
    this.settings = settings;
    this.failureFolder = failureFolder;
  }

  /** Verifies a design with the annotation's settings, and fails the test unless it passes. */
  public void check(Design design) {
    of(design).check();
  }

  /** A {@link Verify} with the annotation's settings and the test's failure folder, not yet run. */
  public Verify of(Design design) {
    Verify verify =
        Verify.of(design).with(settings.with()).seed(settings.seed()).failureFolder(failureFolder);
    verify = coverageFile(runs.incrementAndGet()).map(verify::coverage).orElse(verify);
    return settings.cycles() == 0 ? verify : verify.cycles(settings.cycles());
  }

  /** A {@link Bench} with the annotation's simulators and seed, and the test's failure folder. */
  public <I extends Record> BenchSetup<I> bench(Component<I> component) {
    return configured(Bench.of(component));
  }

  /** As {@link #bench(Component)}, for a design whose ports are found by name. */
  public BenchSetup<Simulation> bench(Design design) {
    return configured(Bench.of(design));
  }

  private <I> BenchSetup<I> configured(BenchSetup<I> plain) {
    BenchSetup<I> bench =
        plain.alsoOn(settings.with()).seed(settings.seed()).failureFolder(failureFolder);
    return coverageFile(runs.incrementAndGet()).map(bench::coverage).orElse(bench);
  }

  private Optional<Path> coverageFile(int run) {
    return coverageStem.map(stem -> Path.of(stem + "-" + run + ".info"));
  }

  boolean wasUsed() {
    return runs.get() > 0;
  }
}
