package espalier.sim.internal.wave;

import espalier.netlist.internal.ir.Graph;
import espalier.sim.internal.access.SignalIndex;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.View;
import espalier.support.internal.files.AtomicFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Streams a value change dump of the signals that the HDL names, under those names. Inputs change
 * and clocks fall halfway between two rising edges.
 */
public final class VcdWriter implements Engine.Observer, AutoCloseable {
  /** The first in which half of every period is whole is used. Each is a tenth of the last. */
  private static final List<String> TIMESCALES = List.of("100ps", "10ps", "1ps", "100fs");

  private static final int TENTHS_OF_PICOSECONDS_IN_COARSEST = 1000;
  private static final long PICOSECONDS_WITHOUT_CLOCK = 10_000;

  private record ClockTrace(int clock, long ending) {}

  private final Engine engine;
  private final Path file;
  private final long firstCycle;
  private final long lastCycle;
  private final AtomicFiles files = new AtomicFiles();
  private final VcdText text;
  private final List<Traces> traces = new ArrayList<>();
  private final List<ClockTrace> clocks = new ArrayList<>();
  private final boolean[] high;

  /** The timescale, in tenths of a picosecond. */
  private final long unit;

  private long time;
  private long gap;
  private long halfGap;
  private boolean started;
  private boolean ended;

  /** Starts to observe all of the engine. Nothing appears at the path until {@link #commit}. */
  public VcdWriter(Engine engine, Path file) {
    this(engine, file, List.of(), 0, Long.MAX_VALUE);
  }

  /**
   * Shows the top module's ports and all within some instances, or all of them, from one cycle to
   * another.
   */
  public VcdWriter(
      Engine engine, Path file, List<SignalIndex.Part> scopes, long firstCycle, long lastCycle) {
    this.engine = engine;
    this.file = file;
    this.firstCycle = firstCycle;
    this.lastCycle = lastCycle;
    int scale = 0;
    long tenths = TENTHS_OF_PICOSECONDS_IN_COARSEST;
    for (int clock = 0; clock < engine.clocks().count(); clock++) {
      for (; 5 * engine.clocks().picoseconds(clock) % tenths != 0; tenths /= 10) {
        scale++;
      }
    }
    this.unit = tenths;
    setGap(0);
    VcdHeader header = new VcdHeader(engine.flat(), scopes, TIMESCALES.get(scale));
    trace(header.codes());
    this.high = new boolean[clocks.size()];
    try {
      this.text = new VcdText(files.openBytes(file), file);
      text.text(header.text());
    } catch (RuntimeException e) {
      files.close();
      throw e;
    }
    engine.observe(this);
  }

  private void trace(Map<Integer, String> codes) {
    Graph graph = engine.flat().graph();
    List<Integer> data = new ArrayList<>();
    for (Map.Entry<Integer, String> signal : codes.entrySet()) {
      int clock = engine.clocks().find(signal.getKey());
      if (clock == Graph.NONE) {
        data.add(signal.getKey());
      } else {
        clocks.add(new ClockTrace(clock, VcdText.ending(signal.getValue(), 1)));
      }
    }
    data.sort(Comparator.comparingInt(graph::width));
    for (View view : engine.views(data.stream().mapToInt(Integer::intValue).toArray())) {
      traces.add(new Traces(view, graph, codes));
    }
  }

  private void setGap(long picoseconds) {
    gap = picoseconds;
    halfGap = 5 * (gap == 0 ? PICOSECONDS_WITHOUT_CLOCK : gap) / unit;
  }

  @Override
  public void beforeRise(long picoseconds) {
    if (picoseconds != gap) {
      setGap(picoseconds);
    }
    sampleLow();
  }

  /** The sample after the last cycle closes the window, as one closes a whole run. */
  private void sampleLow() {
    time += time == 0 ? 0 : halfGap;
    if (!ended && engine.cycle() >= firstCycle) {
      ended = engine.cycle() > lastCycle;
      if (started || !ended) {
        sample(null);
      }
    }
  }

  @Override
  public void afterRise(BitSet ticking) {
    time += halfGap;
    if (started && !ended) {
      sample(ticking);
    }
  }

  private void sample(@Nullable BitSet ticking) {
    engine.settle();
    text.time(time);
    if (!started) {
      text.text("$dumpvars\n");
    }
    for (int i = 0; i < high.length; i++) {
      boolean now = ticking != null && ticking.get(clocks.get(i).clock());
      if (now != high[i] || !started) {
        high[i] = now;
        text.bit(now ? 1 : 0, clocks.get(i).ending());
      }
    }
    for (Traces each : traces) {
      if (started) {
        each.writeChanges(text);
      } else {
        each.writeAll(text);
      }
    }
    if (!started) {
      text.text("$end\n");
      started = true;
    }
  }

  /** Ends the dump with the present values, and puts the file in its place. */
  public void commit() {
    sampleLow();
    if (!started) {
      System.err.println(
          file + ": notice: the run has no cycle in the window, so there are no values");
    }
    text.flush();
    files.commit();
  }

  /** Stops observing, and discards the dump unless it was committed. */
  @Override
  public void close() {
    engine.observe(null);
    files.close();
  }
}
