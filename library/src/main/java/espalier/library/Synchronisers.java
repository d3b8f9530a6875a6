package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.Clock;
import espalier.dsl.Require;
import espalier.dsl.Reset;
import espalier.dsl.Signal;

/**
 * Brings single bits from another clock, or from a pin, safely onto a clock. The registers that may
 * go metastable carry {@code ASYNC_REG = "TRUE"}, and its equivalent for Quartus. Bits that cross
 * separately may arrive in different cycles, so words go through {@link Stream#asyncFifo}.
 */
@CheckReturnValue
public final class Synchronisers {
  private static final int USUAL_STAGES = 2;

  private Synchronisers() {}

  /**
   * A level as it was two edges of the receiving clock ago, and clear after a reset. It should come
   * straight from a register or a pin, since logic can glitch.
   */
  public static Bit bit(Clock to, Bit level) {
    return bit(to, USUAL_STAGES, Bit.ZERO, level);
  }

  /** As {@link #bit(Clock, Bit)}, through two or more registers that have this reset value. */
  public static Bit bit(Clock to, int stages, Bit reset, Bit level) {
    Require.that(
        stages >= USUAL_STAGES,
        "a synchroniser needs at least 2 stages, but got " + stages + "; use 2 or more");
    return chain(to, stages, reset, level);
  }

  /**
   * Gives a pulse of one cycle of {@code to} for each cycle of {@code from} in which the input is
   * set. Only enabled cycles count, and pulses must be at least two of those of {@code to} apart,
   * or they may cancel. A reset of only one side may give a false pulse.
   */
  public static Bit pulse(Clock from, Clock to, Bit pulse) {
    Bit toggle = from.feedback(Bit.ZERO, pulse::xor);
    Bit seen = bit(to, toggle);
    Bit seenBefore = to.register(Bit.ZERO, seen);
    return seen.xor(seenBefore).and(to.isEnabled());
  }

  /**
   * The same clock with an asynchronous reset that begins as soon as the request is set, and ends
   * at the second edge after it clears. It is in reset for two edges after power-up too. {@code
   * Synchronisers.reset(clock, clock.inReset())} makes a clock's own reset port safe.
   */
  public static Clock reset(Clock clock, Bit request) {
    Clock requested = clock.withReset(Reset.ASYNCHRONOUS_HIGH, clock.acceptCrossing(request));
    Bit resetting = chain(requested, USUAL_STAGES, Bit.ONE, Bit.ZERO);
    return clock.withReset(Reset.ASYNCHRONOUS_HIGH, resetting);
  }

  /** Safe for a word only if at most one of its bits changes at a time. */
  static <T extends Signal<T>> T chain(Clock to, int stages, T reset, T value) {
    Attribute mayBeMetastable = Attribute.of("ASYNC_REG", "TRUE");
    Attribute forQuartus =
        Attribute.of(
            "altera_attribute", "-name SYNCHRONIZER_IDENTIFICATION FORCED_IF_ASYNCHRONOUS");
    return to.register(
            reset, stages == 1 ? to.acceptCrossing(value) : chain(to, stages - 1, reset, value))
        .annotate(mayBeMetastable)
        .annotate(forQuartus);
  }
}
