package espalier.sim.internal.engine;

/** What keeps the words of a {@link Tap} right, and can tell at a glance that they still are. */
public abstract class Source {
  final Core core;

  /** The last version of the core for which the words are known to be those of a settled design. */
  long rightUntil = -1;

  Source(Core core) {
    this.core = core;
  }

  /** Whether the words can be read with nothing done first. */
  public final boolean isUpToDate() {
    return rightUntil >= core.version();
  }
}
