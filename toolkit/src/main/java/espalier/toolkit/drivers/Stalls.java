package espalier.toolkit.drivers;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.toolkit.Bench;
import java.util.Random;

/** The random pauses of one driver. */
final class Stalls {
  private final Random random;
  private double chance;

  Stalls(Bench bench) {
    this.random = new Random(bench.random().nextLong());
  }

  void setChance(double chance) {
    if (!(chance >= 0 && chance <= 1)) {
      throw error("the chance of a stall is " + chance + "; use one from 0 to 1");
    }
    this.chance = chance;
  }

  /** Whether to pause for one cycle. */
  boolean draw() {
    return chance > 0 && random.nextDouble() < chance;
  }
}
