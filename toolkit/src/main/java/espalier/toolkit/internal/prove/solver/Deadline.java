package espalier.toolkit.internal.prove.solver;

import java.time.Duration;

/** When some work must end. */
public final class Deadline {
  private final long start = System.nanoTime();
  private final Duration limit;

  public Deadline(Duration limit) {
    this.limit = limit;
  }

  /** Zero once it has passed. */
  public Duration left() {
    Duration left = limit.minusNanos(System.nanoTime() - start);
    return left.isNegative() ? Duration.ZERO : left;
  }

  public boolean hasPassed() {
    return left().isZero();
  }

  /** The end of the first of this many equal parts of the time that is left. */
  public Deadline part(int parts) {
    return new Deadline(left().dividedBy(parts));
  }

  /** The start of the last of this many equal parts of the time that is left. */
  public Deadline leaving(int parts) {
    Duration left = left();
    return new Deadline(left.minus(left.dividedBy(parts)));
  }
}
