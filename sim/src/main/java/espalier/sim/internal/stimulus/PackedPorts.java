package espalier.sim.internal.stimulus;

import espalier.sim.internal.engine.Packing;
import java.util.random.RandomGenerator;

/**
 * The ports of an engine as the words of a {@link Packing}: inputs that are drawn from {@link
 * SplitMix}, and outputs that go into a checksum. As a generator, it goes on with the inputs'
 * sequence.
 */
public interface PackedPorts extends RandomGenerator {
  /** Both the first value of the checksum, and the factor of each of its steps. */
  long ODD = 0x9e3779b97f4a7c15L;

  /** Sets every data input. */
  void drawInputs();

  /**
   * Mixes in each word by a reversible step, so runs that differ in one always differ in their
   * sums.
   */
  void sumOutputs();

  long checksum();
}
