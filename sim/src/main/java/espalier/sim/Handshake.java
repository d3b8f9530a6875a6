package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.sim.internal.access.Turns;
import espalier.sim.internal.stimulus.SplitMix;
import java.util.BitSet;

/** The test's end of a ready/valid stream. It acts only in cycles in which its clock ticks. */
abstract class Handshake {
  final Turns turns;
  final SimulatedSignal valid;
  final SimulatedSignal ready;
  final String name;
  private final BitSet clock;
  private double stallChance;
  private SplitMix random = new SplitMix(0);

  /** With no clock, it acts in every cycle. */
  Handshake(Simulation simulation, String name, BitSet clock) {
    this.turns = simulation.turns();
    this.valid = simulation.signal(name + "_valid");
    this.ready = simulation.signal(name + "_ready");
    this.name = name;
    this.clock = clock;
  }

  /** Sets this end's ports for one cycle. */
  abstract void offer(boolean stalls, boolean inReset);

  /** An item moves at the coming edge. */
  abstract void transfer();

  final void stall(double chance, long seed) {
    if (!(chance >= 0 && chance <= 1)) {
      throw error("the chance of a stall is " + chance + "; use one from 0 to 1");
    }
    Turns.Turn turn = turns.enter();
    try {
      stallChance = chance;
      random = new SplitMix(seed);
    } finally {
      turn.leave();
    }
  }

  final void drive(BitSet ticking, boolean inReset) {
    if (acts(ticking)) {
      offer(random.nextDouble() < stallChance, inReset);
    }
  }

  final void sample(BitSet ticking) {
    if (acts(ticking) && valid.isSet() && ready.isSet()) {
      transfer();
    }
  }

  private boolean acts(BitSet ticking) {
    return clock.isEmpty() || clock.intersects(ticking);
  }
}
