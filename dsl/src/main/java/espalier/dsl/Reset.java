package espalier.dsl;

/** How a clock's registers are reset. */
public enum Reset {
  /** At a clock edge, while the reset is 1. */
  SYNCHRONOUS_HIGH,
  /** At a clock edge, while the reset is 0. */
  SYNCHRONOUS_LOW,
  /** At once, while the reset is 1. */
  ASYNCHRONOUS_HIGH,
  /** At once, while the reset is 0. */
  ASYNCHRONOUS_LOW,
  /** Never: a register's reset value is only its power-up value. */
  NONE;

  /** Whether a reset acts without waiting for a clock edge. */
  public boolean isAsynchronous() {
    return this == ASYNCHRONOUS_HIGH || this == ASYNCHRONOUS_LOW;
  }

  /** Whether a reset is active at 0. */
  public boolean isActiveLow() {
    return this == SYNCHRONOUS_LOW || this == ASYNCHRONOUS_LOW;
  }
}
