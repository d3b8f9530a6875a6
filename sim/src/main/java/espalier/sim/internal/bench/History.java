package espalier.sim.internal.bench;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Sampler;
import espalier.sim.internal.wave.TextWaveform;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The ports in the latest cycles. They are kept as raw words, since few runs come to show them. */
final class History {
  /** A power of two. */
  private static final int CYCLES = 16;

  private static final int MOST_PORTS = 40;

  private record Trace(Port port, List<BV> values) {
    boolean isSteady() {
      return values.stream().allMatch(values.get(0)::equals);
    }
  }

  private final Engine engine;
  private final Netlist top;
  private final Sampler sampler;
  private final long[][] words;

  /** Null with fewer than two clocks. */
  private final BitSet @Nullable [] ticks;

  private long latest = -1;

  History(Engine engine) {
    this.engine = engine;
    this.top = engine.flat().top();
    int[] nodes =
        IntStream.range(0, top.ports().size())
            .filter(i -> !top.ports().get(i).isClock())
            .map(i -> engine.flat().scopes().get(0).flatNode(top.portNode(i)))
            .toArray();
    this.sampler = new Sampler(engine, nodes);
    this.words = new long[CYCLES][sampler.size()];
    this.ticks =
        top.clocks().size() < 2
            ? null
            : IntStream.range(0, CYCLES).mapToObj(i -> new BitSet()).toArray(BitSet[]::new);
  }

  /** Keeps the present cycle. */
  void add(BitSet ticking) {
    int slot = slot(engine.cycle());
    sampler.copyTo(words[slot]);
    if (ticks != null) {
      ticks[slot].clear();
      ticks[slot].or(ticking);
    }
    latest = engine.cycle();
  }

  private static int slot(long cycle) {
    return (int) cycle & (CYCLES - 1);
  }

  /** Draws the cycles up to the present one. Of many ports, those that change are preferred. */
  String draw() {
    if (latest != engine.cycle()) {
      add(new BitSet());
    }
    List<Trace> all = traces();
    List<Trace> drawn = new ArrayList<>(all);
    drawn.retainAll(
        all.stream().sorted(Comparator.comparing(Trace::isSteady)).limit(MOST_PORTS).toList());
    TextWaveform waveform =
        new TextWaveform(drawn.stream().map(Trace::port).toList(), first(), CYCLES);
    for (int i = 0; i <= latest - first(); i++) {
      int cycle = i;
      waveform.add(drawn.stream().map(trace -> trace.values().get(cycle)).toList());
    }
    int hidden = all.size() - drawn.size();
    return waveform + (hidden == 0 ? "" : "and " + hidden + " more ports\n");
  }

  private long first() {
    return Math.max(0, latest + 1 - CYCLES);
  }

  private List<Trace> traces() {
    List<Trace> traces = new ArrayList<>();
    BitSet[] edges = ticks;
    int next = 0;
    for (Port port : top.ports()) {
      if (!port.isClock()) {
        int offset = next;
        traces.add(trace(port, slot -> Words.toBV(port.width(), words[slot], offset)));
        next += Words.count(port.width());
      } else if (edges != null) {
        traces.add(trace(port, slot -> BV.bool(edges[slot].get(top.inputs().indexOf(port)))));
      }
    }
    return traces;
  }

  private Trace trace(Port port, IntFunction<BV> valueIn) {
    return new Trace(
        port,
        LongStream.rangeClosed(first(), latest)
            .mapToObj(cycle -> valueIn.apply(slot(cycle)))
            .toList());
  }
}
