package espalier.netlist.internal.ir;

/** How many bits a range of numbers needs. */
public final class Widths {
  private Widths() {}

  /** The number of bits that hold every value below the bound: its logarithm, rounded up. */
  public static int below(long bound) {
    return bound <= 1 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(bound - 1);
  }

  /** The width of the addresses of a {@link Op#MEMORY} with this many words. */
  public static int ofAddress(int depth) {
    return Math.max(1, below(depth));
  }
}
