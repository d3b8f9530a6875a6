package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Port;
import java.util.BitSet;
import java.util.List;

/**
 * Says which clocks tick in each cycle. A clock ticks at every positive multiple of its period, and
 * a cycle is the next instant at which any does; so a lone clock ticks in every cycle.
 */
public final class ClockSchedule {

  private final List<Port> inputs;
  private final int[] clocks;
  private final BitSet ticking = new BitSet();

  /** For each clock, the picoseconds since it last ticked. */
  private final long[] phases;

  /** Positions are those of this list, whose other ports are ignored. */
  public ClockSchedule(List<Port> inputs) {
    this.inputs = inputs;
    IntList found = new IntList();
    for (int position = 0; position < inputs.size(); position++) {
      if (inputs.get(position).isClock()) {
        found.add(position);
      }
    }
    clocks = found.toArray();
    phases = new long[clocks.length];
    if (clocks.length == 1) {
      ticking.set(clocks[0]);
    }
  }

  /**
   * Moves to the next cycle, the first one too, and gives the positions of the clocks that tick in
   * it. The next call changes that set, and the caller must not.
   */
  public BitSet advance() {
    if (clocks.length > 1) {
      advanceSeveral();
    }
    return ticking;
  }

  private void advanceSeveral() {
    long wait = Long.MAX_VALUE;
    for (int i = 0; i < clocks.length; i++) {
      wait = Math.min(wait, period(clocks[i]) - phases[i]);
    }
    for (int i = 0; i < clocks.length; i++) {
      boolean ticks = phases[i] + wait == period(clocks[i]);
      phases[i] = ticks ? 0 : phases[i] + wait;
      ticking.set(clocks[i], ticks);
    }
  }

  /** Moves to the next cycle, and sets the entry of each clock to whether it ticks then. */
  public void advance(BV[] values) {
    advance();
    for (int clock : clocks) {
      values[clock] = BV.bool(ticks(clock));
    }
  }

  /** Whether the input at this position is a clock that ticks in this cycle. */
  public boolean ticks(int position) {
    return ticking.get(position);
  }

  private long period(int clock) {
    return Math.max(1, inputs.get(clock).picoseconds());
  }
}
