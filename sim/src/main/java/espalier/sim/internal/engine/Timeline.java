package espalier.sim.internal.engine;

import java.util.BitSet;

/**
 * Places the rising edges in time, and so the clocks that run freely among those that are driven.
 */
final class Timeline {
  private final Clocks clocks;

  /** The time of each clock's next rising edge, in picoseconds. */
  private final long[] nextEdge;

  /** The input position of the design's only clock, or else below zero. */
  private final int lone;

  private final boolean hasFreeClocks;
  private final BitSet ticking = new BitSet();
  private boolean anyTicks;
  private long lastEdge;
  private long gap;

  Timeline(Clocks clocks) {
    this.clocks = clocks;
    this.nextEdge = new long[clocks.count()];
    for (int clock = 0; clock < nextEdge.length; clock++) {
      nextEdge[clock] = clocks.picoseconds(clock);
    }
    this.lone = clocks.count() == 1 ? clocks.input(0) : Clocks.FREE;
    this.hasFreeClocks = nextFreeEdge() != Long.MAX_VALUE;
  }

  /** Moves to an edge of free clocks, if one comes before the end of the cycle. */
  boolean advanceWithinCycle(BitSet inputs) {
    if (!hasFreeClocks || nextFreeEdge() >= endOfCycle(inputs)) {
      return false;
    }
    advance(new BitSet(), nextFreeEdge());
    return true;
  }

  /** Moves to the edge of the clocks at these input positions. */
  void advanceToEndOfCycle(BitSet inputs) {
    if (lone < 0) {
      advance(inputs, endOfCycle(inputs));
    } else if (inputs.get(lone) != anyTicks) {
      anyTicks = !anyTicks;
      ticking.set(0, anyTicks);
      gap = anyTicks ? clocks.picoseconds(0) : 0;
    }
  }

  boolean hasLoneClockTicking() {
    return lone >= 0 && anyTicks;
  }

  /**
   * Whether a lone clock that ticked in the last cycle does so again, which changes nothing here.
   */
  boolean repeats(BitSet inputs) {
    return inputs.get(lone);
  }

  /** A cycle lasts until the edge of its clocks; if it has none, until the next free one. */
  private long endOfCycle(BitSet inputs) {
    long end = -1;
    for (int clock = 0; clock < nextEdge.length; clock++) {
      if (clocks.input(clock) != Clocks.FREE && inputs.get(clocks.input(clock))) {
        end = Math.max(end, nextEdge[clock]);
      }
    }
    return end < 0 ? nextFreeEdge() : end;
  }

  private long nextFreeEdge() {
    long next = Long.MAX_VALUE;
    for (int clock = 0; clock < nextEdge.length; clock++) {
      if (clocks.input(clock) == Clocks.FREE) {
        next = Math.min(next, nextEdge[clock]);
      }
    }
    return next;
  }

  private void advance(BitSet inputs, long time) {
    anyTicks = false;
    for (int clock = 0; clock < nextEdge.length; clock++) {
      int input = clocks.input(clock);
      boolean ticks = input == Clocks.FREE ? nextEdge[clock] == time : inputs.get(input);
      ticking.set(clock, ticks);
      anyTicks |= ticks;
      nextEdge[clock] += ticks ? Math.max(1, clocks.picoseconds(clock)) : 0;
    }
    gap = anyTicks ? Math.max(0, time - lastEdge) : 0;
    lastEdge += gap;
  }

  /** The clocks of the present edge, numbered as in {@link Clocks}. */
  BitSet ticking() {
    return ticking;
  }

  boolean anyTicks() {
    return anyTicks;
  }

  /** The picoseconds since the edge before; zero if that is unknown. */
  long gap() {
    return gap;
  }
}
