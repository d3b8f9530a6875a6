package espalier.sim.internal.engine;

import espalier.netlist.BV;
import java.util.BitSet;

/** The values of a flat graph, and the steps from which an {@link Engine} makes cycles. */
public abstract class Core {
  private long version;
  private long stateVersion;

  /** The words of the nodes that have a {@link #slot}, with zeros above each one's width. */
  protected abstract long[] words();

  /**
   * Where a node's value always stands in {@link #words}, or {@code Graph.NONE}. Every input and
   * every output of a black box has a slot, which the engine writes.
   */
  protected abstract int slot(int node);

  /** Any node's value for the present inputs and state. It may be slow. */
  protected abstract BV get(int node);

  /** The quick way to read these nodes in cycle after cycle. */
  protected abstract View view(int[] nodes, boolean followsInputs);

  protected abstract void setRegister(int register, BV value);

  /** Whether an active asynchronous reset has yet to change its register. */
  protected abstract boolean resetIsDue();

  /** Resets each register whose asynchronous reset is active. */
  protected abstract void resetAsynchronously();

  /**
   * Takes one edge of at least one clock, numbered as in {@link Clocks}.
   *
   * @return the first assertion that failed at the edge, or {@code Graph.NONE}
   */
  protected abstract int edge(BitSet clocks, boolean falling);

  protected abstract BV readMemory(int memory, int address);

  protected abstract void writeMemory(int memory, int address, BV word);

  /** Grows whenever any value may have changed. */
  protected final long version() {
    return version;
  }

  /** Grows whenever a register or a memory may have changed. */
  final long stateVersion() {
    return stateVersion;
  }

  final void inputChanged() {
    version++;
  }

  final void stateChanged() {
    stateVersion = ++version;
  }
}
