package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules of a cycle, which are the same whichever {@link Core} holds the values. */
public final class CycleEngine implements Engine {
  private final Flat flat;
  private final Clocks clocks;
  private final Core core;
  private final BlackBoxes boxes;

  /** The time of each clock's next rising edge, which places the free clocks among the others. */
  private final long[] nextEdge;

  private final BitSet ticking = new BitSet();
  private @Nullable Observer observer;
  private long lastEdge;
  private boolean settled;
  private long cycle;

  public CycleEngine(Flat flat, Clocks clocks, Core core) {
    this.flat = flat;
    this.clocks = clocks;
    this.core = core;
    this.boxes = new BlackBoxes(flat.graph(), clocks, core);
    this.nextEdge = new long[clocks.count()];
    for (int clock = 0; clock < nextEdge.length; clock++) {
      nextEdge[clock] = clocks.period(clock);
    }
    List<Port> inputs = flat.top().inputs();
    for (int i = 0; i < inputs.size(); i++) {
      core.set(flat.inputNode(i), inputs.get(i).idleValue());
    }
  }

  @Override
  public Flat flat() {
    return flat;
  }

  @Override
  public void observe(@Nullable Observer observer) {
    this.observer = observer;
  }

  @Override
  public long cycle() {
    return cycle;
  }

  @Override
  public void set(int input, BV value) {
    Port port = flat.top().inputs().get(input);
    requireWidth(port.width(), value);
    if (!port.isClock()) {
      core.set(flat.inputNode(input), value);
      settled = false;
    }
  }

  @Override
  public void settle() {
    while (!settled) {
      boxes.settle();
      settled = !core.resetAsynchronously();
    }
  }

  @Override
  public BV value(int node) {
    settle();
    return core.get(node);
  }

  @Override
  public BV output(int position) {
    return value(flat.outputNode(position));
  }

  @Override
  public void tick(BitSet inputs) {
    long end = endOfCycle(inputs);
    for (long time = nextFreeEdge(); time < end; time = nextFreeEdge()) {
      pulse(new BitSet(), time);
    }
    pulse(inputs, end);
    cycle++;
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

  private void pulse(BitSet inputs, long time) {
    for (int clock = 0; clock < nextEdge.length; clock++) {
      int input = clocks.input(clock);
      boolean ticks = input == Clocks.FREE ? nextEdge[clock] == time : inputs.get(input);
      ticking.set(clock, ticks);
      nextEdge[clock] += ticks ? Math.max(1, clocks.period(clock)) : 0;
    }
    settle();
    long gap = ticking.isEmpty() ? 0 : Math.max(0, time - lastEdge);
    lastEdge += gap;
    if (observer != null) {
      observer.beforeRise(gap);
    }
    boxes.tick(ticking);
    edge(false);
    if (clocks.hasFallingEdges()) {
      edge(true);
    }
  }

  private void edge(boolean falling) {
    int failed = core.edge(ticking, falling);
    settled = false;
    // A reset that the new state raises acts now, even if the next inputs take it away again.
    settle();
    if (observer != null && !falling) {
      observer.afterRise(ticking);
    }
    if (failed != Graph.NONE) {
      throw Failures.assertion(flat.graph(), failed, cycle);
    }
  }

  @Override
  public BV readMemory(int memory, int address) {
    return core.readMemory(memory, address);
  }

  @Override
  public void writeMemory(int memory, int address, BV word) {
    requireWidth(flat.graph().width(memory), word);
    core.writeMemory(memory, address, word);
    settled = false;
  }

  private static void requireWidth(int width, BV value) {
    if (value.width() != width) {
      throw new IllegalArgumentException("expected " + width + " bits, but got " + value);
    }
  }
}
