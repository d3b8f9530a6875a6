package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * A clock, and perhaps a stall, on which combinational functions are pipelined automatically.
 * Values enter by {@link #input}, and are from then on {@link Delayed}: they know their latency.
 *
 * <pre>{@code
 * Pipeline pipeline = Pipeline.on(c.clock()).withStall(stall);
 * Delayed<Unsigned> total = pipeline.input(row, valid).inStages(3, r -> r.fold(Unsigned::add));
 * c.output("total", total.value());
 * c.output("total_valid", total.valid());
 * }</pre>
 */
@CheckReturnValue
public final class Pipeline {
  private final Clock clock;
  private final Bit stall;

  private Pipeline(Clock clock, Bit stall) {
    this.clock = clock;
    this.stall = stall;
  }

  /** A pipeline that moves at every edge at which this clock is enabled. */
  public static Pipeline on(Clock clock) {
    return new Pipeline(clock, Bit.ZERO);
  }

  /** The same pipeline, which holds all that is in it, and takes no input, while the bit is set. */
  public Pipeline withStall(Bit stall) {
    return new Pipeline(clock, this.stall.or(stall));
  }

  /** A value at latency 0 that is valid in every cycle. */
  public <T extends Data> Delayed<T> input(T value) {
    return input(value, Bit.ONE);
  }

  /** A value at latency 0, with a bit that travels beside it. */
  public <T extends Data> Delayed<T> input(T value, Bit valid) {
    return new Delayed<>(this, value, valid, 0);
  }

  Clock enabledClock() {
    return clock.withEnable(stall.not());
  }

  boolean movesWith(Pipeline other) {
    return clock == other.clock && stall.equals(other.stall);
  }
}
