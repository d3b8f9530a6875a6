package espalier.simtests.bus;

import espalier.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * One end of a bus, cycle by cycle from its specification. It stalls at random, and drives noise
 * wherever a signal means nothing.
 */
abstract class Agent {
  final Random random;
  private final Simulation sim;
  private final String prefix;

  /** What it has finished, in order. */
  final List<Transfer> done = new ArrayList<>();

  double stalls = 0.4;

  Agent(Simulation sim, String prefix, Random random) {
    this.sim = sim;
    this.prefix = prefix + "_";
    this.random = random;
  }

  /** Sets this cycle's inputs. */
  abstract void drive();

  /** Sees this cycle's outputs. */
  abstract void sample();

  static void step(Simulation sim, List<? extends Agent> agents) {
    agents.forEach(Agent::drive);
    agents.forEach(Agent::sample);
    sim.step();
  }

  final boolean goes() {
    return random.nextDouble() >= stalls;
  }

  final long get(String port) {
    return sim.getLong(prefix + port);
  }

  final boolean isSet(String port) {
    return sim.isSet(prefix + port);
  }

  final boolean shakes(String channel) {
    return isSet(channel + "valid") && isSet(channel + "ready");
  }

  final void set(String port, boolean value) {
    sim.set(prefix + port, value);
  }

  final void set(String port, long value) {
    sim.set(prefix + port, value);
  }

  final void noise(String... ports) {
    for (String port : ports) {
      int width = sim.get(prefix + port).width();
      set(port, width == 0 ? 0 : random.nextLong() >>> (64 - width));
    }
  }
}
