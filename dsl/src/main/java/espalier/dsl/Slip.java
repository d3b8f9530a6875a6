package espalier.dsl;

import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Warnings;

/** Something that is legal, but nearly always a mistake, and so draws a {@link Warning}. */
public enum Slip {
  /** Two sets that can both apply each change a different part of a register's old value. */
  LOST_UPDATE,
  /** The default clock brings a second reset to a module that has chosen a style of its own. */
  SECOND_RESET,
  /** An instance declares one period for a clock, and is placed on a clock with another. */
  OTHER_PERIOD,
  /** An assertion, assumption or cover bears only on cycles in reset, where it is not checked. */
  CLAIM_IN_RESET,
  /** State that is built inside a {@code when}, but steps whether or not that holds. */
  STATE_IN_WHEN,
  /** A {@code when} or a switch that sets nothing. */
  EMPTY_WHEN,
  /** An input on which nothing depends. */
  UNUSED_INPUT,
  /** A signal passes between state on one clock and a black box whose only clock is another. */
  BLACK_BOX_CROSSING,
  /** An asynchronous reset comes from logic over several bits of state, which can glitch. */
  RESET_GLITCH,
  /** Pins drive each other, and their enables are not plainly exclusive. */
  PIN_LOOP,
  /** A hex file that is read as wide words holds only bytes. */
  BYTES_AS_WORDS,
  /** A class could not be read, so signals do not get the names of its variables. */
  LOST_NAMES;

  /**
   * Marks one slip of this kind as intended: the first on this line or the next five. Call it while
   * the design is built.
   */
  public void allowNext() {
    Warnings.allow(this, Caller.line());
  }
}
