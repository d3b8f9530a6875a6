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

  Storage(long[] state, long[] results, int firstBase, int lastBase) {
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
