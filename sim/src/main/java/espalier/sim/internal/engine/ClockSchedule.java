package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Port;
import java.util.List;

/**
 * Says which clocks tick in each cycle. A clock ticks at every positive multiple of its period, and
 * a cycle is the next instant at which any does; so a lone clock ticks in every cycle.
 */
public final class ClockSchedule {
  private static final int PERIOD_WITHOUT_CLOCKS = 10;

  private final List<Port> inputs;
  private final int[] clocks;
  private long time;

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
  }

  /** Moves to the next cycle; call it before the first too. */
  public void advance() {
    long wait = clocks.length == 0 ? PERIOD_WITHOUT_CLOCKS : Long.MAX_VALUE;
    for (int clock : clocks) {
      wait = Math.min(wait, period(clock) - time % period(clock));
    }
    time += wait;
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
    return inputs.get(position).isClock() && time % period(position) == 0;
  }

  private int period(int clock) {
    return Math.max(1, inputs.get(clock).period());
  }
}
