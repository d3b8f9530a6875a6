package espalier.sim.internal.stimulus;

import java.util.random.RandomGenerator;

/**
 * SplitMix64, by Steele, Lea and Flood. It is spelt out here because generated code repeats it, and
 * because a seed must mean the same under every version of Java.
 */
public final class SplitMix implements RandomGenerator {
  public static final long STEP = 0x9e3779b97f4a7c15L;
  public static final long FIRST_FACTOR = 0xbf58476d1ce4e5b9L;
  public static final long SECOND_FACTOR = 0x94d049bb133111ebL;

  private long state;

  public SplitMix(long seed) {
    this.state = seed;
  }

  @Override
  public long nextLong() {
    state += STEP;
    return draw(state);
  }

  /** The number that belongs to a state. */
  public static long draw(long state) {

    long z = (state ^ (state >>> 30)) * FIRST_FACTOR;
    z = (z ^ (z >>> 27)) * SECOND_FACTOR;
    return z ^ (z >>> 31);
  }
}
