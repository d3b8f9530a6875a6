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
   * Sets outputs from the inputs and the state, and changes no state: it may be called several
   * times in one cycle. An output that is left unset is not checked.
   */
  void evaluate(Ports ports);

  /** Moves the state on by the clock edge that ends a cycle. */
  default void tick(Ports ports) {}
}
