package espalier.library;

import espalier.dsl.Bit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Index;
import espalier.dsl.Require;
import espalier.dsl.Type;

/**
 * What assertions need to speak of more than one cycle.
 *
 * <pre>{@code
 * c.when(past(clock, valid.and(ready.not())), () -> clock.assertThat(stable(clock, data), "holds"));
 * assertWithin(clock, request, 3, grant, "a request is granted");
 * }</pre>
 *
 * <p>A cycle is one in which the clock is enabled, whether or not an enclosing {@code when} holds.
 * A reset forgets the past.
 */
public final class Temporal {
  private Temporal() {}

  /** The value of one cycle ago, and all zero bits in the first cycle after a reset. */
  public static <T extends Data> T past(Clock clock, T value) {
    return clock.register(Type.of(value).zero(), value);
  }

  /** The value of this many cycles ago, and all zero bits if that was before a reset ended. */
  public static <T extends Data> T past(Clock clock, T value, int cycles) {
    requireCycles("past", cycles);
    T earlier = value;
    for (int i = 0; i < cycles; i++) {
      earlier = past(clock, earlier);
    }
    return earlier;
  }

  /** Whether the value is that of one cycle ago. In the first cycle after a reset, it is. */
  public static <T extends Data> Bit stable(Clock clock, T value) {
    return past(clock, Bit.ONE).not().or(Data.eq(past(clock, value), value));
  }

  /** Whether the bit is set, and was clear one cycle ago. Never in the first after a reset. */
  public static Bit rose(Clock clock, Bit bit) {
    return past(clock, bit.not()).and(bit);
  }

  /** Whether the bit is clear, and was set one cycle ago. Never in the first after a reset. */
  public static Bit fell(Clock clock, Bit bit) {
    return past(clock, bit).and(bit.not());
  }

  /**
   * Asserts that whenever the trigger is set, the response is set in that cycle or one of the next
   * {@code cycles}. One response answers all triggers before it. An enclosing {@code when} limits
   * only the trigger, so a late response fails even if the {@code when} has ended.
   */
  public static void assertWithin(
      Clock clock, Bit trigger, int cycles, Bit response, String message) {
    Bit inTime = inTime("assertWithin", clock, trigger, cycles, response);
    clock.circuit().atEnd(() -> clock.assertThat(inTime, message));
  }

  /** As {@link #assertWithin}, as an {@link Clock#assume assumption} on a response from outside. */
  public static void assumeWithin(
      Clock clock, Bit trigger, int cycles, Bit response, String message) {
    Bit inTime = inTime("assumeWithin", clock, trigger, cycles, response);
    clock.circuit().atEnd(() -> clock.assume(inTime, message));
  }

  /** Only the oldest open trigger needs a count, since its time runs out first. */
  private static Bit inTime(String caller, Clock clock, Bit trigger, int cycles, Bit response) {
    requireCycles(caller, cycles);
    Bit asked = trigger.and(clock.circuit().condition());
    Index none = Index.of(cycles + 1L, 0);
    Index one = Index.of(cycles + 1L, Math.min(1, cycles));
    Index waited =
        clock.feedback(none, n -> asked.or(n.ne(0)).and(response.not()).mux(n.add(one), none));
    return response.or(cycles == 0 ? asked.not() : waited.ne(cycles));
  }

  private static void requireCycles(String caller, int cycles) {
    Require.that(cycles >= 0, caller + " cannot count " + cycles + " cycles; give 0 or more");
  }
}
