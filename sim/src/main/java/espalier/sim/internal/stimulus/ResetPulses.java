package espalier.sim.internal.stimulus;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.engine.ClockSchedule;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Drives the clocks and resets of a generated run. Resets stay inactive for three quarters of it,
 * so that power-up values are checked and state has time to build up. Then all are held until every
 * clock has ticked, and after that single ones are pulsed now and then.
 */
final class ResetPulses {
  private static final int SHORTEST_RUN_WITH_RESETS = 8;
  private static final int MEAN_CYCLES_BETWEEN_PULSES = 40;

  private final List<Port> inputs;
  private final ClockSchedule schedule;
  private final boolean asynchronous;
  private final long firstPulse;
  private final long pulseBetweenEdges;
  private final BitSet clocks = new BitSet();
  private final int[] resets;
  private final BitSet awaitedClocks = new BitSet();

  ResetPulses(List<Port> inputs, long cycles, boolean asynchronous) {
    this.inputs = inputs;
    this.schedule = new ClockSchedule(inputs);
    this.asynchronous = asynchronous;
    BitSet found = new BitSet();
    for (int position = 0; position < inputs.size(); position++) {
      clocks.set(position, inputs.get(position).isClock());
      found.set(position, inputs.get(position).isReset());
    }
    resets = found.stream().toArray();
    boolean pulsed = resets.length > 0 && cycles >= SHORTEST_RUN_WITH_RESETS;
    firstPulse = pulsed ? cycles - cycles / 4 : Long.MAX_VALUE;
    pulseBetweenEdges = pulsed && asynchronous ? cycles - cycles / 8 : -1;
  }

  /** Changes the entries of clocks and resets, which must be idle, for this cycle. */
  void drive(long cycle, BV[] values, RandomGenerator random) {
    if (cycle == pulseBetweenEdges) {
      activateAll(values);
      return;
    }
    if (cycle == firstPulse) {
      awaitedClocks.or(clocks);
    }
    if (cycle == firstPulse || !awaitedClocks.isEmpty()) {
      activateAll(values);
    } else if (cycle > firstPulse && random.nextInt(MEAN_CYCLES_BETWEEN_PULSES) == 0) {
      activate(values, resets[random.nextInt(resets.length)]);
      if (asynchronous && random.nextBoolean()) {
        return;
      }
    }
    schedule.advance(values);
    for (int clock = clocks.nextSetBit(0); clock >= 0; clock = clocks.nextSetBit(clock + 1)) {
      if (schedule.ticks(clock)) {
        awaitedClocks.clear(clock);
      }
    }
  }

  private void activateAll(BV[] values) {
    for (int reset : resets) {
      activate(values, reset);
    }
  }

  private void activate(BV[] values, int reset) {
    values[reset] = inputs.get(reset).idleValue().complement();
  }
}
