package espalier.sim.internal.compiler;

/**
 * The arrays on which a program works. Its slots count from a base in the state, which its caller
 * gives, and which is one of those from the first to the last. Slots below zero are in the results.
 */
final class Storage {
  final long[] state;
  final long[] results;
  final int firstBase;
  final int lastBase;

  /** How many bases there are. */
  final int frames;

  /** For the one frame of the whole design. */
  Storage(long[] state, long[] results) {
    this(state, results, 0, 0, 1);
  }

  Storage(long[] state, long[] results, int firstBase, int lastBase, int frames) {
    this.frames = frames;
    this.state = state;
    this.results = results;
    this.firstBase = firstBase;
    this.lastBase = lastBase;
  }

  /** The slot for an index in the results, and the other way round. */
  static int slotOfResult(int index) {
    return ~index;
  }
}
