package espalier.sim;

import espalier.netlist.EspalierException;

/**
 * The design ran, and did something wrong: it broke one of its assertions, gave another value than
 * the expected one, or did not reach a condition in time.
 */
public final class SimulationFailure extends EspalierException {
  private static final long serialVersionUID = 1L;

  private final long cycle;

  /** Creates a failure with a message for the user. */
  public SimulationFailure(String message, long cycle) {
    super(message);
    this.cycle = cycle;
  }

  /** Returns the cycle in which it happened; the first is 0. */
  public long cycle() {
    return cycle;
  }
}
