package espalier.netlist.internal.ir;

import espalier.netlist.BV;
import org.jspecify.annotations.Nullable;

/**
 * One running copy of the Java model of a {@link Definition}. Arrays are parallel to its inputs and
 * outputs. The entry of a clock is one if that clock ticks in this cycle.
 */
public interface Behaviour {
  /**
   * Gives the outputs for these inputs and changes no state. An entry is null where the model says
   * nothing, which for an inout means that it is released.
   */
  @Nullable BV[] evaluate(BV[] inputs);

  /** Takes the clock edges of this cycle. */
  void tick(BV[] inputs);

  /** Whether the model has looked at a reset so far. */
  boolean readsReset();
}
