package espalier.netlist.internal.ir;

/** The sizes past which Espalier refuses its input, so that it never runs out of time or memory. */
public final class Limits {
  /** Bits in one value or signal. */
  public static final int WIDTH = 1 << 24;

  /** Elements in one vector or tree, and words in one memory. */
  public static final int LENGTH = 1 << 22;

  /** Nodes in one design, over all of its modules. */
  public static final int NODES = 6_000_000;

  /** Levels of modules inside modules. */
  public static final int NESTING = 100;

  private Limits() {}
}
