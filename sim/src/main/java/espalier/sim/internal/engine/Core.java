package espalier.sim.internal.engine;

import espalier.netlist.BV;
import java.util.BitSet;

/** The values of a flat graph, and the steps from which a {@link CycleEngine} makes cycles. */
public interface Core {
  /** Gives a value to an input or to the output of a black box. */
  void set(int node, BV value);

  /** The node's value for the present inputs and state. */
  BV get(int node);

  /** Resets each register whose asynchronous reset is active; tells whether any changed. */
  boolean resetAsynchronously();

  /**
   * Takes one edge of some clocks, numbered as in {@link Clocks}.
   *
   * @return the first assertion that failed at the edge, or {@code Graph.NONE}
   */
  int edge(BitSet clocks, boolean falling);

  BV readMemory(int memory, int address);

  void writeMemory(int memory, int address, BV word);
}
