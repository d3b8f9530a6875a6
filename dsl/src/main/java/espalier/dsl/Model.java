package espalier.dsl;

/**
 * What a design or a black box should do, in plain Java. A combinational model is a lambda: {@code
 * ports -> ports.set("count", ports.get("x").popCount())}. One with state keeps it in fields, and
 * changes it in {@link #tick}.
 *
 * <p>A model that never reads a reset is compared with the design only until the first one.
 */
@FunctionalInterface
public interface Model {
  /** The model that says nothing. */
  Model NONE = ports -> {};

  /**
   * The model of a pipeline on one clock, with no stall: what a model without state gives for the
   * inputs of some cycles ago. Until that many have passed, it sets no output.
   */
  static Model delayed(int cycles, Model function) {
    Require.that(cycles >= 0, "a model cannot be delayed by " + cycles + " cycles; use 0 or more");
    return cycles == 0 ? function : new DelayedModel(cycles, function);
  }

  /**
   * Sets outputs from the inputs and the state, and changes no state: it may be called several
   * times in one cycle. An output that is left unset is not checked.
   */
  void evaluate(Ports ports);

  /** Moves the state on by the clock edge that ends a cycle. */
  default void tick(Ports ports) {}
}
