package espalier.toolkit.junit;

import espalier.dsl.Design;
import espalier.toolkit.Verify;
import java.nio.file.Path;

/** What a {@link DesignTest} method takes as a parameter to verify designs that it makes itself. */
public final class Verifier {
  private final DesignTest settings;
  private final Path failureFolder;

  Verifier(DesignTest settings, Path failureFolder) {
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
    return settings.cycles() == 0 ? verify : verify.cycles(settings.cycles());
  }
}
