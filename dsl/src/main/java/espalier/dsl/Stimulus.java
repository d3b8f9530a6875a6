package espalier.dsl;

import java.util.random.RandomGenerator;

/**
 * Constrains the random inputs of a design. It is called once for each cycle, in order, with the
 * inputs already drawn, and sets those that it wants otherwise: {@code (inputs, random) ->
 * inputs.set("start", random.nextInt(100) == 0)}.
 */
@FunctionalInterface
public interface Stimulus {
  /** The stimulus that leaves every input as it was drawn. */
  Stimulus RANDOM = (inputs, random) -> {};

  /**
   * Adjusts one cycle's inputs. Use no other source of randomness, so that a seed repeats a run.
   */
  void constrain(Ports inputs, RandomGenerator random);
}
